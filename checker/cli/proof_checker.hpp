#pragma once

#include <memory>

#include "checker/cli/outcome.hpp"
#include "checker/cli/shared_input.hpp"
#include "checker/kernel/kernel.hpp"
#include "checker/verdict/certifier.hpp"

namespace craigcert::cli {

struct CheckRequest {
  std::vector<Source> signatures;
  std::optional<SharedInput> problem;
  std::size_t query = 1;
  /// Whether `query` counts checks rather than queries. If not given, the certificate's kind decides.
  std::optional<bool> counts_checks;
  std::optional<SharedInput> interpolants;
  std::optional<SharedInput> implied;
  bool shows_problem = false;
  Limits limits{600, 8192};
};

/// Checks one proof after another, each independently and in the mode that it calls for.
class ProofChecker {
 public:
  /// With a sink, plain mode's lines go there as they arise, and not into the Outcome.
  ProofChecker(const CheckRequest& request, lfsc::Instruments instruments, lfsc::LineSink sink = {})
      : request_(request), instruments_(std::move(instruments)), sink_(std::move(sink)) {}

  Outcome check(const std::string& path);

 private:
  lfsc::LineSink output_into(Outcome& outcome) const;
  void check_plain(const Source& proof, Outcome& outcome);
  void check_certificate(const Source& certificate, Outcome& outcome);
  void record_statistics(lfsc::Kernel& kernel, Outcome& outcome) const;

  const CheckRequest& request_;
  lfsc::Instruments instruments_;
  lfsc::LineSink sink_;
  Budget budget_;
  std::unique_ptr<lfsc::Kernel> kernel_;
  Outcome of_signatures_;  ///< Their checks and lines, with which each proof's outcome starts.
  std::unique_ptr<Certifier> certifier_;
};

}  // namespace craigcert::cli
