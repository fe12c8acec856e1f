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

/// An LFSC signature, and the only way to extend it or to get a Judgment. It knows no logic.
class Kernel {
 public:
  explicit Kernel(Budget& budget, Instruments instruments = {})
      : instruments_(std::move(instruments)),
        context_(budget),
        machine_(context_, programs_, instruments_.trace) {}

  /// Runs the commands of a file, and returns how many were checks. `output` gets the values of ascription
  /// holes and "success" for each, and the result of each `run`. After a Fault, only `rollback` makes the
  /// kernel usable again.
  std::size_t read(const Source& source, const LineSink& output = {});

  /// Reads a file that must be one `check` without code, so that it cannot extend the signature.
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
