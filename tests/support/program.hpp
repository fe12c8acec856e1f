#pragma once

#include <regex>

#include "tests/support/problems.hpp"

namespace craigcert::testing {

/// In `step`, x# is a variable's value before and x' after.
struct Program {
  std::string name;
  std::string declarations;  ///< Those with # are made for each time.
  std::string fixed;
  std::string start;
  std::string step;
  std::string error;

  static std::string at(const std::string& text, int time) {
    return std::regex_replace(std::regex_replace(text, std::regex("#"), std::to_string(time)),
                              std::regex("'"), std::to_string(time + 1));
  }

  TextProblem unrolled(int steps) const {
    TextProblem problem{fixed + at(declarations, 0), {at(start, 0)}, {}};
    for (int time = 0; time <= steps; ++time) {
      problem.declarations += at(declarations, time + 1);
      problem.parts.push_back(at(time < steps ? step : error, time));
      problem.parents.push_back(time + 1);
    }
    return problem;
  }
};

}  // namespace craigcert::testing
