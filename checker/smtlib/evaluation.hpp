#pragma once

#include <map>
#include <vector>

#include "checker/smtlib/term_bank.hpp"
#include "checker/support/budget.hpp"
#include "checker/support/containers.hpp"

namespace craigcert::smt {

/// Evaluates quantifier-free terms by SMT-LIB's definitions, to test a model. It shares no code with the
/// search.
///
/// Every value is a number: 0 or 1 for a formula, and a position for an element of a declared sort or an
/// array. Whatever has not been given a value, a cell included, is 0.
class Evaluation {
 public:
  Evaluation(const TermBank& bank, Budget& budget) : bank_(bank), budget_(budget) {}

  /// `point` is a symbol applied to values. A value is written with numerals, `true`, `false`, `store`, and
  /// variables, which stand for their index. All must be given before anything else is evaluated.
  void interpret(Term point, Term value);
  const Rational& value(Term term);
  bool holds(Term formula) { return value(formula) == 1; }
  /// Call it if the bank has freed its nodes from this one on.
  void forget_from(std::size_t node) {
    values_.resize(std::min(values_.size(), node));
    is_known_.resize(values_.size());
  }

 private:
  using Cells = std::map<Rational, Rational>;

  Rational compute(Term term);
  Rational store(const Rational& array, const Rational& index, const Rational& element);
  std::vector<Rational> key_of(Term application);

  const TermBank& bank_;
  Budget& budget_;
  std::vector<bool> is_known_;
  std::vector<Rational> values_;
  Map<std::vector<Rational>, Rational> points_;  ///< By symbol and arguments.
  std::map<Cells, std::size_t> positions_{{{}, 0}};
  std::vector<const Cells*> arrays_{&positions_.begin()->first};
};

}  // namespace craigcert::smt
