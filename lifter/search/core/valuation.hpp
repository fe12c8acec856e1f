#pragma once

#include <vector>

#include "lifter/search/core/core.hpp"
#include "lifter/search/models/model.hpp"

namespace craigcert {

/// The values that a full assignment suggests for the solver's terms: numbers from the simplex, elements
/// from the congruence classes, and arrays from what is read of them. It is a copy, and so outlives
/// backtracking.
class Valuation {
 public:
  explicit Valuation(Core& core);

  /// Of a term of the congruence closure, or a sum of the simplex.
  smt::Term value(smt::Term term);
  /// Of a sum of leaves.
  Rational number(const LinearSum& sum) const;
  smt::Term representative(smt::Term term) const { return representatives_.at(term); }
  bool are_congruent(smt::Term first, smt::Term second) const {
    return representatives_.contains(first) && representatives_.contains(second) &&
           representative(first) == representative(second);
  }
  /// The terms of the congruence closure.
  const std::vector<smt::Term>& terms() const { return terms_; }
  /// The selects from an array's class.
  const std::vector<smt::Term>& reads(smt::Term array) { return reads_[representative(array)]; }

  /// Needs the assignment still to stand.
  Model model();

 private:
  Core& core_;
  std::vector<smt::Term> terms_;
  Map<smt::Term, smt::Term> representatives_;
  Map<smt::Term, std::vector<smt::Term>> reads_;
  Map<smt::Term, Rational> leaf_values_;
  Map<smt::Term, smt::Term> values_;
  Map<smt::Sort, std::uint32_t> element_counts_;
};

}  // namespace craigcert
