#include "checker/cli/request.hpp"

#include "checker/script/answers.hpp"
#include "checker/script/comparison.hpp"
#include "checker/smtlib/printer.hpp"
#include "checker/verdict/format.hpp"

namespace craigcert::cli {

std::string Claim::line() const {
  if (kind_ != Kind::interpolants) return kind_ == Kind::unsat ? "unsat" : "implies";
  std::string list = "(";
  for (const std::string& interpolant : interpolants_) list += (list.size() > 1 ? " " : "") + interpolant;
  return list + ")";
}

Claim Claim::certify(Certifier& certifier, const Source& certificate, const Request& request, Budget& budget,
                     const Onlooker& onlooker) {
  smt::Script script(budget, smt::Reading::strict);
  smt::TermBank& bank = script.bank();
  const auto read_saved = [&](const SharedInput& input, const smt::Declarations& names, std::size_t count) {
    smt::SavedOutput output(input.source().name(), std::string(input.source().text()));
    return smt::read_answer({bank, names, budget}, names, output.find(names, request.query), count);
  };
  const bool is_for_check =
      request.counts_checks.value_or(!request.interpolants && claims_refutation(certificate.text()));
  std::optional<smt::Query> query;
  if (request.problem) {
    const Source& problem = request.problem->source();
    smt::ExpressionReader reader(problem.name(), std::string(problem.text()));
    query = is_for_check ? smt::find_check(script, reader, request.query)
                         : smt::find_query(script, reader, request.query);
  }
  try {
    if (query && request.interpolants && request.implied) {
      const std::size_t count = query->problem.tree.cuts();
      const std::vector<smt::Term> stronger = read_saved(*request.interpolants, script.declarations(), count);
      const std::vector<smt::Term> weaker = read_saved(*request.implied, script.declarations(), count);
      const smt::Query implication{smt::Dialect::parts, smt::implication_problem(bank, stronger, weaker), ""};
      onlooker(bank, certify_query(certifier, certificate, script, implication));
      return Claim(Kind::implication);
    }
    const Certified certified =
        query ? certify_query(certifier, certificate, script, *query) : certifier.certify(certificate, bank);
    if (request.interpolants) {
      const smt::Declarations& names = query ? script.declarations() : certified.declarations();
      require_interpolants(certified, bank, read_saved(*request.interpolants, names, certified.tree().cuts()),
                           budget);
    }
    onlooker(bank, certified);
    Claim claim(is_for_check && certified.tree().size() == 1 ? Kind::unsat : Kind::interpolants);
    for (const smt::Term interpolant : certified.interpolants())
      claim.interpolants_.push_back(smt::print(bank, interpolant));
    return claim;
  } catch (Fault& fault) {
    if (!fault.place() && fault.failure() == Failure::input) fault.set_place(certificate.place(0));
    throw;
  }
}

}  // namespace craigcert::cli
