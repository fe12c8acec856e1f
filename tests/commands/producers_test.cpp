// Proofs by CVC4, over the signatures that its Debian package ships.
#include <gtest/gtest.h>

#include "tests/support/dice.hpp"
#include "tests/support/process.hpp"

namespace craigcert::testing {
namespace {

TEST(Producers, Cvc4sProofsCheckAndTheirCorruptionsDoNot) {
  const std::string check =
      "lfsc-check /usr/share/cvc4/{sat,smt,th_base,th_arrays,th_real,th_int,th_lira}.plf -";
  const Sandbox sandbox;
  std::size_t corrupted = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    Dice dice(seed);
    // Pigeonholes over a function need congruence and real search.
    const int holes = dice.between(2, 4);
    std::string script = "(set-logic QF_UF)(declare-sort U 0)(declare-fun f (U) U)";
    for (int i = 0; i <= holes; ++i)
      script += "(declare-fun h" + std::to_string(i) + " () U)(declare-fun b" + std::to_string(i) + " () U)";
    for (int bird = 0; bird <= holes; ++bird) {
      const std::string name = "b" + std::to_string(bird);
      script += "(assert (or";
      for (int hole = 0; hole < holes; ++hole) script += " (= " + name + " h" + std::to_string(hole) + ")";
      script += "))";
      for (int other = 0; other < bird; ++other) {
        const std::string second = "b" + std::to_string(other);
        script += dice.one_in(2) ? "(assert (not (= (f " + name + ") (f " + second + "))))"
                                 : "(assert (not (= " + second + " " + name + ")))";
      }
    }
    sandbox.write("problem.smt2", script + "(check-sat)");
    const Finished honest = sandbox.run(
        "cvc4 --dump-proofs --no-symmetry-breaker problem.smt2 | tail -n +2 | tee proof | " + check);
    EXPECT_EQ(honest.out, "success\n") << script << honest.err;
    for (const std::string edit :
         {"0,/(R _ _/s//(Q _ _/", "0,/(ast _/s//(asf _/", "0,/or_elim_1/s//or_elim_2/"}) {
      if (sandbox.run("sed '" + edit + "' proof > mutant; cmp -s proof mutant").status == 0) continue;
      EXPECT_EQ(sandbox.run(check + " < mutant").status, 1) << edit;
      ++corrupted;
    }
  }
  EXPECT_GE(corrupted, 24U);
}

}  // namespace
}  // namespace craigcert::testing
