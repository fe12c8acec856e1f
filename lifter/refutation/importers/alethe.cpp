#include "lifter/refutation/importers/alethe.hpp"

#include <algorithm>

#include "lifter/refutation/importers/derivation.hpp"

namespace craigcert {
namespace {

using Kind = AletheStep::Kind;
using Means = Derivation::Means;
using Premise = Derivation::Premise;

class AletheImport {
 public:
  AletheImport(smt::TermBank& bank, Budget& budget, const std::vector<AletheStep>& steps,
               const smt::Problem& problem, ImportCounts& counts)
      : bank_(bank),
        steps_(steps),
        problem_(problem),
        counts_(counts),
        vocabulary_(bank, problem, budget),
        derivation_(bank, budget, vocabulary_),
        states_(steps.size()) {}

  Refutation run() {
    for (std::uint32_t i = 0; i < problem_.facts.size(); ++i) {
      if (derivation_.clause_of({&problem_.facts[i], 1}))
        facts_.push_back(derivation_.assume(problem_.facts[i], i));
    }
    const std::uint32_t last = find_conclusion();
    states_[last].is_needed = true;
    for (std::uint32_t id = last + 1; id-- > 0;) {
      for (const std::uint32_t premise : steps_[id].premises)
        states_[premise].is_needed |= states_[id].is_needed;
    }
    for (std::uint32_t id = 0; id < steps_.size(); ++id) import_step(id);
    Refutation refutation = std::move(derivation_.refutation());
    refutation.conclusion = states_[last].premise.step;
    return refutation;
  }

 private:
  struct State {
    Premise premise{{}, no_step};
    bool is_trivial = false;
    bool is_needed = false;
    bool needs_facts = false;  ///< An unproved lemma that is not valid: it is proved from the problem.
    std::uint32_t visited = 0;
  };

  [[noreturn]] void refuse(std::uint32_t id, const std::string& why) const {
    throw Fault(Failure::input, "step " + quote(steps_[id].name) + " " + why, steps_[id].place);
  }

  std::uint32_t find_conclusion() {
    for (std::uint32_t id = 0; id < steps_.size(); ++id) {
      if (!steps_[id].is_readable) continue;
      std::optional<Clause> clause = derivation_.clause_of(steps_[id].clause);
      states_[id].is_trivial = !clause;
      states_[id].premise.clause = std::move(clause).value_or(Clause());
    }
    for (std::uint32_t id = 0; id < steps_.size(); ++id) {
      if (steps_[id].is_readable && !steps_[id].is_inner && !states_[id].is_trivial &&
          states_[id].premise.clause.empty())
        return id;
    }
    if (steps_.empty()) reject("the refutation has no steps");
    refuse(static_cast<std::uint32_t>(steps_.size() - 1),
           "is the last, and the empty clause has not been derived");
  }

  /// The nearest steps below this one for which `stops` holds.
  template <typename Stops>
  std::vector<const Premise*> frontier(std::uint32_t id, Stops stops, bool& is_direct) {
    std::vector<const Premise*> found;
    is_direct = true;
    ++visit_;
    bool needs_facts = states_[id].needs_facts;
    for (std::vector<std::uint32_t> todo(steps_[id].premises.rbegin(), steps_[id].premises.rend());
         !todo.empty();) {
      const std::uint32_t premise = todo.back();
      todo.pop_back();
      if (std::exchange(states_[premise].visited, visit_) == visit_ || states_[premise].is_trivial) continue;
      if (stops(premise)) {
        found.push_back(&states_[premise].premise);
        continue;
      }
      is_direct = false;
      needs_facts = needs_facts || states_[premise].needs_facts;
      todo.insert(todo.end(), steps_[premise].premises.rbegin(), steps_[premise].premises.rend());
    }
    for (std::size_t i = 0; needs_facts && i < facts_.size(); ++i) found.push_back(&facts_[i]);
    return found;
  }

