#pragma once

#include <functional>
#include <vector>

#include "checker/kernel/type_checker.hpp"

namespace craigcert::lfsc {

/// The outcome of a `check` command: under these assumptions, some term has this type.
struct Judgment {
  Findings findings;  ///< Resolved: no hole remains in them.
  Term type;
  Term proof = no_term;  ///< Built only on request.
};

/// Who hears of a file's results.
struct Listeners {
  std::function<void(const Judgment&)> on_check;
  LineSink on_run;
};

/// An LFSC signature, and the only way to extend it or to get a Judgment. It knows no logic.
class Kernel {
 public:
  explicit Kernel(Budget& budget, Instruments instruments = {})
      : instruments_(std::move(instruments)),
        context_(budget),
        machine_(context_, programs_, instruments_.trace) {}

  /// Runs the commands of a file. After a Fault, only `rollback` makes the kernel usable again.
  void read(const Source& source, const Listeners& listeners = {});

  /// Reads a file that must be one `check` and nothing else, so that it cannot extend the signature.
  Judgment read_sealed(const Source& source, bool builds_proof = false);

  /// `rollback` forgets and frees everything read since the last `checkpoint`.
  void checkpoint();
  void rollback();

  Context& context() { return context_; }

  /// How often each declared name was applied, most frequent first; empty unless the instruments count.
  std::vector<std::pair<std::string, std::size_t>> rule_counts() const;

 private:
  class CommandReader;

  Instruments instruments_;
  Context context_;
  Programs programs_;
  Machine machine_;
  std::vector<std::size_t> rule_counts_;
  std::size_t saved_names_ = 0;
  std::size_t saved_bindings_ = 0;
  std::size_t saved_programs_ = 0;
};

}  // namespace craigcert::lfsc
