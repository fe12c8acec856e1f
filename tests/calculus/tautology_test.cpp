// Whatever the rules for `holds` and `valid` accept, from random and often ill-sorted arguments, z3 finds
// valid.
#include <map>
#include <regex>

#include "tests/calculus/bench.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

using Words = std::vector<std::string>;

class Tautologies {
 public:
  Tautologies(Bench& bench, Dice& dice) : bench_(bench), dice_(dice) {}

  /// Tries the rule once. Returns the accepted proof if its conclusion is not valid.
  std::string attempt(const std::string& rule) {
    binders_.clear();
    pool_.clear();
    const std::string proof = write(rule);
    const auto type = bench_.infer(binders_, proof);
    if (!type) return "";
    const std::optional<std::string> formula = conclusion(*type);
    // An ill-sorted conclusion cannot reach a verdict.
    if (!formula) return "";
    ++accepted;
    // Only elimination decides alternating quantifiers.
    const char* command = rule.ends_with("instance") ? "(check-sat-using (then qe smt))" : "(check-sat)";
    return oracle().check(Bench::declarations(), {"(not " + *formula + ")"}, command) == "sat"
               ? binders_ + proof
               : "";
  }

  std::size_t accepted = 0;

 private:
  /// A capital in a pattern stands for a random piece; each piece is remembered. So Int is `?`, and Real `!`.
  std::string expand(const std::string& pattern, int depth) {
    const std::map<char, Words> leaves{
        {'P', {"p", "q", "r", "true", "false"}},
        {'I', {"i", "j", "(int 0)", "(int 1)"}},
        {'R', {"x", "y", "(real 0 1)", "(real 1 2)"}},
        {'U', {"u1", "u2", "u3"}},
        {'M', {"m", "n"}},
        {'Z', {"1", "1", "2", "(~ 1)", "(~ 2)", "3", "0"}},
        {'K', {"(int 0)", "(int 1)", "(int (~ 2))", "(int 3)"}},
        {'Q', {"(real 0 1)", "(real 1 2)", "(real (~ 3) 1)", "(real 1 (~ 2))"}},
        {'W', {"here"}}};
    const std::map<char, Words> forms{
        {'P',
         {"(not P)", "(and P P)", "(or P P)", "(=> P P)", "(xor P P)", "(= P P)", "(ite P P P)", "(= U U)"}},
        {'I', {"(+ I I)", "(- I I)", "(* Z I)", "(mod I Z)", "(div I Z)", "(to_int R)"}},
        {'R', {"(+ R R)", "(- R R)", "(* Z R)", "(/ R Z)", "(to_real I)"}},
        {'U', {"(apply f U)"}},
        {'M', {"m"}},
        {'Z', {"1"}},
        {'K', {"(int Z)"}},
        {'Q', {"(real Z Z)"}},
        {'W', {"(left W)", "(right W)"}}};
    std::string text;
    for (const char letter : pattern) {
      if (!leaves.contains(letter)) {
        text += letter;
        continue;
      }
      const std::string piece = depth > 0 && dice_.one_in(2) ? expand(dice_.pick(forms.at(letter)), depth - 1)
                                                             : dice_.pick(leaves.at(letter));
      if (letter == 'P') pool_.push_back(piece);
      text += piece;
    }
    return text;
  }

  /// Declares atoms for the formulas, and lists them with random signs.
  std::string literals(const Words& formulas) {
    std::string list;
    for (const std::string& formula : formulas) {
      const std::string name = "atom" + std::to_string(binders_.size());
      binders_ += "(% v" + name + " variable (% " + name + " (atom v" + name + " (means " + formula + " A)) ";
      list += (dice_.one_in(2) ? "(with _ _ _ " : "(with_not _ _ _ ") + name + " ";
    }
    return list + "end" + std::string(formulas.size(), ')');
  }

