#pragma once

#include <algorithm>
#include <vector>

#include "checker/terms/term_store.hpp"

namespace craigcert::lfsc {

/// The remembered results of pure programs, by the handles of their arguments.
class Memo {
 public:
  Term find(std::uint32_t program, Terms arguments) const {
    const std::uint32_t entry = table_.find(hash_of(program, arguments), [&](std::uint32_t candidate) {
      if (words_[candidate] != program) return false;
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (words_[candidate + 2 + i] != arguments[i]) return false;
      }
      return true;
    });
    return entry == 0 ? no_term : words_[entry + 1];
  }

  void add(std::uint32_t program, Terms arguments, Term result) {
    table_.insert(hash_of(program, arguments), static_cast<std::uint32_t>(words_.size()));
    words_.push_back(program);
    words_.push_back(result);
    for (const Term argument : arguments) words_.push_back(argument);
  }

  void clear() {
    if (table_.size() > 0) *this = Memo();
  }

 private:
  static std::uint32_t hash_of(std::uint32_t program, Terms arguments) {
    std::uint64_t hash = pair_key(program, 0);
    for (const Term argument : arguments) hash = mix(hash, argument) * 5;
    return static_cast<std::uint32_t>(hash >> 32);
  }

  std::vector<std::uint32_t> words_{0};  ///< Entries: program, result, arguments.
  HandleTable table_;
};

}  // namespace craigcert::lfsc
