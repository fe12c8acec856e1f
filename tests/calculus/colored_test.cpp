// Random derivations in the colored calculus keep the paper's Definition 1, and faulty calculi do not.
#include <array>
#include <regex>
#include <set>

#include "tests/calculus/bench.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

using Words = std::vector<std::string>;

/// Side 0 is part A. The text may be LFSC or SMT-LIB.
bool is_colorable(const std::string& text, std::size_t side) {
  const Words foreign = side == 0 ? Words{"b1", "b2", "fb"} : Words{"a1", "a2", "fa"};
  return std::ranges::none_of(
      foreign, [&](const std::string& name) { return std::regex_search(text, std::regex(name + "\\b")); });
}

class Derivations {
 public:
  Derivations(Bench& bench, Dice& dice) : bench_(bench), dice_(dice) {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::string color = side == 0 ? "A" : "B";
      for (int i = 0; i < 5; ++i) {
        const std::string name = "h" + color + std::to_string(i);
        const std::string left = term(side);
        const std::string equation = "(= " + left + " " + term(side) + ")";
        binders_ += "(% " + name + " (colored " + equation + " " + color + ") ";
        parts_.at(side).push_back(std::regex_replace(equation, std::regex("apply "), ""));
        for (const char* rule : {"base_A", "base_B", "dual_base_A", "dual_base_B"})
          attempt(std::string("(") + rule + " _ _ " + name + ")");
      }
    }
  }

  /// The first accepted derivation that breaks the definition, with the reason.
  std::string search(int steps) {
    for (int step = 0; step < steps && violation_.empty(); ++step) extend();
    return violation_;
  }

 private:
  struct Derived {
    std::string proof;
    std::string left;
    std::string right;
  };

  std::string term(std::size_t side) {
    const std::string constant = dice_.pick(side == 0 ? Words{"u1", "u2", "u3", "a1", "a1", "a2"}
                                                      : Words{"u1", "u2", "u3", "b1", "b1", "b2"});
    return dice_.one_in(8)
               ? "(apply " + dice_.pick(Words{"f", side == 0 ? "fa" : "fb"}) + " " + constant + ")"
               : constant;
  }

  std::string by_name(lfsc::Term term) {
    static const std::regex symbol(R"(\(symbol \$(\w+) (\$U|\(arrow \$U \$U\)) \w+\))");
    return std::regex_replace(bench_.lfsc(term), symbol, "$1");
  }

  std::string reflexivity(const std::string& of) {
    return "(" + dice_.pick(Words{"refl_A ", "refl_B ", "dual_refl_A ", "dual_refl_B "}) + of + ")";
  }

  void extend() {
    const Derived first = dice_.pick(derived_);
    const std::string color = dice_.pick(Words{"A", "B"});
    const int choice = dice_.roll(12);
    if (choice == 0) return attempt(reflexivity(term(dice_.roll(2))));
    if (choice < 3) return attempt("(sym_AB _ _ _ " + first.proof + ")");
    if (choice == 3) return attempt("(swap _ _ _ _ " + first.proof + ")");
    if (choice == 4)
      return attempt("(cong_" + color + " _ _ _ _ _ _ _ " + reflexivity(dice_.pick(Words{"f", "fa", "fb"})) +
                     " " + first.proof + ")");
    if (choice == 5) return contradict(first, color);
    Words continuations{reflexivity(first.right)};
    for (const Derived& second : derived_) {
      if (second.left == first.right) continuations.push_back(second.proof);
    }
    attempt("(trans_" + color + " _ _ _ _ _ _ " + first.proof + " " + dice_.pick(continuations) + ")");
  }

  void require(bool holds, const std::string& what, const std::string& proof) {
    if (!holds && violation_.empty()) violation_ = what + " fails for " + binders_ + proof;
  }

  bool implies(Words premises, const std::string& more, const std::string& conclusion) {
    premises.push_back(more);
    return conclusion == "true" || conclusion == more ||
           oracle().implies(Bench::declarations(), premises, conclusion);
  }

  void contradict(const Derived& equation, const std::string& color) {
    const std::size_t side = color == "A" ? 0 : 1;
    const std::string denial = "(not (= " + equation.left + " " + equation.right + "))";
    const std::string proof = "(% no_ (colored " + denial + " " + color + ") (contra_" + color +
                              (side == 0 ? " _ _ _ _ _ " : " _ _ _ ") + equation.proof + " no_)";
    const auto type = is_colorable(denial, side) ? bench_.infer(binders_, proof) : std::nullopt;
    if (!type) return;
    const std::string interpolant = bench_.smtlib(bench_.child(*type, 0)).value();
    std::array parts = parts_;
    parts.at(side).push_back(std::regex_replace(denial, std::regex("apply "), ""));
    require(is_colorable(interpolant, 0) && is_colorable(interpolant, 1), "the interpolant's vocabulary",
            proof);
    require(implies(parts[0], "true", interpolant) && implies(parts[1], interpolant, "false"),
            "an interpolant's implication", proof);
  }

  void attempt(const std::string& proof) {
    const auto type = proof.size() < 2000 ? bench_.infer(binders_, proof) : std::nullopt;
    if (!type || !seen_.insert(bench_.lfsc(*type)).second) return;
    derived_.push_back({proof, by_name(bench_.child(*type, 0)), by_name(bench_.child(*type, 1))});
    const std::string equation = std::regex_replace(
        "(= " + derived_.back().left + " " + derived_.back().right + ")", std::regex("apply "), "");
    const lfsc::Term annotation = bench_.child(*type, 2);
    const bool by_a = bench_.head(annotation) == "by_A";
    const std::size_t a_side = bench_.lfsc(bench_.child(annotation, 0)) == "A" ? 0 : 1;
    const std::string phi = bench_.smtlib(bench_.child(annotation, 1)).value();
    const std::string psi = by_a ? bench_.smtlib(bench_.child(annotation, 2)).value() : equation;
    require(is_colorable(equation, by_a ? a_side : 1 - a_side), "condition 4", proof);
    require(is_colorable(phi + (by_a ? psi : ""), 0) && is_colorable(phi + (by_a ? psi : ""), 1),
            "condition 5", proof);
    require(implies(parts_.at(a_side), "true", phi), "condition 1", proof);
    require(implies(parts_.at(1 - a_side), phi, psi), "condition 2", proof);
    require(implies(parts_.at(a_side), psi, equation), "condition 3", proof);
  }

  Bench& bench_;
  Dice& dice_;
  std::string binders_;
  std::array<Words, 2> parts_;
  std::vector<Derived> derived_;
  std::set<std::string> seen_;
  std::string violation_;
};

