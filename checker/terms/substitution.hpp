#pragma once

#include "checker/terms/term_store.hpp"

namespace craigcert::lfsc {

/// The operations that replace variables in terms. Results are beta-normal, and each call is linear
/// in the part of the DAG that it changes.
class Substitution {
 public:
  explicit Substitution(TermStore& store) : store_(store) {}

  /// Replaces de Bruijn index i by the i-th value from the end.
  Term instantiate(Term body, Terms values);

  /// Applies any function to arguments.
  Term apply(Term function, Terms arguments);

  /// Turns the innermost open variable into index 0. No hole in the result can capture it later.
  Term abstract(Term body, Term variable);

  /// Replaces each filled hole by its filling.
  Term resolve(Term term) { return store_.has_hole(term) ? resolve_holes(term) : term; }

  /// The end of a chain of filled holes.
  Term follow(Term term);

 private:
  template <typename Replace>
  Term rewrite(Term root, Replace replace);
  Term shift(Term term, std::uint32_t distance);
  Term resolve_holes(Term term);

  TermStore& store_;
  unsigned reduction_depth_ = 0;
};

}  // namespace craigcert::lfsc
