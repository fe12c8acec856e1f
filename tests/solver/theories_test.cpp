// Constant arrays, Int with Real, products and quantifiers; and random problems with those or bit-vectors.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>

#include "tests/support/history.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

using Words = std::vector<std::string>;
using ::testing::HasSubstr;

constexpr const char* declarations =
    "(declare-sort U 0)(declare-fun f (Int) Int)(declare-fun p (U) Bool)(declare-fun u () U)"
    "(declare-fun v () U)(declare-fun i () Int)(declare-fun j () Int)(declare-fun k () Int)"
    "(declare-fun x () Real)(declare-fun y () Real)(declare-fun b () Bool)"
    "(declare-fun m () (Array Int Int))(declare-fun n () (Array Int Int))";

std::string replies(const std::string& commands) {
  Settings settings;
  settings.timeout_seconds = 20;
  return run_script(declarations + commands, settings);
}

TEST(Theories, GiveTheRightVerdict) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"(= (select ((as const (Array Int Int)) 1) i) 2)", "unsat"},
      {"(= (store ((as const (Array Int Int)) 1) i 2) ((as const (Array Int Int)) 2))", "unsat"},
      // Two stores cover all Boolean indices, and one does not.
      {"(= (store (store ((as const (Array Bool Int)) 1) b 2) (not b) 2) ((as const (Array Bool Int)) 2))",
       "sat"},
      {"(= (store ((as const (Array Bool Int)) 1) b 2) ((as const (Array Bool Int)) 2))", "unsat"},
      // A declared sort may have a single element.
      {"(= (store ((as const (Array U Int)) 1) u 2) ((as const (Array U Int)) 2))", "sat"},
      {"(and (distinct u v) (= (store ((as const (Array U Int)) 1) u 2) ((as const (Array U Int)) 2)))",
       "unsat"},
      {"(< 0.0 (to_real i) 1.0)", "unsat"},
      {"(and (= i (to_int (- 0.5))) (distinct i (- 1)))", "unsat"},
      {"(and (is_int x) (< i x (+ i 1)))", "unsat"},
      {"(and (not (is_int x)) (is_int (* 2 x)))", "sat"},
      {"(and (= (div i 0) 1) (= (div j 0) 2) (= (mod i 0) (- 5)) (= (/ x 0.0) 3.0))", "sat"},
      {"(and (= i j) (distinct (div i 0) (div j 0)))", "unsat"},
      {"(or (distinct (rem 7 (- 2)) (- 1)) (distinct (rem (- 7) 2) 1))", "unsat"},
      {"(= (* (ite b 2 4) i) 7)", "unsat"},
      {"(< (* x x) 0.0)", "unsat"},
      {"(and (= (* i j) 12) (< 2 i j))", "sat"},
      {"(and (< 0 j) (<= j (mod i j)))", "unsat"},
      {"(= (* x x) 2.0)", "unknown"},
      {"(and (forall ((z U)) (p z)) (not (p u)))", "unsat"},
      {"(and (forall ((z Int)) (=> (<= 0 z 9) (= (f z) z))) (= (f 10) 0))", "sat"},
      {"(and (exists ((z Int)) (< i z j)) (= j (+ i 1)))", "unsat"},
      {"(and (forall ((z Int)) (! (< (f z) (f (+ z 1))) :pattern ((f z)))) (= (f 0) 0))", "unknown"}};
  for (const auto& [formula, verdict] : cases)
    EXPECT_EQ(replies("(set-option :certify-all true)(assert " + formula + ")(check-sat)"), verdict + "\n")
        << formula;
}

TEST(Theories, HaveInterpolants) {
  const std::vector<Words> cases{
      {"(= m ((as const (Array Int Int)) 0))", "(= n (store m i 1))", "(< (select n j) 0)"},
      {"(and (= x (to_real i)) (< 0 i))", "(= y (* 2.0 x))", "(< y 2.0)"},
      {"(= x (to_real i))", "(and (< j x) (< x (+ j 1)))"},
      {"(and (< j x) (< x (+ j 1)))", "(= x (to_real i))"},
      {"(and (< 0 i) (= k (* i i)))", "(<= k 0)"},
      {"(forall ((z Int)) (< 0 (f z)))", "(= j (f i))", "(< j 0)"},
      {"(exists ((z U)) (p z))", "(forall ((z U)) (not (p z)))"},
      {"(forall ((z Int)) (exists ((w Int)) (< z (f w))))", "(forall ((z Int)) (< (f z) k))"}};
  for (const Words& parts : cases) {
    TextProblem problem{declarations, parts, {1}, true};
    if (parts.size() == 3) problem.parents.push_back(2);
    EXPECT_EQ(fault_of_reply(problem, replies(problem.commands())), "") << parts[0];
  }
}

TEST(Theories, MacrosCannotNestQuantifiersPastTheLimit) {
  std::string script = "(define-fun q0 ((c Bool)) Bool (exists ((z U)) (and (p z) c)))";
  for (int level = 0; level < 13; ++level) {
    const std::string inner = "(q" + std::to_string(level);
    script += "(define-fun q" + std::to_string(level + 1) + " ((c Bool)) Bool ";
    script.append(inner).append(" ").append(inner).append(" c)))");
  }
  EXPECT_THAT(replies(script), HasSubstr("more than 1000 nested variables"));
}

TEST(Theories, APatternCannotHideAChainOfQuantifiers) {
  constexpr std::size_t length = 30000;
  std::string script =
      "(declare-fun r (Int Bool) Bool)"
      "(define-fun w ((l Int) (c Bool)) Bool (forall ((z Int)) (! (< l (f z)) :pattern ((r z "
      "c)))))(define-fun all ((c Bool)) Bool";
  for (std::size_t level = 0; level < length; ++level) script += " (w " + std::to_string(level);
  EXPECT_EQ(
      replies(script + " c" + std::string(length, ')') + ")(assert (and (all b) (= (f 0) 0)))(check-sat)"),
      "unsat\n");
}

TEST(Theories, AreInTheLibrary) {
  Prover prover;
  prover.load(declarations);
  prover.add_part(prover.parse("(forall ((z U)) (p z))"));
  prover.add_part(prover.parse("(not (p u))"));
  EXPECT_THAT(prover.print(prover.interpolate().interpolants.at(0)), HasSubstr("(forall "));
  prover.keep_parts(0);
  prover.add_part(prover.parse("(= (* x x) 2.0)"));
  EXPECT_THROW(prover.is_satisfiable(), LimitError);
}

class EveryExtra : public ::testing::TestWithParam<Family> {};

TEST_P(EveryExtra, InterpolantsAreCertified) {
  int answered = 0;
  constexpr int problems = 20;
  for (unsigned seed = 0; seed < problems; ++seed) {
    Dice dice(seed);
    const std::size_t parts = dice.one_in(2) ? 2 : dice.between(3, 6);
    const TextProblem problem = Generator(dice, GetParam(), parts).unsatisfiable();
    const std::string reply = run_script(problem.script());
    if (GetParam().is_undecidable() && reply.starts_with("unknown")) continue;
    ++answered;
    EXPECT_EQ(fault_of_reply(problem, reply), "") << problem.script();
  }
  EXPECT_GT(answered, problems / 2);
}

TEST_P(EveryExtra, VerdictsAgreeWithZ3) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    Dice dice(seed);
    const Verdicts verdicts = play_verdicts(dice, GetParam());
    EXPECT_EQ(verdicts.fault, "") << verdicts.script;
  }
}

INSTANTIATE_TEST_SUITE_P(Random, EveryExtra, ::testing::ValuesIn(families_with_extras()),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace craigcert::testing
