#pragma once

#include <string>
#include <vector>

#include "checker/smtlib/term_bank.hpp"
#include "checker/support/budget.hpp"
#include "checker/support/containers.hpp"

namespace craigcert {

/// An interpretation of all symbols; what has not been set has its sort's default. See values.hpp.
/// It evaluates terms by their definition, without the solver.
class Model {
 public:
  Model(smt::TermBank& bank, Budget& budget) : bank_(&bank), budget_(&budget) {}

  /// `point` is a symbol applied to values. The first value given to a point stays.
  void set(smt::Term point, smt::Term value);

  /// Those that have been set, in order.
  const std::vector<smt::Term>& points() const { return order_; }
  smt::Term value_at(smt::Term point) const { return points_.at(point); }

  /// From now on this very term has this value, whatever its arguments' are.
  void override(smt::Term term, smt::Term value) { values_[term] = value; }

  smt::Term evaluate(smt::Term term);
  bool holds(smt::Term formula) { return evaluate(formula) == smt::TermBank::truth; }
  Rational number(smt::Term term) { return bank_->number(evaluate(term)); }

  std::string print_value(smt::Term value) const;
  /// A define-fun.
  std::string print_symbol(smt::Symbol symbol) const;

 private:
  smt::Term apply(smt::Term term, std::vector<smt::Term>& arguments);
  smt::Term calculate(smt::Term term, const std::vector<smt::Term>& arguments);

  smt::TermBank* bank_;
  Budget* budget_;
  Map<smt::Term, smt::Term> points_;
  std::vector<smt::Term> order_;
  Map<smt::Symbol, std::vector<smt::Term>> points_of_function_;
  Map<smt::Term, smt::Term> values_;
};

}  // namespace craigcert
