#pragma once

#include <optional>
#include <vector>

#include "lifter/search/arithmetic/linear.hpp"
#include "lifter/search/arithmetic/simplex.hpp"
#include "lifter/search/sat/search.hpp"

namespace craigcert {

/// Linear arithmetic over the rationals, with the bounds of integer sums rounded. Integrality and
/// false equations are left to the solver's final check. Atoms may be added at any level.
class ArithmeticTheory final : public Theory {
 public:
  ArithmeticTheory(smt::TermBank& bank, Linearizer& linearizer, Search& search, Refutation& refutation,
                   Budget& budget);

  /// Gives each leaf of the term an unknown.
  void add_term(smt::Term term);
  /// The theory hears of the atom only with the values that `listen` names.
  void add_atom(Variable variable);
  void listen(Literal literal) { search_.listen(id_, literal); }
  /// Adds the clause that an equation and a `<` between its sides, either way round, do not both hold.
  void exclude(Variable equation, Variable less);
  /// The leaves that have been met, in order.
  const std::vector<smt::Term>& leaves() const { return leaves_; }

  /// Fixes the infinitesimal; `value` holds until the search goes on.
  void settle() { delta_ = simplex_.concrete_delta(); }
  Rational value(smt::Term term);

  Simplex& simplex() { return simplex_; }
  /// The sum of leaves for which an unknown stands.
  LinearSum sum_of(Unknown unknown) const;
  bool is_integer(Unknown unknown) const { return columns_[unknown].is_integer; }

  /// If the current bounds exclude the inequality: the inequalities among them that do, each scaled by
  /// its Farkas factor and with the atom that it comes from. Either way the values may change.
  using Core = std::vector<std::pair<smt::Term, LinearSum>>;
  std::optional<Core> refute(Inequality inequality);

  StepId assume(Literal literal) override;
  StepId check() override;
  StepId explain(Literal literal, std::uint32_t hint) override;
  void open_level() override { levels_.push_back(simplex_.history()); }
  void backtrack(std::uint32_t level) override;
  bool suggest(Variable variable, bool saved) override;

 private:
  /// A comparison says `unknown <= upper` if `below` holds, and `unknown >= lower` if not.
  /// An equation says both if it holds.
  struct Atom {
    Unknown unknown = no_unknown;
    Literal below;
    bool is_equation = false;
    bool is_turned = false;  ///< The unknown is the equation's right side minus its left.
    DeltaRational upper;
    DeltaRational lower;
  };
  struct Column {
    smt::Term leaf = smt::no_term;
    bool is_integer = false;
    bool is_sorted = true;
    std::vector<Variable> atoms;  ///< By their upper limit.
  };
  /// A literal of a lemma, negated, with its Farkas factor.
  struct Premise {
    Literal literal;
    Rational factor;
  };

  Unknown unknown_of(smt::Term leaf);
  Unknown unknown_of(const std::vector<Monomial>& monomials);
  void decide_constant(Variable variable, const LinearSum& difference);
  Premise premise(Literal literal, bool upper, Rational factor) const;
  bool restrict(Literal literal, const Atom& atom, bool upper);
  void imply_atoms(Literal literal, Unknown unknown, bool upper, const DeltaRational& limit);
  /// It is at most zero.
  LinearSum sum_of(const Simplex::Bound& bound) const;
  StepId check_by_elimination();
  StepId log_conflict();
  StepId log_lemma();

  smt::TermBank& bank_;
  Linearizer& linearizer_;
  Search& search_;
  Refutation& refutation_;
  Budget& budget_;
  Search::TheoryId id_;
  Simplex simplex_;
  std::vector<Column> columns_;
  std::vector<Atom> atoms_;  ///< By variable.
  std::vector<smt::Term> leaves_;
  Map<smt::Term, Unknown> leaf_unknowns_;
  Map<std::vector<Monomial>, Unknown> sum_unknowns_;
  std::vector<std::size_t> levels_;  ///< The length of the simplex's history where each began.
  std::size_t new_bounds_ = 0;       ///< Since the last check.
  std::vector<Premise> premises_;
  Clause lemma_;
  Rational delta_ = 1;
};

}  // namespace craigcert
