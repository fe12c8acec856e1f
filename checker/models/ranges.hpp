#pragma once

#include <vector>

#include "checker/smtlib/term_bank.hpp"

namespace craigcert::smt {

/// A term without variables, and whether the comparison with it is strict.
struct Limit {
  Term term;
  bool is_strict;
};

struct Range {
  std::vector<Limit> lower;
  std::vector<Limit> upper;
};

/// Limits that the quantifier's variable must keep for a `forall`'s body to be false, or an `exists`'s true.
Range range_of(const TermBank& bank, Term quantifier);

}  // namespace craigcert::smt
