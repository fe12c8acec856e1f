#include "lifter/search/solver.hpp"

#include <algorithm>

#include "lifter/search/arrays/arrays.hpp"
#include "lifter/search/combination/combination.hpp"
#include "lifter/search/integers/integrality.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;

struct Solver::State {
  State(smt::TermBank& bank, Budget& budget, Vocabulary* parts) : core(bank, budget), vocabulary(parts) {}

  /// Adds the clauses of the postponed literals that are true but not borne out by the values.
  bool refine_postponed(Valuation& valuation) {
    std::vector<Literal> literals = core.postponed;
    std::erase_if(literals, [&](Literal literal) { return !core.search.is_true(literal); });
    bool progress = false;
    for (const Literal literal : literals) {
      const Term atom = core.refutation.atoms[literal.variable()];
      Map<Term, std::uint32_t> last_with_value;
      for (std::uint32_t i = 0; i < core.bank.arity(atom); ++i) {
        const auto [entry, is_new] = last_with_value.emplace(valuation.value(core.bank.argument(atom, i)), i);
        if (is_new) continue;
        if (core.bank.op(atom) == Op::equal) {
          progress = core.assert_axiom({Axiom::Kind::extensionality, atom}) || progress;
        } else if (literal.is_positive()) {
          core.clausifier.add_distinct_pair(literal.variable(), std::exchange(entry->second, i), i);
          progress = true;
        }
      }
      if (core.bank.op(atom) == Op::distinct && !literal.is_positive() &&
          last_with_value.size() == core.bank.arity(atom)) {
        core.clausifier.add_distinct_all(literal.variable());
        progress = true;
      }
    }
    core.settle();
    return progress;
  }

  /// Nothing if the full assignment is no model; the search then has more to decide.
  std::optional<Model> final_check() {
    if (vocabulary != nullptr && ++local_rounds > local_patience + core.given_unknowns * 4)
      vocabulary = nullptr;
    if (integrality.refine(vocabulary)) return std::nullopt;
    Valuation valuation(core);
    const bool refined = core.needs_combination() && (Combination(core, valuation, vocabulary).refine() ||
                                                      refine_stores(core, valuation, vocabulary));
    if (refined || refine_postponed(valuation)) return std::nullopt;
    return valuation.model();
  }

  Core core;
  Integrality integrality{core};
  Vocabulary* vocabulary;
  std::size_t local_rounds = 0;
  std::size_t local_patience = 2000;
};

Solver::Solver(smt::TermBank& bank, Budget& budget, Vocabulary* vocabulary)
    : state_(std::make_unique<State>(bank, budget, vocabulary)) {}

Solver::~Solver() = default;

void Solver::add_facts(smt::Terms facts) {
  // Arrays may need a quantifier, and then the search for shared terms has no end.
  constexpr std::size_t patience_with_arrays = 40;
  if (state_->vocabulary != nullptr && has_arrays(state_->core.bank, facts))
    state_->local_patience = patience_with_arrays;
  state_->core.assert_facts(facts, static_cast<std::uint32_t>(facts_.size()));
  facts_.insert(facts_.end(), facts.begin(), facts.end());
}

void Solver::add_axiom(const Axiom& axiom) { state_->core.assert_axiom(axiom); }

Variable Solver::define(Term formula) {
  Core& core = state_->core;
  core.clausifier.survey(formula);
  const Variable variable = core.clausifier.define_exactly(formula);
  core.settle();
  core.given_unknowns = core.arithmetic.simplex().size();
  return variable;
}

StepId Solver::suppose(Literals clause) {
  // It may mix parts, as a lemma may.
  const StepId leaf = state_->core.refutation.add_leaf({Step::Kind::congruence}, clause);
  state_->core.search.add_clause(leaf);
  return leaf;
}

bool Solver::is_refutable() {
  model_.reset();
  while (!model_ && state_->core.search.run()) model_ = state_->final_check();
  return !model_;
}

bool Solver::is_satisfiable() {
  if (is_refutable()) return false;
  if (!std::ranges::all_of(facts_, [&](Term fact) { return model_->holds(fact); })) {
    reject("internal error: the model that was found does not satisfy the assertions");
  }
  return true;
}

const Refutation& Solver::refutation() const { return state_->core.refutation; }

std::vector<std::size_t> Solver::unsat_core() const {
  const Refutation& proof = refutation();
  std::vector<std::size_t> core;
  for (const StepId id : proof.needed_steps()) {
    if (proof.steps[id].kind == Step::Kind::input)
      core.push_back(proof.conjuncts[proof.steps[id].origin].fact);
  }
  std::sort(core.begin(), core.end());
  core.erase(std::unique(core.begin(), core.end()), core.end());
  return core;
}

}  // namespace craigcert
