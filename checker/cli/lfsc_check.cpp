#include <iostream>

#include "checker/cli/command_line.hpp"
#include "checker/cli/options.hpp"
#include "checker/reports/batch.hpp"
#include "checker/reports/progress_bar.hpp"
#include "checker/reports/proof_checker.hpp"
#include "checker/verdict/signatures.hpp"

namespace craigcert::cli {
namespace {

int check_one(const Options& options) {
  ProgressBar bar;
  const auto progress = [&](std::size_t done, std::size_t total) { bar.show(done, total); };
  const lfsc::LineSink sink = [&](const std::string& line) {
    bar.erase();
    write_output(line + "\n");
  };
  ProofChecker checker(options, progress, options.json ? lfsc::LineSink() : sink);
  Outcome outcome = checker.check(options.files[0]);
  bar.erase();
  if (options.json) {
    outcome.fit_to_json();
    write_output(outcome.json(options.statistics));
    return outcome.exit_code();
  }
  if (outcome.claim) write_output("certified\n" + outcome.claim->line() + "\n" + outcome.problem);
  if (outcome.fault) std::cerr << outcome.fault->report() << '\n';
  if (options.statistics) std::cerr << outcome.statistics();
  return outcome.exit_code();
}

int run(std::vector<std::string> arguments) {
  const std::optional<Options> given = read_options(std::move(arguments));
  if (!given) return 0;
  const Options& options = *given;
  if (options.prints_signatures) {
    for (const SignatureFile& file : shipped_signatures()) {
      write_output(";;; " + std::string(file.name) + "\n" + std::string(file.text) + "\n");
    }
    return 0;
  }
  return options.each ? check_each(options) : check_one(options);
}

}  // namespace
}  // namespace craigcert::cli

int main(int argc, char** argv) { return craigcert::cli::run_command(argc, argv, craigcert::cli::run); }
