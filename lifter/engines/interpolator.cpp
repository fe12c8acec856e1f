#include "lifter/engines/interpolator.hpp"

#include <numeric>

#include "lifter/engines/direct.hpp"
#include "lifter/lifting/conjunctions.hpp"
#include "lifter/lifting/lifting.hpp"
#include "lifter/lifting/placement.hpp"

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
  Draft draft = start(problem, Route::inference);
  if (try_inference(draft, refutation, sequence)) return draft;

  Solver solver(bank_, budget_, &draft.statement->vocabulary());
  {
    const Stopwatch stopwatch(times.solve);
    solver.add_facts(problem.facts);
    if (solver.is_satisfiable()) reject("internal error: the solver contradicts its own refutation");
  }
  draft.route = Route::resolved;
  return try_inference(draft, solver.refutation(), nullptr) ? std::move(draft)
                                                            : interpolate_mixed(problem, solver.refutation());
}

Draft Interpolator::interpolate_mixed(const smt::Problem& /*problem*/, const Refutation& /*refutation*/) {
  reject("this query needs an equation or a cut that mixes parts, which is not supported");
}

Draft Interpolator::prove_given(const smt::Problem& problem, smt::Terms interpolants, Route route) {
  Draft draft = start(problem, route);
  const Stopwatch stopwatch(times.lift);
  prove_directly(bank_, budget_, interpolants, *draft.statement);
  return draft;
}

std::string Interpolator::draw(const smt::Problem& problem) {
  Solver solver(bank_, budget_);
  solver.add_facts(problem.facts);
  Statement statement(bank_, problem, budget_);
  if (problem.tree.size() == 2 && !solver.is_satisfiable()) {
    if (ConjunctionLifting literals(bank_, budget_, solver.refutation(), statement); literals.applies())
      return literals.draw(strength);
  }
  reject("--dot needs two parts whose equations, predicates and their negations contradict one another");
}

std::vector<smt::Term> Interpolator::check(const std::string& certificate, const smt::Problem& problem) {
  const Stopwatch stopwatch(times.check);
  if (!certifier_) certifier_.emplace(budget_);
  const Certified certified = certifier_->certify(Source::borrow("<certificate>", certificate), bank_);
  certifier_->release();
  certified.require_problem(bank_, problem);
  return certified.interpolants();
}

Interpolator::Result Interpolator::certify(const Draft& draft, bool states_interpolants) {
  Result result;
  const auto finish_and_check = [&](std::optional<smt::Terms> stated) {
    {
      const Stopwatch stopwatch(times.lift);
      result.certificate = draft.statement->finish(draft.claim, stated);
    }
    if (getenv("T_dump")) {
      FILE* f = fopen(getenv("T_dump"), "w");
      fputs(result.certificate.c_str(), f);
      fclose(f);
    }  // TUNE
    result.interpolants = check(result.certificate, draft.statement->problem());
  };
  finish_and_check(std::nullopt);
  if (states_interpolants) finish_and_check(result.interpolants);
  return result;
}

}  // namespace craigcert
