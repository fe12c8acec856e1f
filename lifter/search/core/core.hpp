#pragma once

#include <vector>

#include "lifter/search/arithmetic/arithmetic_theory.hpp"
#include "lifter/search/core/clausifier.hpp"
#include "lifter/search/euf/equality_theory.hpp"

namespace craigcert {

/// The search with its theories, and the routing of terms and atoms to them.
class Core final : Clausifier::AtomListener {
 public:
  Core(smt::TermBank& term_bank, Budget& time_and_memory);

  void assert_facts(smt::Terms facts, std::uint32_t first_position);

  /// False if the instance has been asserted before.
  bool assert_axiom(const Axiom& axiom);
  /// Finishes what direct calls of the clausifier have begun.
  void settle();

  /// Makes the search decide the formula, trying `phase` first. False if it did so already.
  bool split(smt::Term formula, bool phase);
  /// The same for an equation, which congruence and arithmetic then both hear of.
  bool split_equation(smt::Term left, smt::Term right);

  smt::TermBank& bank;
  Budget& budget;
  Refutation refutation;
  Search search{refutation, budget};
  Linearizer linearizer{bank, budget};
  EqualityTheory equality{bank, search, refutation, budget};
  ArithmeticTheory arithmetic{bank, linearizer, search, refutation, budget};
  Clausifier clausifier{bank, search, refutation, budget, *this};

  /// Atoms whose clauses are added only when a model breaks them.
  std::vector<Literal> postponed;
  /// The simplex's later unknowns come from branches.
  std::size_t given_unknowns = 0;
  /// Whether congruence has a term that is a number or an array, so that it alone does not decide a model.
  bool needs_combination() const { return needs_combination_; }

 private:
  void atom_made(Variable variable) override;
  void atom_needed(Literal literal) override;
  void add_term(smt::Term root);
  void introduce(smt::Term term);
  void add_node(smt::Term term);
  bool is_halved(smt::Term equation);
  bool share(Variable equation);

  std::vector<bool> is_introduced_;
  Set<Variable> shared_equations_;
  std::vector<Variable> private_equations_;
  bool needs_combination_ = false;
};

}  // namespace craigcert
