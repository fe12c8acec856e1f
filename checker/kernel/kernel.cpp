#include "checker/kernel/kernel.hpp"

#include "checker/kernel/command_reader.hpp"

namespace craigcert::lfsc {

void Kernel::read(const Source& signature) { CommandReader(*this, signature).read_all(); }

Judgment Kernel::read_sealed(const Source& source, bool builds_proof) {
  return CommandReader(*this, source).read_sealed(builds_proof);
}

void Kernel::checkpoint() {
  machine_.save_marks();
  machine_.forget_results();
  context_.store.checkpoint();
  saved_names_ = context_.names.size();
  saved_bindings_ = context_.scope.size();
  saved_programs_ = programs_.all.size();
}

void Kernel::rollback() {
  machine_.restore_marks();
  machine_.forget_results();
  for (; programs_.all.size() > saved_programs_; programs_.all.pop_back()) {
    programs_.by_name.erase(programs_.all.back().name);
  }
  context_.scope.truncate(saved_bindings_);
  context_.names.truncate(saved_names_);
  context_.store.rollback();
}

}  // namespace craigcert::lfsc
