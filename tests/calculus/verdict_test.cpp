// Attempts to get a false claim past the verdict.
#include <gmock/gmock.h>

#include <algorithm>
#include <craigcert/craigcert.hpp>

#include "tests/support/problems.hpp"
#include "tests/support/process.hpp"
#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

using ::testing::HasSubstr;

std::string balanced(std::string text) {
  text.erase(text.find_last_not_of(")\n") + 1);
  std::ptrdiff_t depth = 0;
  bool in_comment = false;
  for (const char letter : text) {
    in_comment = letter == ';' || (in_comment && letter != '\n');
    if (!in_comment) depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
  }
  return text + std::string(depth, ')');
}

std::string verdict(const std::string& certificate, const std::string& script = "") {
  try {
    std::string text = "certified";
    for (const std::string& interpolant : check_certificate(certificate, script)) text += " " + interpolant;
    return text;
  } catch (const Error& error) {
    return error.what();
  }
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

class Verdict : public ::testing::Test {
 protected:
  std::string edited(const std::string& from, const std::string& to) const {
    return balanced(replaced(honest, from, to));
  }

  std::string honest = read_file(source_path("proofs/congruence.plf"));
  std::string problem = read_file(source_path("proofs/congruence.smt2"));
};

TEST_F(Verdict, InfersOrCompares) {
  EXPECT_EQ(verdict(honest, problem), "certified (= (f s) t)");
  EXPECT_EQ(verdict(edited("(interpolant _)", "(interpolant (= (apply f s) t))"), problem),
            "certified (= (f s) t)");
  EXPECT_THAT(verdict(edited("(interpolant _)", "(interpolant (= s t))")), HasSubstr("type mismatch"));
}

TEST_F(Verdict, RefusesAnyAdditionToTheSignatures) {
  for (const char* command : {"(declare cheat (interpolant true))", "(define x true)",
                              "(program p ((x term)) term x)", "(opaque x true)", "(run true)"}) {
    EXPECT_THAT(verdict(replaced(honest, "(check", command + std::string("(check"))),
                HasSubstr("may not declare"));
    EXPECT_THAT(verdict(honest + command), HasSubstr("after its one check"));
  }
}

TEST_F(Verdict, RefusesAnAddedHypothesis) {
  for (const char* type : {"(interpolant true)", "(holds false)", "(! f term (colored f A))", "(home A)",
                           "variable", "term", "color", "mpz"}) {
    EXPECT_THAT(verdict(edited("(% in_A", std::string("(% cheat ") + type + " (% in_A")),
                HasSubstr("may assume only"))
        << type;
  }
  EXPECT_THAT(verdict(edited("(% in_A", "(% cheat (colored false A) (% in_A"), problem),
              HasSubstr("not that of a tree"));
  EXPECT_THAT(verdict(edited("(: (interpolant _)", "(: (interpolant _) (% cheat (interpolant true)")),
              HasSubstr("only at the top"));
  EXPECT_THAT(verdict(edited("(: (interpolant _)", "(# cheat (holds false) (: (interpolant _)")),
              HasSubstr("does not state their interpolants"));
}

TEST_F(Verdict, ADeadSubproofCannotRecolorASymbol) {
  const std::string dead = "(@ dead (# made_up (colored (= b b) A) (base_A _ _ made_up)) ";
  EXPECT_EQ(verdict(edited("(@ b_to_s", dead + "(@ b_to_s"), problem), "certified (= (f s) t)");
  EXPECT_THAT(verdict(edited("(@ b_to_s", dead + "(@ used (refl_A b) (@ b_to_s")),
              HasSubstr("side condition of 'refl_A' failed"));
}

TEST_F(Verdict, RecomputesTheVocabulary) {
  // With all colors AB, the calculus lets A tell B of its local constant.
  std::string liar = replaced(honest, "$U A)", "$U AB)");
  liar = replaced(
      liar, "(trans_B _ _ _ _ _ _ b_to_s s_to_t)",
      "(trans_B _ _ _ _ _ _ (trans_B _ _ _ _ _ _ b_to_s s_to_a) (base_A _ _ (and_right _ _ _ in_A)))");
  EXPECT_THAT(verdict(liar, problem), HasSubstr("unshared symbol 'a'"));
}

TEST_F(Verdict, KeepsSymbolsApart) {
  EXPECT_THAT(verdict(edited("(symbol $b $U B)", "(symbol $a $U B)")), HasSubstr("two sorts or colors"));
  EXPECT_THAT(verdict(edited("(% $b name (@ b (symbol $b", "(% $a name (@ b (symbol $a")),
              HasSubstr("introduced twice"));
  EXPECT_THAT(verdict(edited("(% $b name (@ b (symbol $b", "(% $%61 name (@ b (symbol $%61")),
              HasSubstr("does not encode"));
  EXPECT_THAT(verdict(edited("(symbol $b $U B)", "a"), problem), HasSubstr("another problem"));
  EXPECT_THAT(verdict(edited("(% $t name (@ t (symbol $t", "(% $true name (@ t (symbol $true")),
              HasSubstr("theory's name"));
  EXPECT_THAT(verdict(edited("(% $t name (@ t (symbol $t", "(% $a|b name (@ t (symbol $a|b")),
              HasSubstr("does not encode"));
}

TEST_F(Verdict, BindsToTheProblem) {
  EXPECT_THAT(verdict(honest, replaced(problem, "(= a s)", "(= s a)")), HasSubstr("part 1 differs"));
  EXPECT_THAT(verdict(honest, replaced(problem, "interpolants A B", "interpolants B A")),
              HasSubstr("another problem"));
  EXPECT_THAT(verdict(honest, replaced(problem, "(check-sat)", "(assert (= a b))(check-sat)")),
              HasSubstr("part 2 differs"));
  EXPECT_THAT(verdict(honest, replaced(problem, "(check-sat)", "(assert (= a c))(check-sat)")),
              HasSubstr("undeclared symbol 'c'"));
  EXPECT_THAT(verdict(honest, read_file(source_path("proofs/counter.smt2"))), HasSubstr("2 parts, not 3"));
  EXPECT_THAT(verdict(edited("(% $U sort", "(@ $U Int"), problem), HasSubstr("another problem"));
  EXPECT_THAT(verdict(replaced(honest, "craigcert 1", "craigcert 2")),
              HasSubstr("unknown certificate format"));
}

/// A certificate in which the first part is `false`, and the proof passes `formula` off as the interpolant.
std::string claiming(const std::string& formula) {
  return balanced(
      "(check (% $x name (@ x (symbol $x Int AB) (% p0 (colored (and false (= x x)) A) (% p1 (colored (= x "
      "x) B)"
      "(declare_atom _ _ " +
      formula +
      " (home_of _ _ p1) (\\ v (\\ a (@ absurd (and_left _ _ _ p0)"
      "(lemma _ _ (input _ _ _ _ absurd here (with _ _ _ a end)) (\\ yes (lemma _ _ (input _ _ _ _ absurd "
      "here (with_not _ _ _ a end)) (\\ no "
      "(conclude _ _ (resolve _ _ (by _ _ yes (by _ _ no done");
}

TEST_F(Verdict, PrintsOnlyClosedWellSortedSmtlib) {
  EXPECT_EQ(verdict(claiming("(< x x)")), "certified (let ((?t1 (< x x))) (and ?t1 (not ?t1)))");
  for (const char* formula : {"(< x true)", "(< x (real 1 2))", "(= (apply x x) x)", "(< x (bound 0 Int))",
                              "(= x (difference x x))", "(= (select Int Int) (select Int Int))",
                              "(< x (div x 0))", "(distinct no_terms)", "(forall x true)",
                              "(= (symbol $x Int A) x)", "(= (symbol $x Real AB) (symbol $x Real AB))"}) {
    EXPECT_THAT(verdict(claiming(formula)), ::testing::Not(::testing::StartsWith("certified"))) << formula;
  }
}

TEST_F(Verdict, InsistsOnATree) {
  const std::string counter = read_file(source_path("proofs/counter.plf"));
  EXPECT_EQ(verdict(counter), "certified (<= 0 x) (<= 1 y)");
  const auto with_colors = [](const std::vector<std::string>& colors) {
    std::string text = "(check";
    for (const std::string& color : colors) text += " (% part (colored false " + color + ")";
    return verdict(balanced(text + " (conclude _ _ (input _ _ _ _ part here end"));
  };
  EXPECT_EQ(with_colors({"(halves A B)", "(halves B A)", "B"}), "certified true true");
  for (const std::vector<std::string>& colors : std::vector<std::vector<std::string>>{
           {"A"},
           {"B", "B"},
           {"AB", "B"},
           {"B", "A"},
           {"A", "A", "B"},
           {"(halves A B)", "B"},
           {"(halves A A)", "(halves B A)", "B"},
           {"(halves A (halves B A))", "(halves B (halves A B))", "(halves B (halves B A))", "B"}}) {
    EXPECT_THAT(with_colors(colors), ::testing::Not(::testing::StartsWith("certified"))) << colors[0];
  }
}

std::vector<std::filesystem::path> certificates_in(const std::string& folder) {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(source_path(folder))) {
    if (entry.path().extension() == ".plf") paths.push_back(entry.path());
  }
  return paths;
}