  Words some_of_pool(Words start) {
    for (int i = dice_.between(1, 2); i > 0 && !pool_.empty(); --i) start.push_back(dice_.pick(pool_));
    return start;
  }

  std::string write(const std::string& rule) {
    const std::string number = dice_.pick(Words{"I", "R"});
    if (rule == "gate") {
      const std::string formula = expand(
          dice_.pick(Words{"(and P P)", "(or P P)", "(=> P P)", "(xor P P)", "(= P P)", "(ite P P P)"}), 1);
      return "(gate _ " + expand("W ", 2) + literals(some_of_pool({formula})) + ")";
    }
    if (rule == "clausify") {
      const Words operands{expand("P", 0), expand("U", 0), expand("U", 0)};
      const std::string arguments = operands[0] + " " + operands[1] + " " + operands[2] + ")";
      const std::string equation = "(= (ite " + arguments + " " + operands[dice_.between(1, 2)] + ")";
      return "(clausify _ _ (ite_definition " + arguments + expand(" W ", 1) +
             literals({operands[0], equation}) + ")";
    }
    if (rule.ends_with("farkas")) {
      const std::string left = expand(number, 2);
      const std::string right = expand(number, 1);
      const auto comparison = [&] {
        const std::string shifted = dice_.one_in(2) ? right : "(+ " + right + " " + expand(number, 0) + ")";
        return dice_.pick(Words{"(<= ", "(< ", "(= "}) +
               (dice_.one_in(2) ? left + " " + shifted : shifted + " " + left) + ")";
      };
      return expand("(" + rule + " _ (times Z (times Z no_factors)) ", 1) +
             literals({comparison(), comparison()}) + ")";
    }
    if (rule.starts_with("distinct")) {
      Words formulas{"(distinct (more u1 (more u2 (more u3 no_terms))))"};
      for (const char* pair : {"(= u1 u2)", "(= u3 u1)", "(= u2 u3)"}) {
        if (!dice_.one_in(rule == "distinct_all" ? 8 : 2))
          formulas.push_back(dice_.one_in(8) ? expand("(= U U)", 0) : pair);
      }
      const std::string positions =
          rule == "distinct_all" ? "" : dice_.pick(Words{"0 0 ", "0 1 ", "1 0 ", "1 1 ", "(~ 1) 0 "});
      return "(" + rule + " _ " + positions + literals(formulas) + ")";
    }
    if (rule.ends_with("instance")) {
      const std::string body = dice_.pick(
          Words{"(< @0 #)", "(exists @1 (< @0 @1))", "(forall @1 (<= @1 (+ @0 #)))", "(forall @0 (= @0 #))"});
      const std::string text =
          "(" + rule + " _ @0 " + body + " " + dice_.pick(Words{"#", "@1", "(+ @1 #)"}) + ")";
      return std::regex_replace(std::regex_replace(text, std::regex("#"), expand("I", 1)), std::regex("@(.)"),
                                "(bound $1 Int)");
    }
    const std::string text = expand(std::regex_replace(rule, std::regex("N"), number), 2);
    return std::regex_replace(std::regex_replace(text, std::regex("\\?"), "Int"), std::regex("!"), "Real");
  }

  std::optional<std::string> conclusion(lfsc::Term type) {
    if (bench_.head(type) == "holds") return smtlib(bench_.child(type, 0));
    std::string clause = "(or false";
    for (lfsc::Term rest = bench_.child(type, 0); bench_.head(rest) != "empty";
         rest = bench_.child(rest, 2)) {
      const std::optional<std::string> atom = smtlib(bench_.child(bench_.child(rest, 1), 0));
      if (!atom) return std::nullopt;
      clause += bench_.head(rest) == "pos" ? " " + *atom : " (not " + *atom + ")";
    }
    return clause + ")";
  }

  /// The variable 1 may be free.
  std::optional<std::string> smtlib(lfsc::Term formula) {
    const std::optional<std::string> text = bench_.smtlib(formula);
    return text ? std::optional("(let ((?x1 k)) " + *text + ")") : text;
  }

