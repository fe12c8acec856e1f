#pragma once

#include <vector>

#include "checker/support/budget.hpp"
#include "lifter/search/sat/clause_arena.hpp"
#include "lifter/search/sat/theory.hpp"
#include "lifter/search/sat/variable_order.hpp"

namespace craigcert {

/// Conflict-driven clause learning with theories. Every clause carries the step that derives it.
/// Propagation and decisions are in search.cpp, learning in analysis.cpp, forgetting in reduction.cpp.
class Search {
 public:
  using TheoryId = std::uint8_t;

  Search(Refutation& refutation, Budget& budget) : refutation_(refutation), budget_(budget) {}

  TheoryId add_theory(Theory& theory);
  Variable add_variable(smt::Term atom);
  /// The theory will hear of this literal, also if it is true already; the search then goes back to the root.
  void listen(TheoryId theory, Literal literal);
  void prefer(Literal literal) { saved_phase_[literal.variable()] = literal.is_positive() ? 1 : 0; }

  /// Adds the clause of a leaf, at any time outside `run`.
  void add_clause(StepId leaf);

  /// True if all variables are assigned and no theory objects; false if the refutation is complete.
  bool run();
  void backtrack(std::uint32_t level);

  /// For theories: the unassigned literal follows from the true ones.
  void imply(Literal literal, TheoryId theory, std::uint32_t hint) {
    hints_[literal.variable()] = hint;
    impliers_[literal.variable()] = theory + 1;
    assign(literal, lazy_reason + theory);
  }

  bool is_implied_by(Literal literal, TheoryId theory) const {
    return impliers_[literal.variable()] == theory + 1;
  }

  bool is_true(Literal literal) const { return values_[literal.code()] > 0; }
  bool is_false(Literal literal) const { return values_[literal.code()] < 0; }
  bool is_assigned(Literal literal) const { return values_[literal.code()] != 0; }
  std::uint32_t level() const { return static_cast<std::uint32_t>(level_starts_.size()); }
  std::uint32_t level_of(Literal literal) const { return assignments_[literal.variable()].level; }
  std::uint32_t position_of(Literal literal) const { return assignments_[literal.variable()].position; }

 private:
  static constexpr ClauseRef no_clause = UINT32_MAX;
  static constexpr ClauseRef lazy_reason = 1U << 31;  ///< Plus the theory.
  static constexpr ClauseRef binary_bit = 1U << 31;

  struct Watch {
    Literal blocker;
    ClauseRef clause;  ///< With binary_bit if the blocker is all of the rest.
  };
  struct Assignment {
    ClauseRef reason = no_clause;
    std::uint32_t level = 0;
    std::uint32_t position = 0;
  };
  enum class Mark : std::uint8_t { none, seen, removable, kept };

  void assign(Literal literal, ClauseRef reason) {
    values_[literal.code()] = 1;
    values_[(~literal).code()] = -1;
    assignments_[literal.variable()] = {reason, level(), static_cast<std::uint32_t>(trail_.size())};
    trail_.push_back(literal);
  }
  void attach(ClauseRef clause);
  ClauseRef propagate();
  ClauseRef propagate_clauses();
  StepId inform_theories();
  bool decide();
  bool should_restart() const;
  void derive_units();

  StepId strip_root_literals(Literals literals, StepId proof);
  ClauseRef adopt_lemma(StepId lemma);
  ClauseRef reason_of(Literal literal);
  void resolve_conflict(ClauseRef conflict);
  void analyze(ClauseRef conflict);
  void visit_premise(ClauseRef premise, Literal pivot, std::uint32_t& open);
  void minimize();
  bool is_removable(Literal literal, unsigned depth);
  void log_minimization();
  std::uint16_t glue_of(Literals literals);
  void mark(Variable variable, Mark mark);

  void reduce();
  void compact();

  Refutation& refutation_;
  Budget& budget_;
  std::vector<Theory*> theories_;
  ClauseArena arena_;
  VariableOrder order_;

  std::vector<std::int8_t> values_;          ///< By literal.
  std::vector<std::uint8_t> listeners_;      ///< By literal, a bit per theory.
  std::vector<std::vector<Watch>> watches_;  ///< By literal: clauses to visit when it becomes false.
  std::vector<Assignment> assignments_;
  std::vector<std::uint32_t> hints_;
  std::vector<std::uint8_t> impliers_;  ///< One more than the theory that implied the value, or 0.
  std::vector<StepId> unit_proofs_;
  std::vector<std::uint8_t> saved_phase_;

  std::vector<Literal> trail_;
  std::vector<std::uint32_t> level_starts_;
  std::size_t propagated_ = 0;
  std::size_t informed_ = 0;
  std::size_t proved_units_ = 0;

  std::vector<Mark> marks_;
  std::vector<Variable> marked_;
  std::vector<std::uint32_t> level_stamps_;
  std::uint32_t stamp_ = 0;
  Clause learned_;
  Clause removed_;
  Clause root_literals_;
  Clause stripped_;
  std::vector<Link> chain_;
  std::vector<Link> stripping_chain_;

  std::size_t conflicts_ = 0;
  std::size_t last_restart_ = 0;
  double recent_glue_ = 0;
  double lasting_glue_ = 0;
  std::size_t reductions_ = 0;
  std::size_t next_reduction_ = 2000;
  std::size_t compacted_units_ = 0;
  std::size_t work_since_compaction_ = 0;
};

}  // namespace craigcert
