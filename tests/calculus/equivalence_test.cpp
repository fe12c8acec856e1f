// Whatever the rules of equivalence.plf derive without a hypothesis, z3 finds equivalent.
#include <map>

#include "tests/calculus/bench.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

using Words = std::vector<std::string>;

struct Formula {
  std::string head;
  std::vector<Formula> operands{};

  std::string text() const {
    std::string all = head;
    for (const Formula& operand : operands) all += " " + operand.text();
    return operands.empty() ? all : "(" + all + ")";
  }
};

class Rewritings {
 public:
  Rewritings(Bench& bench, Dice& dice) : bench_(bench), dice_(dice) {}

  /// Returns an accepted proof whose conclusion is wrong, if it finds one.
  std::string search(int attempts) {
    for (; attempts > 0; --attempts) {
      binders_.clear();
      const std::array sides{formula(3), formula(1)};
      const std::string proof = "(restate _ _ _ given (agree_cuts _ _ _ _ (agree_each _ _ " +
                                rewrite(sides[0], 0) + ") (agree_each _ _ " + rewrite(sides[1], 0) + ")))";
      binders_ +=
          "(% given (interpolants (cuts (each " + sides[0].text() + ") (each " + sides[1].text() + "))) ";
      const auto type = bench_.infer(binders_, proof);
      for (std::size_t cut = 0; type && cut < 2; ++cut) {
        const std::string result = bench_.smtlib(bench_.formula_at(bench_.child(*type, 0), cut, 2)).value();
        if (result == sides.at(cut).text()) continue;
        ++changed;
        if (oracle().check(declarations, {"(distinct " + sides.at(cut).text() + " " + result + ")"}) !=
            "unsat")
          return proof;
      }
    }
    return "";
  }

  int changed = 0;

 private:
  static constexpr const char* declarations = "(declare-const p Bool)(declare-const q Bool)";

  Formula formula(int depth) {
    if (depth == 0 || dice_.one_in(4)) return {dice_.pick(Words{"p", "p", "p", "p", "q", "true", "false"})};
    if (dice_.one_in(5)) return {"not", {formula(depth - 1)}};
    return {dice_.pick(Words{"and", "or", "=>"}), {formula(depth - 1), formula(depth - 1)}};
  }

  std::string path() {
    return dice_.one_in(2) ? "here" : "(" + dice_.pick(Words{"left ", "right "}) + path() + ")";
  }

  std::string decided(int hypotheses) {
    return "(decided _ _ _ h" + std::to_string(dice_.roll(hypotheses)) + " " + path() + ")";
  }

  std::string atom(const std::string& meaning) {
    std::string name = "atom" + std::to_string(binders_.size());
    binders_ += "(% v" + name + " variable (% " + name + " (atom v" + name + " (means " + meaning + " A)) ";
    return name;
  }

  /// Resolves the claim `condition => (own = true)` from gates, which is right only if the two are the same.
  std::string by_clause(const std::string& own, int hypotheses) {
    const std::string condition = dice_.pick(Words{own, "q"});
    const std::string equation = atom("(= " + own + " true)");
    const std::string claim = atom("(=> " + condition + " (= " + own + " true))");
    const std::string premise = atom(condition);
    const Words gates{"(right here) (with _ _ _ " + claim + " (with_not _ _ _ " + equation + " end))",
                      "(left here) (with _ _ _ " + equation + " (with_not _ _ _ " + premise + " end))",
                      "(left here) (with _ _ _ " + claim + " (with _ _ _ " + premise + " end))"};
    std::string chain;
    for (const std::string& gate : gates) chain += "(valid_by _ _ (gate _ " + gate + ") ";
    return "(by_clause _ _ _ _ _ (resolve_valid _ _ " + chain + "valid_done)))) " + decided(hypotheses) + ")";
  }

  std::string rewrite(const Formula& own, int hypotheses) {
    if (dice_.one_in(10))
      return "(then _ _ _ (unchanged " + own.text() + ") " + rewrite(own, hypotheses) + ")";
    if (hypotheses > 0 && own.head == "p" && dice_.one_in(3))
      return dice_.one_in(3) ? by_clause("p", hypotheses) : decided(hypotheses);
    if (own.operands.empty()) return "(unchanged " + own.text() + ")";
    if (own.head == "not") return "(in_not _ _ _ " + rewrite(own.operands[0], hypotheses) + ")";
    std::string text = own.head == "=>" ? "(in_implies" : "(in_" + own.head;
    text += " " + own.operands[0].text() + " " + own.operands[1].text() + " _ _ _";
    for (const Formula& operand : own.operands)
      text += " (\\ h" + std::to_string(hypotheses) + " " + rewrite(operand, hypotheses + 1) + ")";
    return text + ")";
  }

  Bench& bench_;
  Dice& dice_;
  std::string binders_;
};

TEST(Equivalence, RewritingKeepsTheMeaning) {
  Bench bench;
  Dice dice(3);
  Rewritings rewritings(bench, dice);
  EXPECT_EQ(rewritings.search(4000), "");
  EXPECT_GT(rewritings.changed, 500);
}

TEST(Equivalence, FaultyRulesAreCaught) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"(! v (! h (holds p2) (equivalent q q2)) (! r (^ (conjoin",
       "(! v (! h (holds p) (equivalent q q2)) (! r (^ (conjoin"},
      {"(holds (not p2)) (equivalent q q2)", "(holds p2) (equivalent q q2)"},
      {"(false (negation p)) (default (=> p q))", "(false p) (default (=> p q))"},
      {"((=> p q) (operand yes p on))", "((=> p q) (operand no p on))"},
      {"((and p q) (operand yes q on))", "((and p q) (operand yes q on)) ((or p q) (operand yes q on))"},
      {"(! v (equivalent condition true) (equivalent p q))",
       "(! v (equivalent condition false) (equivalent p q))"},
      {"(agree (cuts v1 v2) (cuts w1 w2))", "(agree (cuts v1 v2) (cuts w2 w1))"}};
  for (const auto& [correct, faulty] : faults) {
    Bench bench(mutated_signature(correct, faulty).value());
    Dice dice(3);
    EXPECT_NE(Rewritings(bench, dice).search(20000), "") << faulty;
  }
}

}  // namespace
}  // namespace craigcert::testing
