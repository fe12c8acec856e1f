// The shape of replies: simplified, decomposed, and printed without let.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>

#include "tests/support/oracle.hpp"
#include "tests/support/problems.hpp"

namespace craigcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using Words = std::vector<std::string>;

constexpr const char* simplifying = "(set-option :simplify-interpolants true)";

std::string declared(const std::string& names, const std::string& sort) {
  std::string text;
  for (const char name : names) text += "(declare-const " + std::string(1, name) + " " + sort + ")";
  return text;
}

std::string interpolant(const std::string& preamble, const std::string& first, const std::string& second) {
  const std::string reply = run_script(preamble + "(get-interpolant " + first + " " + second + ")");
  return reply.substr(0, reply.size() - 1);
}

/// Between a formula and its negation, every interpolant is equivalent to the formula.
std::string simplified(const std::string& formula) {
  return interpolant(simplifying + declared("xy", "Int") + declared("pqr", "Bool"), formula,
                     "(not " + formula + ")");
}

TEST(Simplification, RemovesWhatTheContextDecides) {
  EXPECT_EQ(simplified("(or p (and p q))"), "p");
  EXPECT_EQ(simplified("(and (< x 3) (or (< x 9) q) (< x 5))"), "(< x 3)");
  EXPECT_EQ(simplified("(or (< (mod x 2) 0) p)"), "p");
  EXPECT_THAT(simplified("(and p (or (not p) q))"), ::testing::AnyOf("(and p q)", "(and q p)"));
}

TEST(Simplification, WritesEquationsAndRemainders) {
  EXPECT_EQ(simplified("(and (<= x y) (<= y x))"), "(= x y)");
  EXPECT_EQ(simplified("(or (< x y) (< y x))"), "(not (= x y))");
  const std::string preamble = simplifying + declared("xyz", "Int");
  EXPECT_EQ(interpolant(preamble, "(= x (* 2 y))", "(= (+ x 5) (* 2 z))"), "(= (mod x 2) 0)");
  EXPECT_EQ(simplified("(<= (+ x 1) (* 3 (div (+ x 1) 3)))"), "(= (mod x 3) 2)");
}

TEST(Simplification, IsOnUnlessItIsTurnedOff) {
  const std::string formula = "(and (< x 3) (< x 5))";
  EXPECT_EQ(interpolant(declared("x", "Int"), formula, "(not " + formula + ")"), "(< x 3)");
  EXPECT_THAT(interpolant("(set-option :simplify-interpolants off)" + declared("x", "Int"), formula,
                          "(not " + formula + ")"),
              HasSubstr("5"));
}

/// The one way to refute B needs all of A, whose atoms are shared, so the raw interpolant has A's clauses.
TEST(Simplification, DropsRepeatsAndSubsumedClausesFarApart) {
  std::string preamble = declared("pq", "Bool");
  std::string clauses = "(and (or p q)";
  for (int i = 0; i < 40; ++i) {
    preamble += "(declare-const a" + std::to_string(i) + " Bool)";
    clauses += " (or q a" + std::to_string(i) + " p) a" + std::to_string(i % 20);
  }
  const std::string found = interpolant(preamble, clauses + ")", "(not " + clauses + "))");
  EXPECT_EQ(items_of(found).size(), 22U) << found;
}

TEST(Simplification, HandlesDeepAlternation) {
  constexpr int depth = 20000;
  std::string preamble = "(set-option :simplify-interpolants thorough)";
  std::string formula;
  for (int i = 0; i < depth; ++i) {
    preamble += "(declare-const a" + std::to_string(i) + " Bool)";
    formula += (i % 2 == 0 ? "(and a" : "(or a") + std::to_string(i) + " ";
  }
  formula += "a" + std::to_string(depth - 2) + std::string(depth, ')');
  const std::string found = interpolant(preamble, formula, "(not " + formula + ")");
  EXPECT_THAT(found, HasSubstr("a19998"));
  EXPECT_THAT(found, Not(HasSubstr("a19999")));
}

TEST(Simplification, StatedCertificatesCheck) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const TextProblem problem = Generator(dice, dice.pick(families()), dice.between(1, 4)).unsatisfiable();
    Prover prover({.explicit_certificates = true});
    prover.load(problem.declarations);
    for (const std::string& part : problem.parts) prover.add_part(prover.parse(part));
    const Interpolation result = prover.interpolate(problem.parents);
    EXPECT_THAT(result.certificate, Not(::testing::ContainsRegex("\\(interpolants? _")));
    EXPECT_EQ(fault_of(problem, check_certificate(result.certificate)), "");
  }
}

