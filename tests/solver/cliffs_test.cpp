// Problems with short proofs that a plain search misses. The limits count work, so they hold on any machine.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>
#include <regex>

#include "tests/support/chains.hpp"
#include "tests/support/process.hpp"
#include "tests/support/program.hpp"

namespace craigcert::testing {
namespace {

constexpr const char* work_limit = "(set-option :reproducible-resource-limit 20000000)";

const std::vector<Program>& programs() {
  const std::string numbers = "(declare-fun x# () Int)(declare-fun y# () Int)";
  const std::string objects = "(declare-fun x# () U)(declare-fun y# () U)(declare-fun z# () U)";
  const std::string sort = "(declare-sort U 0)(declare-fun g (U) U)(declare-fun h (U) U)(declare-fun r () U)";
  static const std::vector<Program> all{
      {"sums", numbers, "", "(= x# 0)", "(or (= x' (+ x# 3)) (= x' (+ x# 11)) (= x' (- x# 2)))",
       "(> x# 660)"},
      {"relations", numbers, "", "(= x# y#)",
       "(or (and (= x' (+ x# 4)) (= y' (+ y# 4))) (and (= x' (- x# 1)) (= y' (+ y# 7))))", "(> x# y#)"},
      {"remainders", numbers, "", "(= x# 2)", "(or (= x' (+ x# 5)) (= x' (- x# (* 10 y#))))",
       "(= x# (* 5 y#))"},
      {"diamonds", objects, sort, "(= x# r)", "(or (= x# y# x') (= x# z# x'))", "(distinct x# r)"},
      {"congruences", objects, sort, "(= x# y#)",
       "(or (and (= x' (g x#)) (= y' (g y#))) (and (= x' (h y#)) (= y' (h x#))))", "(distinct x# y#)"},
      {"stores", "(declare-fun x# () Int)(declare-fun m# () (Array Int Int))", "(declare-fun k () Int)",
       "(= x# k)", "(and (= m' (store m# x# 7)) (= x' (+ x# 1)))", "(distinct (select m# (+ k 2)) 7)"}};
  return all;
}

class Unrolled : public ::testing::TestWithParam<Program> {};

TEST_P(Unrolled, SixtyStepsAreInterpolated) {
  const TextProblem problem = GetParam().unrolled(60);
  const std::string reply = run_script(work_limit + problem.script());
  EXPECT_EQ(fault_of_reply(problem, reply), "");
  EXPECT_EQ(run_script(problem.script()), reply);
}

TEST_P(Unrolled, EveryDepthIsRefutedUntilTheStartIsPopped) {
  const Program& program = GetParam();
  const TextProblem problem = program.unrolled(60);
  std::string script = work_limit + problem.declarations + "(push 1)(assert " + problem.parts[0] + ")";
  std::string expected;
  for (int depth = 1; depth <= 60; ++depth) {
    script += "(assert " + problem.parts[depth] + ")";
    if (depth < 3) continue;
    script += "(push 1)(assert " + Program::at(program.error, depth) + ")(check-sat)(pop 1)";
    expected += "unsat\n";
  }
  script += "(pop 1)";
  for (int depth = 1; depth <= 61; ++depth) script += "(assert " + problem.parts[depth] + ")";
  EXPECT_EQ(run_script(script + "(check-sat)"), expected + "sat\n");
}

INSTANTIATE_TEST_SUITE_P(Programs, Unrolled, ::testing::ValuesIn(programs()),
                         [](const auto& test) { return test.param.name; });

class Chains : public ::testing::TestWithParam<Family> {};

TEST_P(Chains, AreRefutedFromCutToCut) {
  int refuted = 0;
  for (unsigned seed = 0; seed < 10; ++seed) {
    Dice dice(seed);
    const TextProblem problem = random_chain(dice, GetParam(), dice.between(3, 6));
    const std::optional<std::string> fault = fault_of_cut_search(problem);
    EXPECT_EQ(fault.value_or(""), "") << problem.script();
    refuted += fault ? 1 : 0;
  }
  EXPECT_GE(refuted, 5);
}

INSTANTIATE_TEST_SUITE_P(Random, Chains, ::testing::ValuesIn(families()),
                         [](const auto& test) { return test.param.name; });

std::string repeated(const std::string& pattern, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += Program::at(pattern, i);
  return text;
}

std::string verdict(const std::string& commands) { return run_script(work_limit + commands + "(check-sat)"); }

TEST(Integers, DivisibilityIsNotAListOfValues) {
  const TextProblem problem{
      "(declare-fun n () Int)(declare-fun size () Int)(declare-fun low () Int)",
      {"(and (<= 0 n 5000) (= size (* 11 n)))", "(and (= low (mod (+ size 22) 131072)) (= (mod low 11) 4))"},
      {1}};
  const std::string reply = run_script(work_limit + problem.script());
  EXPECT_EQ(fault_of_reply(problem, reply), "");
  EXPECT_LT(reply.size(), 500U);
}

TEST(Integers, WideUnboundedSystemsGetAModel) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    std::string script = repeated("(declare-const u# Int)", 12);
    // Each holds with room to spare far out along the diagonal, and not at the origin.
    for (int row = 0; row < 30; ++row) {
      script += "(assert (> (+ (* 90 u" + std::to_string(dice.roll(12)) + ")";
      for (int i = 0; i < 2; ++i)
        script += Program::at(" (* -#", dice.between(7, 43)) + Program::at(" u#)", dice.roll(12));
      script += Program::at(") #))", dice.roll(50));
    }
    EXPECT_EQ(verdict(script), "sat\n") << script;
  }
}

TEST(Integers, BranchingDoesNotDrift) {
  EXPECT_EQ(run_script("(set-option :reproducible-resource-limit 200000)" +
                       read_file(source_path("tests/solver/drifting.smt2"))),
            "sat\n");
}

TEST(Integers, ManyDisequalitiesAreCheap) {
  const std::string slots = repeated("(declare-const c# Int)(assert (<= 0 c# 79))", 80);
  EXPECT_EQ(verdict(slots + "(assert (distinct" + repeated(" c#", 80) + "))"), "sat\n");
  const std::string crowded = repeated("(declare-const c# Int)(assert (<= 0 c# 3))", 5);
  EXPECT_EQ(verdict(crowded + "(assert (distinct" + repeated(" c#", 5) + "))"), "unsat\n");
}

TEST(Combination, DeepApplicationsGetAModel) {
  const std::string deep = repeated("(f ", 5000) + "x" + std::string(5000, ')');
  EXPECT_EQ(
      verdict("(declare-fun f (Int) Int)(declare-const x Int)(assert (= x (f (f (f x)))))(assert (< x " +
              deep + "))"),
      "sat\n");
}

}  // namespace
}  // namespace craigcert::testing
