#include "lifter/interpolation/engines/interpolator.hpp"

#include <numeric>

#include "checker/smtlib/printer.hpp"
#include "checker/smtlib/query.hpp"
#include "checker/smtlib/walk.hpp"
#include "lifter/interpolation/engines/direct.hpp"
#include "lifter/interpolation/engines/model_based.hpp"
#include "lifter/interpolation/engines/quantification.hpp"
#include "lifter/interpolation/engines/uniform.hpp"
#include "lifter/interpolation/lifting/conjunctions.hpp"
#include "lifter/interpolation/lifting/lifting.hpp"
#include "lifter/interpolation/lifting/placement.hpp"
#include "lifter/search/arrays/arrays.hpp"

namespace craigcert {

Draft Interpolator::start(const smt::Problem& problem, Route route) {
  const Stopwatch stopwatch(times.lift);
  return {std::make_unique<Statement>(bank_, problem, budget_), Statement::Claim::interpolants, route};
}

bool Interpolator::try_inference(Draft& draft, const Refutation& refutation, const smt::Problem* sequence) {
  const Stopwatch stopwatch(times.lift);
  Statement& statement = *draft.statement;
  const smt::Problem& problem = statement.problem();
  if (sequence == nullptr && problem.tree.size() == 2) {
    if (ConjunctionLifting literals(bank_, budget_, refutation, statement); literals.applies()) {
      literals.write_colored(strength);
      draft.claim = Statement::Claim::interpolant;
      return true;
    }
  }
  const smt::Problem& divided = sequence != nullptr ? *sequence : problem;
  std::optional<Vocabulary> finer;
  Vocabulary& vocabulary =
      sequence != nullptr ? finer.emplace(bank_, divided, budget_) : statement.vocabulary();
  if (!is_local(refutation, vocabulary)) return false;
  std::vector<Part> stated(divided.tree.size(), problem.tree.root());
  if (sequence == nullptr) std::iota(stated.begin(), stated.end(), 0);
  for (std::size_t fact = 0; fact < problem.facts.size(); ++fact)
    stated[divided.owner[fact]] = problem.owner[fact];
  const Division division{vocabulary, divided.owner, std::move(stated),
                          [&](std::size_t fact) { return statement.fact(fact); }};
  lift_refutation(bank_, budget_, refutation, division, strength, statement, statement.proof());
  return true;
}

Draft Interpolator::interpolate(const smt::Problem& problem, const Refutation& refutation,
                                const smt::Problem* sequence) {
  if (engine == Engine::model) return interpolate_by_models(problem);
  Draft draft = start(problem, Route::inference);
  if (engine == Engine::uniform) {
    const Stopwatch stopwatch(times.lift);
    prove_directly(bank_, budget_,
                   uniform_interpolants(bank_, budget_, problem, draft.statement->vocabulary()),
                   *draft.statement);
    draft.route = Route::uniform;
    return draft;
  }
  if (try_inference(draft, refutation, sequence)) return draft;
  const std::unique_ptr<Solver> solver = solve_again(draft);
  draft.route = Route::resolved;
  if (try_inference(draft, solver->refutation(), nullptr)) return draft;
  return has_arrays(bank_, problem.facts) ? interpolate_with_quantifiers(problem, solver->refutation())
                                          : interpolate_by_models(problem);
}

Draft Interpolator::lift_imported(const smt::Problem& problem, const Refutation& refutation) {
  Draft draft = start(problem, Route::imported);
  if (refutation.conclusion != no_step && try_inference(draft, refutation, nullptr)) return draft;
  return interpolate(problem, solve_again(draft)->refutation());
}

std::unique_ptr<Solver> Interpolator::refute(const smt::Problem& problem) {
  const Stopwatch stopwatch(times.solve);
  auto solver = std::make_unique<Solver>(bank_, budget_);
  solver->add_facts(problem.facts);
  return solver->is_satisfiable() ? nullptr : std::move(solver);
}

std::unique_ptr<Solver> Interpolator::solve_again(const Draft& draft) {
  const Stopwatch stopwatch(times.solve);
  auto solver = std::make_unique<Solver>(bank_, budget_, &draft.statement->vocabulary());
  solver->add_facts(draft.statement->problem().facts);
  if (!solver->is_refutable()) reject("internal error: the solver contradicts an earlier refutation");
  return solver;
}

Draft Interpolator::interpolate_by_models(const smt::Problem& problem) {
  std::vector<smt::Term> interpolants;
  {
    const Stopwatch stopwatch(times.solve);
    interpolants = model_based_interpolants(bank_, budget_, problem);
  }
  return prove_given(problem, interpolants, Route::model);
}

Draft Interpolator::interpolate_with_quantifiers(const smt::Problem& problem, const Refutation& mixed) {
  Draft draft = start(problem, Route::quantified);
  Widening widening(bank_, problem);
  widening.widen(mixed, draft.statement->vocabulary());
  for (;;) {
    Draft wide = start(widening.problem(), Route::inference);
    const std::unique_ptr<Solver> solver = solve_again(wide);
    if (!try_inference(wide, solver->refutation(), nullptr)) {
      widening.widen(solver->refutation(), wide.statement->vocabulary());
      continue;
    }
    const std::vector<smt::Term> ground = certify(wide, false).interpolants;
    const Stopwatch stopwatch(times.lift);
    Quantification quantified(bank_, draft.statement->vocabulary(), widening.skolems(), ground);
    prove_directly(bank_, budget_, quantified.interpolants(), *draft.statement,
                   [&](Solver& step, Part part) { quantified.instantiate(step, part); });
    return draft;
  }
}

Draft Interpolator::project(smt::Problem& problem, smt::Terms eliminated) {
  const Set<smt::Symbol> banned(eliminated.begin(), eliminated.end());
  const smt::Term result = uniform_interpolant(bank_, budget_, problem.facts,
                                               [&](smt::Symbol symbol) { return !banned.contains(symbol); });
  problem.facts.push_back(bank_.make(smt::Op::negation, {result}));
  problem.owner.push_back(1);
  return prove_given(problem, {&result, 1}, Route::uniform);
}

bool Interpolator::has_quantifier(smt::Terms formulas) const {
  return std::ranges::any_of(smt::subterms(bank_, formulas), [&](smt::Term term) {
    return bank_.op(term) == smt::Op::forall || bank_.op(term) == smt::Op::exists;
  });
}

void Interpolator::require_no_quantifier(smt::Terms formulas) const {
  if (has_quantifier(formulas)) reject("a given interpolant with quantifiers cannot be certified");
}

/// The certificate's length stands for the work that the first answer took.
std::optional<Draft> Interpolator::prove_simpler(const smt::Problem& problem, const Result& raw,
                                                 Simplification simplification) {
  if (simplification == Simplification::off || has_quantifier(raw.interpolants)) return std::nullopt;
  constexpr std::uint64_t least_effort = 200000;
  constexpr std::uint64_t thoroughness = 16;
  const std::uint64_t effort = (least_effort + raw.certificate.size()) *
                               (simplification == Simplification::thorough ? thoroughness : 1);
  std::vector<smt::Term> simpler;
  {
    const Stopwatch stopwatch(times.lift);
    simpler = simplify(bank_, budget_, raw.interpolants, effort);
  }
  if (smt::print_list(bank_, simpler) == smt::print_list(bank_, raw.interpolants)) return std::nullopt;
  Draft draft = start(problem, Route::simplified);
  const Stopwatch stopwatch(times.lift);
  if (!try_to_prove_directly(bank_, budget_, simpler, *draft.statement, 4 * effort)) return std::nullopt;
  return draft;
}

Draft Interpolator::prove_implication(smt::Problem& problem, smt::Terms stronger, smt::Terms weaker) {
  problem = smt::implication_problem(bank_, stronger, weaker);
  require_no_quantifier(problem.facts);
  Solver solver(bank_, budget_);
  solver.add_facts(problem.facts);
  if (solver.is_satisfiable()) {
    std::size_t cut = 0;
    while (!solver.model().holds(stronger[cut]) || solver.model().holds(weaker[cut])) ++cut;
    reject("interpolant " + std::to_string(cut + 1) + " does not imply its counterpart; a counter-model:" +
           describe_model(bank_, solver.model(), std::array{stronger[cut], weaker[cut]}));
  }
  return prove_given(problem, {&smt::TermBank::falsity, 1});
}

Draft Interpolator::refute_plainly(const smt::Problem& problem, const Refutation& refutation) {
  Draft draft = start(problem, Route::inference);
  const Stopwatch stopwatch(times.lift);
  ConjunctionLifting literals(bank_, budget_, refutation, *draft.statement);
  if (!literals.applies())
    reject("the basic calculus refutes only equations, predicates and their negations");
  literals.write_plain();
  draft.claim = Statement::Claim::refutation;
  return draft;
}

Draft Interpolator::prove_given(const smt::Problem& problem, smt::Terms interpolants, Route route) {
  require_no_quantifier(interpolants);
  Draft draft = start(problem, route);
  const Stopwatch stopwatch(times.lift);
  prove_directly(bank_, budget_, interpolants, *draft.statement);
  return draft;
}

std::string Interpolator::draw(const smt::Problem& problem) {
  Statement statement(bank_, problem, budget_);
  if (const std::unique_ptr<Solver> solver = problem.tree.size() == 2 ? refute(problem) : nullptr) {
    if (ConjunctionLifting literals(bank_, budget_, solver->refutation(), statement); literals.applies())
      return literals.draw(strength);
  }
  reject("--dot needs two parts whose equations, predicates and their negations contradict one another");
}

std::vector<smt::Term> Interpolator::check(const std::string& certificate, const smt::Query& query) {
  const Stopwatch stopwatch(times.check);
  // Only a checker that has run to its end is used again.
  std::unique_ptr<Certifier> certifier =
      certifier_ ? std::move(certifier_) : std::make_unique<Certifier>(budget_);
  const Certified certified =
      certifier->certify(Source::borrow("<certificate>", certificate), script_, query);
  certifier->release();
  certifier_ = std::move(certifier);
  return certified.interpolants();
}

Interpolator::Result Interpolator::certify(const Draft& draft, bool states_interpolants) {
  return certify(draft, {smt::Dialect::parts, draft.statement->problem(), ""}, states_interpolants);
}

Interpolator::Result Interpolator::certify(const Draft& draft, const smt::Query& query,
                                           bool states_interpolants, Simplification simplification) {
  const auto finish_and_check = [&](const Draft& chosen, std::optional<smt::Terms> stated) {
    Result result{{}, {}, chosen.route};
    {
      const Stopwatch stopwatch(times.lift);
      result.certificate = chosen.statement->finish(chosen.claim, stated);
    }
    result.interpolants = check(result.certificate, query);
    return result;
  };
  Result result = finish_and_check(draft, std::nullopt);
  const std::optional<Draft> simpler = prove_simpler(draft.statement->problem(), result, simplification);
  if (simpler) result = finish_and_check(*simpler, std::nullopt);
  return states_interpolants ? finish_and_check(simpler ? *simpler : draft, result.interpolants)
                             : std::move(result);
}

}  // namespace craigcert
