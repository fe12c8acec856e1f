#include "checker/cli/options.hpp"

#include <algorithm>

#include "checker/cli/command_line.hpp"
#include "checker/cli/memory_limit.hpp"

namespace craigcert::cli {

std::optional<Options> read_options(std::vector<std::string> arguments) {
  CommandLine line("lfsc-check",
                   "Checks LFSC proofs, and infers and certifies the interpolants of CraigCert certificates.",
                   "  lfsc-check certificate.plf\n"
                   "  lfsc-check --problem problem.smt2 --query 2 query-2.plf\n"
                   "  lfsc-check sat.plf smt.plf proof.plf\n"
                   "  lfsc-check --each --jobs 2 --signature sat.plf one.plf two.plf\n");
  Options options;
  Request& request = options.request;
  std::vector<std::string> signatures;
  std::string problem;
  std::string interpolants;
  std::string implied;
  line.texts("files", "FILE", options.files,
             "Signatures and then a proof, or one certificate; - or none is standard input");
  line.text("--problem", "FILE", problem, "The certificate's parts must be those of this SMT-LIB script");
  std::size_t query = 0;
  line.count("--query", 1, query, "Which of the script's interpolation queries; the first if not given");
  std::size_t check = 0;
  line.count("--check-sat", 1, check,
             "The certificate must refute the assertions of the script's check of this number");
  line.text("--interpolants", "FILE", interpolants,
            "The interpolants must be those in this saved solver output");
  line.text("--implies", "FILE", implied,
            "The certificate must show that the --interpolants imply those in this file");
  line.flag("--show-problem", options.shows_problem,
            "Also print the certificate's parts as an SMT-LIB script");
  line.flag("--print-signatures", options.prints_signatures, "Print the shipped signatures as one file");
  line.flag("--each", options.each, "Check every file on its own, with one result line each");
  line.count("--jobs", 1, options.jobs, "Threads for --each");
  line.texts("--signature", "FILE", signatures, "A signature that all proofs share; repeatable");
  line.flag("--json", options.json, "Print each result as one line of JSON");
  line.flag("--stats", options.statistics, "Report time, memory and how often each rule was used");
  line.flag("--show-runs", options.shows_runs, "Trace the calls of side conditions on standard error");
  line.limits(options.limits, "Stop a proof after this long");
  line.ignored_flag("--compile-scc,--compile-scc-debug,--run-scc,--no-tail-calls,--use-nested-app");
  if (!line.parse(std::move(arguments))) return std::nullopt;

  const bool compares = !problem.empty() || !interpolants.empty();
  if (!implied.empty() && (problem.empty() || interpolants.empty()))
    misuse("--implies needs --problem and --interpolants");
  if (check != 0 && (problem.empty() || !interpolants.empty() || query != 0))
    misuse("--check-sat needs --problem, and excludes --query and --interpolants");
  if (check != 0 || query != 0) {
    request.counts_checks = check != 0;
    request.query = std::max(check, query);
  }
  if (request.query != 1 && !compares) misuse("--query needs --problem or --interpolants");
  if (options.prints_signatures && compares) misuse("--print-signatures checks nothing");
  if (options.files.empty()) options.files.emplace_back("-");
  std::replace(options.files.begin(), options.files.end(), std::string("stdin"), std::string("-"));
  if (!options.each) {
    signatures.insert(signatures.end(), options.files.begin(), options.files.end() - 1);
    options.files.erase(options.files.begin(), options.files.end() - 1);
  }
  if (!signatures.empty() && (compares || options.shows_problem)) {
    misuse("a certificate is one file, and is checked against the shipped signatures only");
  }
  std::vector<std::string> inputs{problem, interpolants, implied};
  inputs.insert(inputs.end(), options.files.begin(), options.files.end());
  inputs.insert(inputs.end(), signatures.begin(), signatures.end());
  require_one_standard_input(inputs);
  hold_memory_to(options.limits.megabytes);
  if (options.prints_signatures) return options;
  for (const std::string& path : signatures) options.signatures.push_back(Source::open(path));
  if (!problem.empty()) request.problem.emplace(problem);
  if (!interpolants.empty()) request.interpolants.emplace(interpolants);
  if (!implied.empty()) request.implied.emplace(implied);
  return options;
}

}  // namespace craigcert::cli
