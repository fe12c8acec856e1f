// Random clauses over random trees, homes and chains keep the invariant of clauses.plf.
#include <map>

#include "checker/verdict/cuts.hpp"
#include "tests/calculus/bench.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

using Words = std::vector<std::string>;

class Resolutions {
 public:
  Resolutions(Bench& bench, Dice& dice) : bench_(bench), dice_(dice) {
    const int parts = dice.between(2, 6);
    do {
      tree_.parent.clear();
      for (int part = 0; part + 1 < parts; ++part) tree_.parent.push_back(dice.between(part + 1, parts - 1));
    } while (!tree_.is_in_post_order());
    starts_ = tree_.subtree_starts();
    for (smt::Part part = 0; part < tree_.size(); ++part) {
      formulas_.push_back("(and " + clause_formula() + " " + clause_formula() + ")");
      binders_ += "(% part" + std::to_string(part) + " (colored " + formulas_.back() + " " +
                  color(part, 0, tree_.cuts()) + ") ";
    }
    for (const char* atom : {"p", "q", "r"}) {
      const auto first = static_cast<smt::Part>(dice.roll(parts));
      const auto second = dice.one_in(2) ? static_cast<smt::Part>(dice.roll(parts)) : first;
      homes_[atom] = {first, second};
      // The joined home's color is read off a witness, so that home_join is under test too.
      const std::string home = bench_.lfsc(bench_.child(
          bench_.infer(binders_, "(home_join _ _ _ " + home_of(first) + home_of(second) + ")").value(), 0));
      binders_ += std::string("(% v") + atom + " variable (% atom_" + atom + " (atom v" + atom + " (means " +
                  atom + " " + home + ")) ";
    }
  }

  std::string search(int steps) {
    for (int step = 0; step < steps; ++step) {
      const std::string proof = clauses_.size() < 4 || dice_.one_in(2) ? leaf() : chain();
      const auto type = proof.size() < 3000 ? bench_.infer(binders_, proof) : std::nullopt;
      if (!type) continue;
      clauses_.push_back(proof);
      if (!keeps_invariant(bench_.child(*type, 0))) return binders_ + proof;
    }
    return "";
  }

 private:
  std::string clause_formula() {
    const Words literals{"p", "q", "r", "(not p)", "(not q)", "(not r)"};
    const std::string first = dice_.pick(literals);
    return "(or " + first + " " + dice_.pick(literals) + ")";
  }

  static std::string home_of(smt::Part part) { return "(home_of _ _ part" + std::to_string(part) + ") "; }
  bool is_below(smt::Part part, std::size_t cut) const { return starts_[cut] <= part && part <= cut; }

  std::string color(smt::Part part, std::size_t first, std::size_t last) const {
    if (last - first == 1) return is_below(part, first) ? "A" : "B";
    const std::string left = color(part, first, middle_cut(first, last));
    const std::string right = color(part, middle_cut(first, last), last);
    return left == right && left.size() == 1 ? left : "(halves " + left + " " + right + ")";
  }

  static std::string literal(const std::string& atom, bool positive) {
    return (positive ? "(with _ _ _ atom_" : "(with_not _ _ _ atom_") + atom + " ";
  }

  std::string leaf() {
    const auto part = static_cast<smt::Part>(dice_.roll(static_cast<int>(tree_.size())));
    const std::string atom = dice_.pick(Words{"p", "q", "r"});
    if (dice_.one_in(12))
      return "(local _ _ _ " + home_of(part) + "(gate _ here " + literal(atom, true) + literal(atom, false) +
             "end))))";
    const bool is_left = dice_.one_in(2);
    const std::string& both = formulas_[part];
    const std::size_t split = both.find("(or", 6);
    const std::string clause = is_left ? both.substr(0, split) : both.substr(split);
    std::string list;
    for (std::size_t i = 2; i < clause.size(); ++i) {
      if (clause[i - 1] == ' ' && clause[i] != '(')
        list += literal(std::string(1, clause[i]), clause[i - 2] != 't');
    }
    return std::string("(input _ _ _ _ (and_") + (is_left ? "left" : "right") + " _ _ _ part" +
           std::to_string(part) + ") here " + list + "end)))";
  }