  void import_assumption(std::uint32_t id) {
    Premise& own = states_[id].premise;
    for (const bool literally : {true, false}) {
      for (const Premise& fact : facts_) {
        if (literally && fact.clause != own.clause) continue;
        // A printer may have rewritten the assertion, which must then be equivalent.
        const std::array<const Premise*, 1> from_own{&own};
        if (!literally && derivation_.derive(fact.clause, from_own, false).means == Means::none) continue;
        const StepId step = derivation_.derive(own.clause, std::array{&fact}, true).step;
        if (step == no_step) continue;
        own.step = step;
        return;
      }
    }
    refuse(id, "assumes a formula that the problem does not assert");
  }

  /// A subproof's clause must follow from its last step's, widened by the negations of its assumptions.
  void check_subproof(std::uint32_t id) {
    std::vector<smt::Term> discharged;
    const std::vector<std::uint32_t>& premises = steps_[id].premises;
    for (const std::uint32_t& premise : premises) {
      if (!steps_[premise].is_readable) return;
      if (&premise == premises.data()) discharged = steps_[premise].clause;
      if (steps_[premise].kind == Kind::local_assumption && &premise != premises.data()) {
        discharged.push_back(bank_.make(smt::Op::negation, {steps_[premise].clause[0]}));
      }
    }
    const std::optional<Clause> clause = derivation_.clause_of(discharged);
    const Premise widened{clause.value_or(Clause()), no_step};
    const std::array premise{&widened};
    if (derivation_.derive(states_[id].premise.clause, std::span(premise).first(clause ? 1 : 0), false)
            .means == Means::none) {
      refuse(id, "does not follow from its subproof");
    }
  }

  void check(std::uint32_t id) {
    if (steps_[id].kind == Kind::subproof) return check_subproof(id);
    bool is_direct = true;
    const auto premises = frontier(
        id, [&](std::uint32_t premise) { return steps_[premise].is_readable; }, is_direct);
    if (derivation_.derive(states_[id].premise.clause, premises, false).means == Means::none)
      refuse(id, "does not follow from its premises");
  }

  void import_step(std::uint32_t id) {
    const AletheStep& step = steps_[id];
    State& state = states_[id];
    if (step.kind == Kind::assumption && !step.is_readable)
      refuse(id, "assumes a formula that the problem does not assert");
    if (step.kind == Kind::assumption && !state.is_trivial) import_assumption(id);
    if (step.kind == Kind::assumption || step.kind == Kind::local_assumption) return;
    bool is_direct = false;
    Derivation::Outcome outcome;
    if (step.is_readable && !state.is_trivial) {
      state.needs_facts =
          step.is_unproved_lemma && derivation_.derive(state.premise.clause, {}, false).means == Means::none;
      if (state.is_needed && !step.is_inner && derivation_.is_local(state.premise.clause)) {
        const auto premises = frontier(
            id, [&](std::uint32_t premise) { return states_[premise].premise.step != no_step; }, is_direct);
        if (!is_direct) check(id);
        outcome = derivation_.derive(state.premise.clause, premises, true);
        if (outcome.means == Means::none) refuse(id, "does not follow from its premises");
      } else if (!step.is_unproved_lemma) {
        check(id);
      }
    }
    state.premise.step = outcome.step;
    ++(outcome.step == no_step                            ? counts_.dropped
       : is_direct && outcome.means == Means::propagation ? counts_.replayed
                                                          : counts_.proved_again);
  }

  smt::TermBank& bank_;
  const std::vector<AletheStep>& steps_;
  const smt::Problem& problem_;
  ImportCounts& counts_;
  Vocabulary vocabulary_;
  Derivation derivation_;
  std::vector<Premise> facts_;
  std::vector<State> states_;
  std::uint32_t visit_ = 0;
};

}  // namespace

Refutation import_alethe(smt::TermBank& bank, Budget& budget, const std::vector<AletheStep>& steps,
                         const smt::Problem& problem, ImportCounts& counts) {
  return AletheImport(bank, budget, steps, problem, counts).run();
}

}  // namespace craigcert
