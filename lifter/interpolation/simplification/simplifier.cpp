#include "lifter/interpolation/simplification/simplifier.hpp"

#include "checker/smtlib/printer.hpp"
#include "checker/smtlib/walk.hpp"
#include "lifter/interpolation/lifting/lifting.hpp"
#include "lifter/interpolation/simplification/rewriter.hpp"

namespace craigcert {
namespace {

using smt::Term;

class Simplifier {
 public:
  Simplifier(smt::TermBank& bank, Budget& budget, EquivalenceProof& proof, bool is_checked)
      : bank_(bank),
        proof_(proof),
        is_checked_(is_checked),
        deductions_(bank, budget, is_checked),
        rewriter_(bank, budget, deductions_, proof) {}

  /// Takes what it uses from the effort.
  Rewritten simplify(Term formula, std::uint64_t& effort) {
    deductions_.allow(effort);
    const Rewritten best = improve({formula});
    effort = deductions_.unused();
    return best;
  }

 private:
  Rewritten after(Rewritten first, Rewritten second) {
    return {second.formula, proof_.then(first.derivation, second.derivation)};
  }

  /// First without the solver, and again while that makes the formula much smaller.
  Rewritten improve(Rewritten state) {
    const std::size_t always_affordable = is_checked_ ? 100 : SIZE_MAX / 2;
    constexpr std::uint64_t cost_of_operand = 100;
    std::optional<Rewriter::Survey> survey;
    for (std::size_t before = SIZE_MAX;;) {
      survey = rewriter_.survey(state.formula, always_affordable + deductions_.unused() / cost_of_operand);
      if (!survey) return state;
      const std::size_t count = survey->operand_count;
      if (count >= before - (count > always_affordable ? before / 4 : 0)) break;
      before = count;
      deductions_.charge((count - std::min(count, always_affordable)) * cost_of_operand);
      const Rewritten next = rewriter_.pass(state.formula, survey->pieces, false);
      if (next.derivation == EquivalenceProof::none) break;
      state = after(state, next);
    }
    if (!deductions_.can_search_all(survey->operand_count)) return state;
    const Rewritten searched =
        rewriter_.pass(state.formula, survey->is_small ? smt::Terms() : survey->pieces, true);
    // A shared subformula that is simplified differently in each place may add more than it saves.
    const auto size = [&](Term formula) { return smt::printed_size(bank_, {&formula, 1}); };
    if (searched.formula == state.formula ||
        (!survey->pieces.empty() && size(searched.formula) > size(state.formula)))
      return state;
    return improve(after(state, searched));
  }

  smt::TermBank& bank_;
  EquivalenceProof& proof_;
  bool is_checked_;
  Deductions deductions_;
  Rewriter rewriter_;
};

}  // namespace

Simplified simplify(smt::TermBank& bank, Budget& budget, smt::Terms formulas, std::uint64_t effort,
                    Derivations derivations) {
  Simplified result;
  Simplifier simplifier(bank, budget, result.proof, derivations == Derivations::checked);
  Map<Term, Rewritten> known;
  for (const Term formula : formulas) {
    if (!known.contains(formula)) {
      constexpr std::uint64_t least_share = 6000;
      std::uint64_t share = effort / (formulas.size() - result.formulas.size());
      effort -= share;
      share += least_share;
      Rewritten best = simplifier.simplify(formula, share);
      effort += share - std::min<std::uint64_t>(share, least_share);
      if (best.derivation == EquivalenceProof::none) best.derivation = result.proof.unchanged(formula);
      known.emplace(formula, best);
    }
    result.formulas.push_back(known.at(formula).formula);
    result.derivations.push_back(known.at(formula).derivation);
  }
  return result;
}

Simplified unsimplified(smt::Terms formulas) {
  Simplified result{{formulas.begin(), formulas.end()}, {}, {}};
  for (const Term formula : formulas) result.derivations.push_back(result.proof.unchanged(formula));
  return result;
}

void restate(smt::TermBank& bank, Budget& budget, smt::Terms formulas, Simplified& simplified,
             Statement& statement) {
  statement.begin_restating();
  const std::vector<Term> claims = simplified.proof.claims(simplified.derivations);
  Map<Term, Label> clauses;
  if (!claims.empty()) {
    Decider decider(bank, budget, nullptr);
    std::vector<StepId> proofs;
    for (const Term claim : claims) {
      decider.core.open_scope();
      const Literal denial(decider.core.define(claim), false);
      if (decider.decide({&denial, 1}, UINT64_MAX) != Answer::refuted)
        reject("internal error: a simplification is wrong");
      proofs.push_back(decider.core.search.failure().proof);
      decider.core.close_scope();
    }
    const std::vector<Label> labels =
        lift_valid_clauses(bank, budget, decider.core.refutation, proofs, claims, statement);
    for (std::size_t i = 0; i < claims.size(); ++i) clauses.emplace(claims[i], labels[i]);
  }
  simplified.proof.write(bank, formulas, simplified.derivations, clauses, statement);
}

}  // namespace craigcert