TEST(Engines, RefuseAStrengthThatTheyCannotHonour) {
  const auto reply = [](Settings::Method engine, const std::string& option) {
    return run_script("(set-option :interpolation-lra-algorithm " + option +
                          ")(declare-const x Int)(get-interpolant (< x 0) (> x 5))",
                      {.engine = engine});
  };
  EXPECT_THAT(reply(Settings::Method::model, "0"), HasSubstr("cannot honour a strength"));
  EXPECT_THAT(reply(Settings::Method::uniform, "2"), HasSubstr("only the strongest"));
  EXPECT_THAT(reply(Settings::Method::uniform, "0"), Not(HasSubstr("error")));
  EXPECT_THAT(run_script("(declare-const p Bool)(get-interpolant p (not p))",
                         {Settings::Method::model, Settings::Bias::weak}),
              HasSubstr("error"));
}

class Simplified : public ::testing::TestWithParam<Family> {};

TEST_P(Simplified, InterpolantsAreEquivalentToTheRawOnes) {
  for (unsigned seed = 0; seed < 25; ++seed) {
    Dice dice(seed);
    const TextProblem problem = Generator(dice, GetParam(), dice.between(2, 5)).unsatisfiable();
    const std::string raw = run_script("(set-option :simplify-interpolants off)" + problem.script());
    const std::string reply = run_script(simplifying + problem.script());
    ASSERT_EQ(fault_of_reply(problem, reply), "") << problem.script();
    if (reply == raw) continue;
    const Words before = items_of(raw.substr(raw.find('(')));
    const Words after = items_of(reply.substr(reply.find('(')));
    for (std::size_t cut = 0; cut < before.size(); ++cut)
      EXPECT_NE(oracle().check(problem.declarations, {"(distinct " + before[cut] + " " + after[cut] + ")"}),
                "sat");
  }
}

INSTANTIATE_TEST_SUITE_P(Random, Simplified, ::testing::ValuesIn(families()),
                         [](const auto& test) { return test.param.name; });

std::string with_algorithm(int number, const std::string& first, const std::string& second) {
  return interpolant(
      "(set-option :interpolation-lra-algorithm " + std::to_string(number) + ")" + declared("abcuv", "Real"),
      first, second);
}

void expect_equivalent(const std::string& found, const std::string& expected) {
  EXPECT_EQ(oracle().check(declared("abc", "Real"), {"(distinct " + found + " " + expected + ")"}), "unsat")
      << found;
}

TEST(DecomposedFarkas, KeepsIndependentBoundsApart) {
  const std::string bounds = "(and (<= 0 u a) (<= 1 v b))";
  expect_equivalent(with_algorithm(0, bounds, "(< (+ a b) 1)"), "(<= 1 (+ a b))");
  expect_equivalent(with_algorithm(4, bounds, "(< (+ a b) 1)"), "(and (<= 0 a) (<= 1 b))");
  expect_equivalent(with_algorithm(5, "(< (+ a b) 1)", bounds), "(or (< a 0) (< b 1))");
}

TEST(DecomposedFarkas, UsesOneBoundInSeveralPieces) {
  expect_equivalent(with_algorithm(4, "(and (<= c u) (<= u a) (<= u b))", "(< (+ a b) (* 2 c))"),
                    "(and (<= c a) (<= c b))");
}

TEST(DecomposedFarkas, AnEquationMayServeInBothDirections) {
  Dice dice(86);
  const int algorithm = dice.one_in(2) ? 4 : 5;
  const TextProblem problem =
      Generator(dice, family("uflia"), dice.one_in(2) ? 2 : dice.between(3, 6)).unsatisfiable();
  const std::string option = "(set-option :interpolation-lra-algorithm " + std::to_string(algorithm) + ")";
  EXPECT_EQ(fault_of_reply(problem, run_script(option + problem.script())), "");
}

/// Each level uses the one below it twice.
std::string shared_tower(int levels) {
  std::string script =
      "(declare-sort U 0)(declare-fun f (U U) U)(declare-fun p (U) Bool)(declare-const t0 U)";
  for (int i = 0; i < levels; ++i)
    script += "(define-fun t" + std::to_string(i + 1) + " () U (f t" + std::to_string(i) + " t" +
              std::to_string(i) + "))";
  const std::string top = "(p t" + std::to_string(levels) + ")";
  return script + "(get-interpolant " + top + " (not " + top + "))";
}

TEST(Printing, WithoutSharingHasNoLet) {
  const std::string option = "(set-option :print-terms-cse false)";
  EXPECT_THAT(run_script(shared_tower(2)), HasSubstr("(let "));
  EXPECT_EQ(run_script(option + shared_tower(2)), "(p (f (f t0 t0) (f t0 t0)))\n");
  EXPECT_THAT(run_script(option + shared_tower(200) + "(check-sat)"),
              ::testing::MatchesRegex(".*over 64 MB.*\nsat\n"));
  EXPECT_THAT(run_script(shared_tower(200)), Not(HasSubstr("error")));
}

}  // namespace
}  // namespace craigcert::testing
