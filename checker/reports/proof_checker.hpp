#pragma once

#include <memory>

#include "checker/cli/options.hpp"
#include "checker/kernel/kernel.hpp"
#include "checker/reports/outcome.hpp"
#include "checker/verdict/certifier.hpp"

namespace craigcert::cli {

/// Checks one proof after another, each independently and in the mode that it calls for.
class ProofChecker {
 public:
  /// With a sink, plain mode's lines go there as they arise, and not into the Outcome.
  explicit ProofChecker(const Options& options, std::function<void(std::size_t, std::size_t)> progress = {},
                        lfsc::LineSink sink = {});
  ProofChecker(const ProofChecker&) = delete;

  Outcome check(const std::string& path);

 private:
  lfsc::LineSink output_into(Outcome& outcome) const;
  void check_plain(const Source& proof, Outcome& outcome);
  void check_certificate(const Source& certificate, Outcome& outcome);
  void record_statistics(lfsc::Kernel& kernel, Outcome& outcome) const;

  const Options& options_;
  RuleCounter rules_;
  lfsc::Instruments instruments_;
  lfsc::LineSink sink_;
  Budget budget_;
  std::unique_ptr<lfsc::Kernel> kernel_;
  Outcome of_signatures_;  ///< Their checks and lines, with which each proof's outcome starts.
  std::unique_ptr<Certifier> certifier_;
};

}  // namespace craigcert::cli
