#include "checker/reports/batch.hpp"

#include <atomic>
#include <iostream>
#include <mutex>
#include <thread>

#include "checker/cli/command_line.hpp"
#include "checker/reports/progress_bar.hpp"
#include "checker/reports/proof_checker.hpp"

namespace craigcert::cli {
namespace {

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
    ProofChecker checker(options_);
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

}  // namespace

int check_each(const Options& options) { return Batch(options).run(); }

}  // namespace craigcert::cli