  Bench& bench_;
  Dice& dice_;
  std::string binders_;
  Words pool_;
};

std::string search(Bench& bench, const std::string& rule, std::size_t wanted) {
  Dice dice(7);
  Tautologies tautologies(bench, dice);
  for (int attempt = 0; attempt < 30'000 && tautologies.accepted < wanted; ++attempt) {
    if (std::string unsound = tautologies.attempt(rule); !unsound.empty()) return unsound;
  }
  return tautologies.accepted < wanted ? "too few were accepted" : "";
}

TEST(Tautologies, AreValid) {
  Bench bench;
  for (const char* rule : {"gate", "farkas", "long_farkas"}) EXPECT_EQ(search(bench, rule, 400), "") << rule;
  for (const char* rule : {"clausify", "distinct_pair", "distinct_all", "forall_instance", "exists_instance",
                           "(trichotomy N N)", "(remainder_bounds _ I Z)", "(abs_definition N)",
                           "(ite_definition P N N)", "(read_same ? ? M I I)", "(read_other ? ? M I I I)",
                           "(refl N)", "(sym _ _ (trans _ _ _ (cong _ _ _ _ (refl f) (refl U)) (refl _)))"}) {
    EXPECT_EQ(search(bench, rule, 40), "") << rule;
  }
}

TEST(Tautologies, OfConversionsProductsAndConstantArraysAreValid) {
  Bench bench;
  oracle().prepare(true, false);
  for (const char* rule : {"(read_constant ? ? I I)", "(floor_bounds N)", "(product_commutes ? N I)",
                           "(product_commutes ! N R)", "(tangent _ ? N I K K)", "(tangent _ ! N R Q Q)",
                           "(real_division_definition N R)", "(integer_division_definition N I)"}) {
    EXPECT_EQ(search(bench, rule, 40), "") << rule;
  }
  oracle().prepare(false, false);
}

TEST(Tautologies, FaultyRulesAreCaught) {
  const std::vector<std::array<std::string, 3>> faults{
      {"farkas", "((<= x y) (mp_ifneg factor (fail relation) (compares x y no)))",
       "((<= x y) (compares (ifequal factor (~ 1) y x) (ifequal factor (~ 1) x y) no))"},
      {"farkas", "(mp_ifzero value strict yes)", "yes"},
      {"farkas", "(Real (is_integral s no))", "(Real yes)"},
      {"(floor_bounds N)", "(<= (to_real (to_int x)) x)", "(< (to_real (to_int x)) x)"},
      {"(tangent _ ? I I K K)", "(- (+ first second) (multiple a b))", "(+ first second)"},
      {"(real_division_definition R R)", "(or (= y (real 0 1)) (= x", "(or false (= x"},
      {"(integer_division_definition I I)", "(both modulo x y) (abs y))", "(both modulo x y) y)"},
      {"(read_constant ? ? I I)", "x) k) x))", "x) k) k))"},
      {"long_farkas", "(spread (mp_neg scale) y so_far)", "(spread scale y so_far)"},
      {"long_farkas", "(prepend 1 1 run finished)", "finished"},
      {"gate", "((left on) (evaluate no p on c)) ((right on) (evaluate yes q on c))",
       "((left on) (evaluate yes p on c)) ((right on) (evaluate yes q on c))"},
      {"distinct_all", "(differs_from_all x rest (take no (= x y) c))", "c"},
      {"forall_instance",
       "(ifequal (substitute value y true) value (exists y (substitute p x value)) (fail term))",
       "(exists y (substitute p x value))"}};
  for (const auto& [rule, correct, faulty] : faults) {
    Bench bench(mutated_signature(correct, faulty).value());
    EXPECT_TRUE(search(bench, rule, 400).starts_with('(')) << faulty;
  }
}

}  // namespace
}  // namespace craigcert::testing