/// The second line of each file in tests/attacks says why it must be rejected.
TEST(HostileCertificates, AreRejectedForTheRightReason) {
  const auto paths = certificates_in("tests/attacks");
  for (std::filesystem::path path : paths) {
    const std::string certificate = read_file(path);
    const std::size_t start = certificate.find("; rejected: ") + std::string("; rejected: ").size();
    const std::string reason = certificate.substr(start, certificate.find('\n', start) - start);
    const std::string result =
        verdict(certificate, exists(path.replace_extension(".smt2")) ? read_file(path) : "");
    EXPECT_THAT(result, HasSubstr(reason)) << path;
    EXPECT_FALSE(result.starts_with("certified")) << path;
  }
  EXPECT_GE(paths.size(), 50U);
}

TEST(Scripts, KeepTheMeaningOfTheirOwnNames) {
  const std::string parts =
      "(assert (! false :named A))(assert (! true :named B))(check-sat)(get-interpolants A B)";
  const std::string certificate = balanced(
      "(check (% a (colored false A) (% b (colored true B) (declare_atom _ _ (< (int 0) (int 0)) (home_of _ "
      "_ b) (\\ v (\\ t "
      "(conclude _ _ (resolve _ _ (by _ _ (input _ _ _ _ a here (with _ _ _ t end)) (by _ _ (local _ _ _ "
      "(home_of _ _ b) (farkas _ (times "
      "1 no_factors) (with_not _ _ _ t end))) done");
  EXPECT_EQ(verdict(certificate, parts), "certified (< 0 0)");
  EXPECT_THAT(verdict(certificate, "(set-logic QF_UF)(declare-const < Bool)" + parts),
              HasSubstr("a name that the script declares"));
  EXPECT_THAT(verdict(certificate, "(define-fun-rec f () Bool true)" + parts),
              HasSubstr("unsupported command"));
  EXPECT_EQ(verdict(certificate, "(push 1)(declare-const x Unknown)(pop 1)" + parts), "certified (< 0 0)");
  EXPECT_THAT(run_script("(declare-fun abs (Real) Real)(assert (< (abs 0.0) 0.0))(check-sat)"),
              HasSubstr("was refused\")\nunknown"));
}

