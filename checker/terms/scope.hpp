#pragma once

#include <vector>

#include "checker/terms/term_store.hpp"

namespace craigcert::lfsc {

struct Typed {
  Term value = no_term;
  Term type = no_term;
};

/// What each name stands for. Bindings are undone in reverse order.
class Scope {
 public:
  /// The type is no_term if the name is unbound.
  Typed lookup(Name name) const { return name < meanings_.size() ? meanings_[name] : Typed{}; }

  void bind(Name name, Typed meaning) {
    if (name >= meanings_.size()) meanings_.resize(name + 1 + name / 4);
    shadowed_.push_back({name, meanings_[name]});
    meanings_[name] = meaning;
  }

  void unbind() {
    meanings_[shadowed_.back().name] = shadowed_.back().meaning;
    shadowed_.pop_back();
  }

  template <typename Visit>
  void for_each_term(Visit visit) const {
    for (const Shadowed& binding : shadowed_) {
      for (const Typed meaning : {binding.meaning, meanings_[binding.name]}) {
        visit(meaning.value);
        visit(meaning.type);
      }
    }
  }

  std::size_t size() const { return shadowed_.size(); }

  void truncate(std::size_t count) {
    while (size() > count) unbind();
  }

 private:
  struct Shadowed {
    Name name;
    Typed meaning;
  };

  std::vector<Typed> meanings_;
  std::vector<Shadowed> shadowed_;
};

}  // namespace craigcert::lfsc