RC_GTEST_PROP(ColoredCalculus, KeepsDefinitionOne, ()) {
  static Bench bench;
  Dice dice = property_dice();
  RC_ASSERT(Derivations(bench, dice).search(150) == "");
}

bool is_caught(const std::string& signatures) {
  Bench bench(signatures);
  for (unsigned seed = 0; seed < 100; ++seed) {
    Dice dice(seed);
    if (!Derivations(bench, dice).search(150).empty()) return true;
  }
  return false;
}

TEST(ColoredCalculus, CatchesEachFaultyCaseOfFigureThree) {
  const std::vector<std::pair<std::string, std::string>> as_printed{
      {"(conjunction phi1 phi2) (equation t1 t3))",
       "(conjunction phi1 phi2) (conjunction (equation t1 t2) (equation t2 t3)))"},
      {"(implication psi1 (equation t1 t2))",
       "(implication (conjunction psi1 (equation t2 t3)) (equation t1 t3))"},
      {"(implication psi2 (equation t2 t3))",
       "(implication (conjunction (equation t1 t2) psi2) (equation t1 t3))"},
      {"((by_B w phi2) (by_B (same_view v w) (conjunction phi1 phi2))))))) (declare trans_A",
       "((by_B w phi2) (told v w phi1 phi2 (=> (and (equation t1 t2) (equation t2 t3)) (equation t1 "
       "t3)))))))) (declare trans_A"}};
  for (const auto& [correct, faulty] : as_printed)
    EXPECT_TRUE(is_caught(mutated_signature(correct, faulty).value())) << faulty;
}

TEST(ColoredCalculus, CatchesTheRemovalOfEachSideCondition) {
  std::size_t mutants = 0;
  for (const char* test : {"(colorable A t)", "(colorable B t)", "(colorable v t1)", "(colorable v t3)",
                           "(colorable (other v) t1)", "(colorable (other v) t3)", "(same_view v w)"}) {
    for (std::size_t occurrence = 0;; ++occurrence, ++mutants) {
      const auto signatures =
          mutated_signature(test, std::string(test).starts_with("(same") ? "v" : "yes", occurrence);
      if (!signatures) break;
      EXPECT_TRUE(is_caught(*signatures)) << test << ", occurrence " << occurrence;
    }
  }
  EXPECT_EQ(mutants, 18U);
}

}  // namespace
}  // namespace craigcert::testing
