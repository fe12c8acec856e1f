#include "tests/support/oracle.hpp"

#include <z3.h>

namespace craigcert::testing {

Oracle::Oracle() {
  Z3_config config = Z3_mk_config();
  context_ = Z3_mk_context(config);
  Z3_del_config(config);
  Z3_set_error_handler(context_, nullptr);
  prepare(false, false);
}

Oracle::~Oracle() { Z3_del_context(context_); }

/// Which of the two arithmetic solvers heeds the time limit depends on the problem.
void Oracle::prepare(bool for_products, bool is_impatient) {
  std::string options =
      for_products || is_impatient ? "(set-option :timeout 100)" : "(set-option :timeout 2000)";
  options += for_products ? "(set-option :smt.arith.solver 6)" : "(set-option :smt.arith.solver 2)";
  Z3_eval_smtlib2_string(context_, options.c_str());
}

std::string Oracle::check(const std::string& declarations, const std::vector<std::string>& formulas,
                          const std::string& command) {
  std::string script = "(push 1)" + declarations;
  for (const std::string& formula : formulas) script += "(assert " + formula + ")";
  script += command + "(pop 1)";
  const std::string reply = Z3_eval_smtlib2_string(context_, script.c_str());
  if (reply.find("canceled") != std::string::npos) return "unknown";
  return reply.substr(0, reply.find('\n'));
}

bool Oracle::implies(const std::string& declarations, std::vector<std::string> premises,
                     const std::string& conclusion) {
  premises.push_back("(not " + conclusion + ")");
  return check(declarations, premises) == "unsat";
}

Oracle& oracle() {
  static Oracle shared;
  return shared;
}

}  // namespace craigcert::testing
