#include <atomic>
#include <iostream>
#include <mutex>
#include <thread>

#include "checker/cli/command_line.hpp"
#include "checker/cli/memory_limit.hpp"
#include "checker/cli/progress_bar.hpp"
#include "checker/cli/proof_checker.hpp"
#include "checker/verdict/signatures.hpp"

namespace craigcert::cli {
namespace {

struct Options {
  CheckRequest request;
  std::vector<std::string> files;
  std::vector<std::string> signatures;
  std::string problem;
  std::string interpolants;
  std::string implied;
  bool prints_signatures = false;
  bool each = false;
  std::size_t jobs = 1;
  bool json = false;
  bool statistics = false;
  bool shows_runs = false;
};

bool parse(std::vector<std::string> arguments, Options& options) {
  CommandLine line("lfsc-check",
                   "Checks LFSC proofs, and infers and certifies the interpolants of CraigCert certificates.",
                   "  lfsc-check certificate.plf\n"
                   "  lfsc-check --problem problem.smt2 --query 2 query-2.plf\n"
                   "  lfsc-check sat.plf smt.plf proof.plf\n"
                   "  lfsc-check --each --jobs 2 --signature sat.plf one.plf two.plf\n");
  CheckRequest& request = options.request;
  line.texts("files", "FILE", options.files,
             "Signatures and then a proof, or one certificate; - or none is standard input");
  line.text("--problem", "FILE", options.problem,
            "The certificate's parts must be those of this SMT-LIB script");
  std::size_t query = 0;
  line.count("--query", 1, query, "Which of the script's interpolation queries; the first if not given");
  std::size_t check = 0;
  line.count("--check-sat", 1, check,
             "The certificate must refute the assertions of the script's check of this number");
  line.text("--interpolants", "FILE", options.interpolants,
            "The interpolants must be those in this saved solver output");
  line.text("--implies", "FILE", options.implied,
            "The certificate must show that the --interpolants imply those in this file");
  line.flag("--show-problem", request.shows_problem,
            "Also print the certificate's parts as an SMT-LIB script");
  line.flag("--print-signatures", options.prints_signatures, "Print the shipped signatures as one file");
  line.flag("--each", options.each, "Check every file on its own, with one result line each");
  line.count("--jobs", 1, options.jobs, "Threads for --each");
  line.texts("--signature", "FILE", options.signatures, "A signature that all proofs share; repeatable");
  line.flag("--json", options.json, "Print each result as one line of JSON");
  line.flag("--stats", options.statistics, "Report time, memory and how often each rule was used");
  line.flag("--show-runs", options.shows_runs, "Trace the calls of side conditions on standard error");
  line.limits(request.limits, "Stop a proof after this long");
  line.ignored_flag("--compile-scc,--compile-scc-debug,--run-scc,--no-tail-calls,--use-nested-app");
  if (!line.parse(std::move(arguments))) return false;

  const bool compares = !options.problem.empty() || !options.interpolants.empty();
  if (!options.implied.empty() && (options.problem.empty() || options.interpolants.empty()))
    misuse("--implies needs --problem and --interpolants");
  if (check != 0 && (options.problem.empty() || !options.interpolants.empty() || query != 0))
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
    options.signatures.insert(options.signatures.end(), options.files.begin(), options.files.end() - 1);
    options.files.erase(options.files.begin(), options.files.end() - 1);
  }
  if (!options.signatures.empty() && (compares || request.shows_problem)) {
    misuse("a certificate is one file, and is checked against the shipped signatures only");
  }
  std::vector<std::string> inputs{options.problem, options.interpolants, options.implied};
  inputs.insert(inputs.end(), options.files.begin(), options.files.end());
  inputs.insert(inputs.end(), options.signatures.begin(), options.signatures.end());
  require_one_standard_input(inputs);
  return true;
}

lfsc::Instruments instruments_for(const Options& options) {
  lfsc::Instruments instruments;
  instruments.counts_rules = options.statistics;
  if (options.shows_runs) instruments.trace = [](const std::string& line) { std::cerr << line + "\n"; };
  return instruments;
}

int check_one(const Options& options) {
  ProgressBar bar;
  lfsc::Instruments instruments = instruments_for(options);
  instruments.progress = [&](std::size_t done, std::size_t total) { bar.show(done, total); };
  const lfsc::LineSink sink = [&](const std::string& line) {
    bar.erase();
    write_output(line + "\n");
  };
  ProofChecker checker(options.request, instruments, options.json ? lfsc::LineSink() : sink);
  Outcome outcome = checker.check(options.files[0]);
  bar.erase();
  if (options.json) {
    outcome.fit_to_json();
    write_output(outcome.json(options.statistics));
    return outcome.exit_code();
  }
  if (outcome.is_certified) write_output("certified\n" + outcome.claim() + "\n" + outcome.problem);
  if (outcome.fault) std::cerr << outcome.fault->report() << '\n';
  if (options.statistics) std::cerr << outcome.statistics();
  return outcome.exit_code();
}

/// Prints the results in the order of the files, each as soon as those before it are done.
class Batch {
 public:
  explicit Batch(const Options& options) : options_(options), outcomes_(options.files.size()) {}

