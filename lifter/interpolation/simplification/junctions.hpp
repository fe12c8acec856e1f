#pragma once

#include <vector>

#include "lifter/search/arithmetic/linear.hpp"

namespace craigcert {

/// Makes formulas of `and`, `or` and literals, with the simplifications that need no search.
class Junctions {
 public:
  Junctions(smt::TermBank& bank, Budget& budget) : bank_(bank), budget_(budget), linearizer_(bank, budget) {}

  bool is_junction(smt::Term formula) const {
    return bank_.op(formula) == smt::Op::conjunction || bank_.op(formula) == smt::Op::disjunction;
  }
  /// Through nested uses of the junction's own operator, each once.
  std::vector<smt::Term> operands(smt::Term junction);
  /// Drops repeated and neutral operands, and makes an equation of two opposite bounds.
  smt::Term join(smt::Op op, const std::vector<smt::Term>& operands);
  /// An equivalent formula that has `not` only at atoms, and remainders in place of comparisons of quotients.
  smt::Term normalize(smt::Term formula);

 private:
  smt::Term literal(smt::Term atom, bool holds);
  void pair_bounds(std::vector<smt::Term>& operands, bool is_conjunction);

  smt::TermBank& bank_;
  Budget& budget_;
  Linearizer linearizer_;
  Map<smt::Term, std::array<smt::Term, 2>> normal_;  ///< Of a formula's negation, and of itself.
};

}  // namespace craigcert
