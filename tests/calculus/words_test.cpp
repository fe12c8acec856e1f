// What the rules of bit_vectors.plf conclude is true: for all values up to 4 bits, and by z3 for random wider
// ones.
#include <gtest/gtest.h>

#include <regex>

#include "checker/models/evaluation.hpp"
#include "checker/script/script.hpp"
#include "tests/calculus/bench.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/words.hpp"

namespace craigcert::testing {
namespace {

using Texts = std::vector<std::string>;
using smt::WordOp;

std::string numeral(const Rational& value, int width) {
  return "(word " + std::to_string(width) + " " + value.to_string() + ")";
}

std::string variable(int number, int width) {
  return "(bound " + std::to_string(number) + " (BitVec " + std::to_string(width) + "))";
}

std::string applied(smt::WordOperator chosen, int width, const std::string& x, const std::string& y) {
  const std::string size = " " + std::to_string(width) + ")";
  const std::string name = chosen.op == WordOp::concat
                               ? "(concat" + size
                               : std::regex_replace(spelling(chosen), std::regex("\\(_ "), "(");
  const std::string first = "(apply (on_words " + name + size + " " + x + ")";
  return chosen.arity() == 1 ? first : "(apply " + first + " " + y + ")";
}

/// Every use of a rule that might fit the operation. Its circuit is tested one bit at a time.
Texts proofs_about(smt::WordOperator chosen, int width, const std::string& x, const std::string& y,
                   const std::vector<Rational>& values) {
  const std::string term = applied(chosen, width, x, y);
  Texts proofs{"(word_operator _ " + term + ")", "(word_range _ _ " + term + ")",
               "(word_commutes _ " + term + ")"};
  const auto bits = static_cast<int>(smt::result_width(chosen, width, width));
  for (const Rational& value : values) {
    const std::string position = bitwise_and(value, 127).to_string();
    const std::string bit = applied(
        {WordOp::extract, 0, 0}, bits,
        applied({WordOp::rotate_right, static_cast<std::uint32_t>(std::stoi(position))}, bits, term, ""), "");
    proofs.insert(proofs.end(), {"(word_case _ " + term + " " + numeral(value, width) + ")",
                                 "(word_split _ " + term + " " + position + ")",
                                 "(to_circuit (= " + bit + " (word 1 1)) _)",
                                 "(from_circuit (= " + bit + " (word 1 1)) _)"});
  }
  if (chosen.op != WordOp::bvadd) return proofs;
  const std::string sides = x + " " + y + ") _)";
  for (const char* start : {"(to_circuit (= ", "(to_circuit (< ", "(to_circuit (<= ", "(from_circuit (= ",
                            "(from_circuit (< ", "(from_circuit (<= "})
    proofs.push_back(start + sides);
  return proofs;
}

/// An ill-sorted one counts as false.
std::optional<std::string> conclusion(Bench& bench, const std::string& proof) {
  const std::optional<lfsc::Term> type = bench.infer("", proof);
  return type ? std::optional(bench.smtlib(bench.child(*type, 0)).value_or("false")) : std::nullopt;
}

bool evaluates_to_true(const std::string& formula) {
  Budget budget;
  smt::Script script(budget);
  smt::ExpressionReader reader("formula", formula);
  const smt::Term term = script.term_reader().read(reader.next().value());
  return smt::Evaluation(script.bank(), budget).holds(term);
}

/// The first accepted proof whose conclusion fails for some values.
std::string search_exhaustively(Bench& bench, int width, std::map<std::string, int>& accepted) {
  Dice dice(1);
  std::vector<Rational> values;
  Texts numerals;
  for (int value = 0; value < 1 << width; ++value)
    numerals.push_back(numeral(values.emplace_back(value), width));
  const std::string sort = " (_ BitVec " + std::to_string(width) + "))";
  const std::string start = "(forall ((?x0" + sort + " (?x1" + sort + ") ";
  for (const smt::WordOperator chosen : word_operators(width, dice)) {
    Texts proofs = proofs_about(chosen, width, variable(0, width), variable(1, width), values);
    // The programs calculate on numerals.
    for (std::size_t i = 0; i < numerals.size(); ++i) {
      for (const Texts& more : {proofs_about(chosen, width, numerals[i], variable(1, width), {values[i]}),
                                proofs_about(chosen, width, variable(0, width), numerals[i], {values[i]})})
        proofs.insert(proofs.end(), more.begin(), more.end());
    }
    for (const std::string& proof : proofs) {
      const std::optional<std::string> formula = conclusion(bench, proof);
      if (formula && !evaluates_to_true(start + *formula + ")")) return proof;
      accepted[proof.substr(1, proof.find(' ') - 1)] += formula ? 1 : 0;
    }
  }
  return "";
}

TEST(WordRules, HoldForAllValuesOfUpToFourBits) {
  Bench bench;
  std::map<std::string, int> accepted;
  for (int width = 1; width <= 4; ++width) EXPECT_EQ(search_exhaustively(bench, width, accepted), "");
  EXPECT_EQ(accepted.size(), 7U);
  for (const auto& [rule, count] : accepted) EXPECT_GT(count, 10) << rule;
}

/// This z3 lacks the overflow predicates, so they are defined by exact results.
std::string overflow_definitions(int width) {
  std::string text =
      "(define-fun u ((x W)) Int (bv2nat x))(define-fun s ((x W)) Int (- (u x) (ite (bvslt x (_ bv0 N)) M "
      "0)))"
      "(define-fun out ((n Int)) Bool (not (<= (- M) (* 2 n) (- M 1))))(define-fun bvnego ((x W)) Bool (out "
      "(- (s x))))";
  for (const auto& [name, body] :
       std::map<std::string, std::string>{{"bvuaddo", "(>= (+ (u x) (u y)) M)"},
                                          {"bvusubo", "(< (u x) (u y))"},
                                          {"bvumulo", "(>= (* (u x) (u y)) M)"},
                                          {"bvsaddo", "(out (+ (s x) (s y)))"},
                                          {"bvssubo", "(out (- (s x) (s y)))"},
                                          {"bvsmulo", "(out (* (s x) (s y)))"},
                                          {"bvsdivo", "(and (= (s y) (- 1)) (bvnego x))"}})
    text.append("(define-fun ").append(name).append(" ((x W) (y W)) Bool ").append(body).append(")");
  text = std::regex_replace(std::regex_replace(text, std::regex("W"), "(_ BitVec N)"), std::regex("N"),
                            std::to_string(width));
  return std::regex_replace(text, std::regex("M"), Rational::power_of_two(width).to_string());
}

TEST(WordRules, HoldForZ3AndTheEvaluatorAtRandomValuesOfUpTo128Bits) {
  Bench bench;
  Dice dice(2);
  int tested = 0;
  for (const int width : {1, 3, 5, 7, 8, 13, 31, 32, 33, 64, 65, 128}) {
    const std::string definitions = overflow_definitions(width);
    for (const smt::WordOperator chosen : word_operators(width, dice)) {
      const Rational second = random_word(width, dice);
      const std::string start = "(let ((?x0 " + word_text(random_word(width, dice), width) + ") (?x1 " +
                                word_text(second, width) + ")) ";
      std::string all = "(and true";
      for (const std::string& proof :
           proofs_about(chosen, width, variable(0, width), variable(1, width), {second})) {
        const std::optional<std::string> formula = conclusion(bench, proof);
        all += formula ? " " + *formula : "";
        tested += formula ? 1 : 0;
      }
      all = start + all.append("))");
      EXPECT_EQ(oracle().check(definitions, {"(not " + all + ")"}), "unsat") << spelling(chosen) << start;
      EXPECT_TRUE(evaluates_to_true(all)) << spelling(chosen) << start;
    }
  }
  EXPECT_GT(tested, 1500);
}

TEST(WordRules, FaultyOnesAreCaught) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"(ite (< sum modulus)", "(ite (<= sum modulus)"},
      {"(and (= q (ones w)) (= r x))", "(and (= q (word w 0)) (= r x))"},
      {"(bvsrem (negated_if (negative x)", "(bvsrem (negated_if (negative y)"},
      {"(mp_ifneg (minus n half) false true)", "(mp_ifneg (minus half n) true false)"},
      {"(= (natural t) (upper_bits n x)) (= t (word w 0))", "(= (natural t) (upper_bits n x)) (= t x)"},
      {"(match o (bvmul (binary o y x)))", "(binary bvmul y x)"},
      {"(binary o (slice top k x) (slice top k y))", "(slice top k x)"},
      {"(choose differ carry x)", "(choose differ x carry)"},
      {"(selected (any_of ys) (numeral_bits 0 w) xs)", "xs"},
      {"(bits y) true)) ((< x y)", "(bits y) false)) ((< x y)"}};
  for (const auto& [correct, faulty] : faults) {
    Bench bench(mutated_signature(correct, faulty).value());
    std::map<std::string, int> accepted;
    EXPECT_NE(search_exhaustively(bench, 2, accepted), "") << faulty;
  }
}

}  // namespace
}  // namespace craigcert::testing
