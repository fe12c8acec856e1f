#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checker/cli/request.hpp"
#include "checker/reports/rule_counter.hpp"

namespace craigcert::cli {

/// What checking one proof gave, and the ways to show it.
struct Outcome {
  std::string file;
  std::optional<Fault> fault;
  std::optional<Claim> claim;       ///< What is certified.
  std::string problem;              ///< For --show-problem.
  std::vector<std::string> output;  ///< Plain mode's lines.
  std::size_t checks = 0;
  std::size_t bytes = 0;
  std::size_t terms = 0;
  double seconds = 0;
  RuleCounts rule_counts;

  int exit_code() const { return fault ? static_cast<int>(fault->failure()) : 0; }
  std::string_view status() const;
  /// These turn into a refusal what that form could show only with another symbol.
  void fit_to_line();
  void fit_to_json();
  /// The line for --each.
  std::string line() const;
  std::string json(bool with_statistics) const;
  std::string statistics() const;

 private:
  void refuse(const std::string& message);
};

}  // namespace craigcert::cli