  std::string chain() {
    std::string text = "(resolve _ _ ";
    const int length = dice_.between(2, 3);
    if (dice_.one_in(4)) {
      text += "(by _ _ " + dice_.pick(clauses_) + " (by_four _ _ _ _ _";
      for (int i = 0; i < 4; ++i) text += " " + dice_.pick(clauses_);
      return text + " done)))";
    }
    for (int i = 0; i < length; ++i) text += "(by _ _ " + dice_.pick(clauses_) + " ";
    return text + "done" + std::string(length + 1, ')');
  }

  /// Whether the part lies on the path between the two that the home joins.
  bool is_at_home(const std::string& atom, smt::Part part) const {
    const auto [first, second] = homes_.at(atom);
    smt::Part top = std::max(first, second);
    while (!is_below(std::min(first, second), top)) top = tree_.parent[top];
    return is_below(part, top) && (is_below(first, part) || is_below(second, part));
  }

  bool keeps_invariant(lfsc::Term annotated) {
    const auto interpolant = [&](std::size_t cut) {
      return bench_.smtlib(bench_.formula_at(bench_.child(annotated, 1), cut, tree_.cuts())).value();
    };
    for (smt::Part part = 0; part < tree_.size(); ++part) {
      Words premises{formulas_[part]};
      for (smt::Part child = 0; child < part; ++child) {
        if (tree_.parent[child] == part) premises.push_back(interpolant(child));
      }
      for (lfsc::Term rest = bench_.child(annotated, 0); bench_.head(rest) != "empty";
           rest = bench_.child(rest, 2)) {
        const std::string atom = bench_.smtlib(bench_.child(bench_.child(rest, 1), 0)).value();
        if (is_at_home(atom, part))
          premises.push_back(bench_.head(rest) == "pos" ? "(not " + atom + ")" : atom);
      }
      const std::string goal = part == tree_.root() ? "false" : interpolant(part);
      if (goal != "true" &&
          !oracle().implies("(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)", premises,
                            goal))
        return false;
    }
    return true;
  }

  Bench& bench_;
  Dice& dice_;
  smt::Tree tree_;
  std::vector<smt::Part> starts_;
  Words formulas_;
  std::map<std::string, std::pair<smt::Part, smt::Part>> homes_;
  std::string binders_;
  Words clauses_;
};

RC_GTEST_PROP(Resolution, KeepsTheInvariant, ()) {
  static Bench bench;
  Dice dice = property_dice();
  RC_ASSERT(Resolutions(bench, dice).search(60) == "");
}

TEST(Resolution, FaultyRulesAreCaught) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"(A (join_vectors false true", "(A (join_vectors true false"},
      {"(ifequal p neutral w", "(ifequal p neutral v"},
      {"(disjunction f p) (disjunction (negation f) q)", "(disjunction f q) (disjunction (negation f) p)"},
      {"(B (each (conjunction (negation literal) f)))", "(B (each (conjunction literal f)))"},
      {"(ifmarked1 v (fail annotated_clause)", "(ifmarked3 v (fail annotated_clause)"},
      {"(ifequal (halves c d) (halves A B) AB", "(ifequal (halves c d) (halves A B) A"}};
  for (const auto& [correct, faulty] : faults) {
    Bench bench(mutated_signature(correct, faulty).value());
    bool is_caught = false;
    for (unsigned seed = 0; seed < 200 && !is_caught; ++seed) {
      Dice dice(seed);
      is_caught = !Resolutions(bench, dice).search(60).empty();
    }
    EXPECT_TRUE(is_caught) << faulty;
  }
}

}  // namespace
}  // namespace craigcert::testing