  int run() {
    constexpr std::size_t most_threads = 256;
    {
      std::vector<std::jthread> helpers;
      while (helpers.size() + 1 < std::min({options_.jobs, outcomes_.size(), most_threads})) {
        helpers.emplace_back([this] { work(); });
      }
      work();
    }
    if (failed_write_) throw Fault(*failed_write_);
    return exit_code_;
  }

 private:
  void work() {
    ProofChecker checker(options_.request, instruments_for(options_));
    for (std::size_t index = next_++; index < outcomes_.size(); index = next_++) {
      Outcome outcome = checker.check(options_.files[index]);
      options_.json ? outcome.fit_to_json() : outcome.fit_to_line();
      const std::scoped_lock lock(mutex_);
      outcomes_[index] = std::move(outcome);
      try {
        print_finished();
      } catch (const Fault& fault) {
        failed_write_ = fault;
        next_ = outcomes_.size();
      }
    }
  }

  void print_finished() {
    for (; printed_ < outcomes_.size() && outcomes_[printed_]; outcomes_[printed_++].reset()) {
      const Outcome& outcome = *outcomes_[printed_];
      bar_.erase();
      write_output(options_.json ? outcome.json(options_.statistics) : outcome.line() + outcome.problem);
      if (options_.statistics && !options_.json) std::cerr << outcome.statistics();
      // A rejection outranks an unreadable file, and that a limit.
      if (exit_code_ == 0 || (outcome.fault && outcome.exit_code() < exit_code_))
        exit_code_ = outcome.exit_code();
    }
    bar_.show(printed_, outcomes_.size());
  }

  const Options& options_;
  std::atomic<std::size_t> next_ = 0;
  std::mutex mutex_;
  std::vector<std::optional<Outcome>> outcomes_;
  std::size_t printed_ = 0;
  int exit_code_ = 0;
  std::optional<Fault> failed_write_;
  ProgressBar bar_;
};

int run(std::vector<std::string> arguments) {
  Options options;
  if (!parse(std::move(arguments), options)) return 0;
  hold_memory_to(options.request.limits.megabytes);
  if (options.prints_signatures) {
    for (const SignatureFile& file : shipped_signatures()) {
      write_output(";;; " + std::string(file.name) + "\n" + std::string(file.text) + "\n");
    }
    return 0;
  }
  for (const std::string& path : options.signatures) options.request.signatures.push_back(Source::open(path));
  if (!options.problem.empty()) options.request.problem.emplace(options.problem);
  if (!options.interpolants.empty()) options.request.interpolants.emplace(options.interpolants);
  if (!options.implied.empty()) options.request.implied.emplace(options.implied);
  return options.each ? Batch(options).run() : check_one(options);
}

}  // namespace
}  // namespace craigcert::cli

int main(int argc, char** argv) { return craigcert::cli::run_command(argc, argv, craigcert::cli::run); }
