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

  /// Adds declarations, definitions and programs. After a Fault, only `rollback` makes the kernel usable
  /// again.
  void read(const Source& signature);

  /// Reads a file that must be one `check` without code, so that it cannot extend the signature.
  Judgment read_sealed(const Source& source, bool builds_proof = false);

  /// `rollback` forgets and frees everything read since the last `checkpoint`.
  void checkpoint();
  void rollback();

  Context& context() { return context_; }

 private:
  friend class CommandReader;

  Instruments instruments_;
  Context context_;
  Programs programs_;
  Machine machine_;
  std::size_t saved_names_ = 0;
  std::size_t saved_bindings_ = 0;
  std::size_t saved_programs_ = 0;
};

}  // namespace craigcert::lfsc