TEST(FrozenCertificates, StillCheck) {
  const auto paths = certificates_in("tests/frozen");
  for (std::filesystem::path path : paths) {
    const std::string certificate = read_file(path);
    const std::string script = read_file(path.replace_extension(".smt2"));
    EXPECT_EQ(verdict(certificate, script) + "\n", read_file(path.replace_extension(".txt"))) << path;
  }
  EXPECT_GE(paths.size(), 17U);
}

RC_GTEST_PROP(MutatedCertificates, ClaimNothingFalse, ()) {
  Dice dice = property_dice();
  const TextProblem problem = Generator(dice, dice.pick(families()), dice.between(2, 3)).unsatisfiable();
  Prover prover;
  prover.load(problem.declarations);
  for (const std::string& part : problem.parts) prover.add_part(prover.parse(part));
  const std::string certificate = prover.interpolate(problem.parents).certificate;
  const std::vector<std::pair<std::string, std::string>> swaps{
      {"_A", "_B"},           {"_B", "_A"},
      {"with_not", "with"},   {"(with ", "(with_not "},
      {"left", "right"},      {"assume_not", "assume"},
      {" h0", " h2"},         {" c1", " c0"},
      {" A)", " AB)"},        {" B)", " A)"},
      {"times 1", "times 2"}, {" _", " true"}};
  for (int attempt = 0; attempt < 40; ++attempt) {
    const auto [from, to] = dice.pick(swaps);
    const std::size_t position = certificate.find(from, dice.roll(static_cast<int>(certificate.size())));
    if (position == std::string::npos) continue;
    try {
      RC_ASSERT(
          fault_of(problem, check_certificate(std::string(certificate).replace(position, from.size(), to),
                                              problem.script())) == "");
    } catch (const InputError&) {
      continue;
    }
  }
}

}  // namespace
}  // namespace craigcert::testing
