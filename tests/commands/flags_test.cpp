// Empty values, and the flags of other solvers.
#include "tests/support/pigeons.hpp"
#include "tests/support/shell.hpp"

namespace craigcert::testing {
namespace {

class Flags : public ShellTest {};

TEST_F(Flags, AnEmptyValueIsMisuse) {
  for (const std::string flag :
       {"--problem", "--interpolants", "--implies", "--signature", "--query", "--max-memory"}) {
    expect("lfsc-check " + flag + " '' proofs/counter.plf", 2, "empty");
    expect("lfsc-check " + flag + "= proofs/counter.smt2 proofs/counter.plf", 2, "empty");
  }
  for (const std::string command :
       {"lfsc-interpolate --verify", "lfsc-interpolate --certificates", "lfsc-interpolate --dot",
        "lfsc-lift --refutation", "lfsc-lift --interpolants", "lfsc-lift -o"}) {
    expect(command + " '' proofs/counter.smt2", 2, "empty");
  }
  expect("lfsc-check --timeout '' proofs/counter.plf", 2, "a number of seconds");
  expect("lfsc-check --print-signatures --problem proofs/counter.smt2 proofs/counter.plf", 2,
         "checks nothing");
  expect("lfsc-check --problem - - < proofs/counter.smt2", 2, "standard input");
}

TEST_F(Flags, OfOtherSolversAreAccepted) {
  for (const std::string flags :
       {"-theory.bv.eager=false -preprocessor.simplification=0", "-nw -in -smt2 smt.mbqi=false",
        "--incremental --lang smt2 --produce-models", "--lang=smt2.6", "--no-incremental --no-strict-parsing",
        "+incremental +stdin -inputFormat=smtlib"}) {
    expect("lfsc-interpolate " + flags + " < proofs/counter.smt2", 0, "unsat\n((<= 0 x) (<= 1 y))\n");
  }
  expect("echo '(push 1)' | lfsc-interpolate --print-success", 0, "success\n");
  for (const std::string flag : {"--strenght", "--incrementl", "-theory", "-T:soon", "-t:", "--lang=sygus2"})
    expect("lfsc-interpolate " + flag + " proofs/counter.smt2", 2, "see --help");
}

TEST_F(Flags, TheirTimeLimitsTakeEffect) {
  write("hard.smt2", "(reset)" + pigeons(14) + "(check-sat)(echo \"on\")");
  for (const std::string flag : {"-t:200", "--tlimit-per 200"})
    expect("lfsc-interpolate " + flag + " hard.smt2", 3, "unknown\n\"on\"\n");
  for (const std::string flag : {"-T:1", "--tlimit=500"})
    EXPECT_EQ(run("lfsc-interpolate " + flag + " hard.smt2").out, "unknown\n");
}

}  // namespace
}  // namespace craigcert::testing
