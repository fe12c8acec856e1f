#pragma once

#include <string>

namespace craigcert::testing {

/// Declares and asserts that one bird more than there are holes sits alone. Refuting that takes long.
inline std::string pigeons(int holes) {
  std::string script = "(declare-sort Spot 0)";
  std::string birds;
  for (int hole = 0; hole < holes; ++hole) script += "(declare-const hole" + std::to_string(hole) + " Spot)";
  for (int number = 0; number <= holes; ++number) {
    const std::string bird = " bird" + std::to_string(number);
    birds += bird;
    script += "(declare-const" + bird + " Spot)(assert (or";
    for (int hole = 0; hole < holes; ++hole) script += " (=" + bird + " hole" + std::to_string(hole) + ")";
    script += "))";
  }
  return script + "(assert (distinct" + birds + "))";
}

}  // namespace craigcert::testing
