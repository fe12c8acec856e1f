#include "checker/cli/proof_checker.hpp"

#include "checker/smtlib/answers.hpp"
#include "checker/smtlib/printer.hpp"
#include "checker/smtlib/query.hpp"
#include "checker/verdict/format.hpp"

namespace craigcert::cli {

Outcome ProofChecker::check(const std::string& path) {
  Outcome outcome;
  outcome.file = path;
  const Clock::time_point start = Clock::now();
  budget_.restart(request_.limits);
  try {
    const Source proof = Source::open(path);
    outcome.bytes = proof.text().size();
    // A producer that failed must not make its pipeline succeed.
    if (outcome.bytes == 0) reject((path == "-" ? "standard input" : quote(path)) + " is empty");
    const bool wants_certificate =
        !request_.problem.empty() || !request_.interpolants.empty() || request_.shows_problem;
    // With signatures of the user's own, the first line of a certificate is just a comment.
    if (wants_certificate || (request_.signatures.empty() && claims_certificate(proof.text()))) {
      check_certificate(proof, outcome);
    } else {
      check_plain(proof, outcome);
    }
  } catch (const Fault& fault) {
    outcome.fault = fault;
  } catch (const std::bad_alloc&) {
    outcome.fault = Fault(Failure::limit, "out of memory");
  }
  outcome.seconds = seconds_since(start);
  return outcome;
}

void ProofChecker::check_plain(const Source& proof, Outcome& outcome) {
  std::unique_ptr<lfsc::Kernel> fresh =
      kernel_ ? nullptr : std::make_unique<lfsc::Kernel>(budget_, instruments_);
  lfsc::Kernel& kernel = fresh ? *fresh : *kernel_;
  const lfsc::LineSink output = [&](const std::string& text) {
    // A constant of this name must not pass for the verdict of certificate mode.
    const std::string line = text == "certified" ? "|certified|" : text;
    sink_ ? sink_(line) : outcome.output.push_back(line);
  };
  if (fresh) {
    for (const Source& signature : request_.signatures) outcome.checks += kernel.read(signature, output);
    kernel.checkpoint();
    kernel_ = std::move(fresh);
  } else {
    kernel.rollback();
  }
  outcome.checks += kernel.read(proof, output);
  record_statistics(kernel, outcome);
}

void ProofChecker::check_certificate(const Source& certificate, Outcome& outcome) {
  if (!certifier_) certifier_ = std::make_unique<Certifier>(budget_, instruments_);
  smt::Script script(budget_);
  smt::TermBank& bank = script.bank();
  std::optional<smt::Query> query;
  if (!request_.problem.empty()) {
    smt::ExpressionReader reader(request_.problem);
    query = smt::find_query(script, reader, request_.query);
  }
  const Certified certified = certifier_->certify(certificate, bank);
  record_statistics(certifier_->kernel(), outcome);
  const smt::Declarations& names = query ? script.declarations() : certified.declarations();
  const auto read_saved = [&](const std::string& path) {
    smt::ExpressionReader output(path);
    const std::size_t count = (query ? query->problem.tree : certified.tree()).cuts();
    return smt::read_answer({bank, names, budget_}, names, smt::find_answer(output, request_.query), count);
  };
  try {
    if (!request_.implied.empty()) {
      const std::vector<smt::Term> stronger = read_saved(request_.interpolants);
      certified.require_problem(bank, smt::implication_problem(bank, stronger, read_saved(request_.implied)));
      outcome.is_certified = outcome.is_implication = true;
      return;
    }
    if (query) certified.require_query(script, *query);
    if (!request_.interpolants.empty())
      certified.require_interpolants(bank, read_saved(request_.interpolants), budget_);
  } catch (Fault& fault) {
    if (!fault.place() && fault.failure() == Failure::input) fault.set_place(certificate.place(0));
    throw;
  }
  for (const smt::Term interpolant : certified.interpolants())
    outcome.interpolants.push_back(smt::print(bank, interpolant));
  if (request_.shows_problem) outcome.problem = smt::print_script(bank, certified.tree(), certified.parts());
  outcome.is_certified = true;
}

void ProofChecker::record_statistics(lfsc::Kernel& kernel, Outcome& outcome) const {
  outcome.terms = kernel.context().store.interned_count();
  if (instruments_.counts_rules) outcome.rule_counts = kernel.rule_counts();
}

}  // namespace craigcert::cli
