#pragma once

#include <string>

#include "tests/support/problems.hpp"

namespace craigcert::testing {

struct History {
  std::string script;  ///< What was sent.
  std::string fault;   ///< Why its last reply is wrong, or nothing.
  int refutations = 0;
  int models = 0;
};

/// Sends lfsc-interpolate a random mix of assertions, pushes, pops and checks with and without assumptions.
/// z3 judges each verdict, model, core and list of interpolants.
History play_random_history(Dice& dice, const Family& kind, int moves);

struct Verdicts {
  std::string script;
  std::string fault;
  bool is_unknown = false;  ///< Where z3 has an answer.
};

/// Asserts one formula after another, some of them only for a while, and compares certified checks with z3's.
Verdicts play_verdicts(Dice& dice, const Family& kind);

}  // namespace craigcert::testing
