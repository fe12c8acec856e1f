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
    const bool wants_certificate = request_.problem || request_.interpolants || request_.shows_problem;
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
  // A kernel that was stopped anywhere is not to be trusted, and the memory that it holds would count against
  // the next proof.
  if (outcome.fault && outcome.fault->failure() == Failure::limit) {
    kernel_.reset();
    certifier_.reset();
  }
  outcome.seconds = seconds_since(start);
  return outcome;
}

lfsc::LineSink ProofChecker::output_into(Outcome& outcome) const {
  return [this, &outcome](const std::string& text) {
    sink_ ? sink_(plain_line(text)) : outcome.output.push_back(plain_line(text));
  };
}

void ProofChecker::check_plain(const Source& proof, Outcome& outcome) {
  if (kernel_) {
    kernel_->rollback();
    outcome.checks = of_signatures_.checks;
    outcome.output = of_signatures_.output;
  } else {
    auto fresh = std::make_unique<lfsc::Kernel>(budget_, instruments_);
    for (const Source& signature : request_.signatures)
      outcome.checks += fresh->read(signature, output_into(outcome));
    fresh->checkpoint();
    kernel_ = std::move(fresh);
    of_signatures_ = outcome;
  }
  outcome.checks += kernel_->read(proof, output_into(outcome));
  record_statistics(*kernel_, outcome);
}

void ProofChecker::check_certificate(const Source& certificate, Outcome& outcome) {
  if (!certifier_) certifier_ = std::make_unique<Certifier>(budget_, instruments_);
  smt::Script script(budget_, smt::Reading::strict);
  smt::TermBank& bank = script.bank();
  const auto read_saved = [&](const SharedInput& input, const smt::Declarations& names, std::size_t count) {
    smt::SavedOutput output(input.source().name(), std::string(input.source().text()));
    return smt::read_answer({bank, names, budget_}, names, output.find(names, request_.query), count);
  };
  const bool is_for_check =
      request_.counts_checks.value_or(!request_.interpolants && claims_refutation(certificate.text()));
  std::optional<smt::Query> query;
  if (request_.problem) {
    const Source& problem = request_.problem->source();
    smt::ExpressionReader reader(problem.name(), std::string(problem.text()));
    query = is_for_check ? smt::find_check(script, reader, request_.query)
                         : smt::find_query(script, reader, request_.query);
  }
  try {
    if (query && request_.interpolants && request_.implied) {
      const std::size_t count = query->problem.tree.cuts();
      const std::vector<smt::Term> stronger =
          read_saved(*request_.interpolants, script.declarations(), count);
      const std::vector<smt::Term> weaker = read_saved(*request_.implied, script.declarations(), count);
      query = smt::Query{smt::Dialect::parts, smt::implication_problem(bank, stronger, weaker), ""};
    }
    const Certified certified =
        query ? certifier_->certify(certificate, script, *query) : certifier_->certify(certificate, bank);
    record_statistics(certifier_->kernel(), outcome);
    if (request_.implied) {
      outcome.is_certified = outcome.is_implication = true;
      return;
    }
    if (request_.interpolants) {
      const smt::Declarations& names = query ? script.declarations() : certified.declarations();
      certified.require_interpolants(bank, read_saved(*request_.interpolants, names, certified.tree().cuts()),
                                     budget_);
    }
    for (const smt::Term interpolant : certified.interpolants())
      outcome.interpolants.push_back(smt::print(bank, interpolant));
    if (request_.shows_problem)
      outcome.problem = smt::print_script(bank, certified.tree(), certified.parts());
    outcome.is_refutation = is_for_check && certified.tree().size() == 1;
    outcome.is_certified = true;
  } catch (Fault& fault) {
    if (!fault.place() && fault.failure() == Failure::input) fault.set_place(certificate.place(0));
    throw;
  }
}

void ProofChecker::record_statistics(lfsc::Kernel& kernel, Outcome& outcome) const {
  outcome.terms = kernel.context().store.interned_count();
  if (instruments_.counts_rules) outcome.rule_counts = kernel.rule_counts();
}

}  // namespace craigcert::cli
