// The SMT-LIB language and the dialects, as scripts with their exact replies.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>

namespace craigcert {
namespace {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

std::string replies(const std::string& commands) {
  return run_script(
      "(declare-sort U 0)(declare-fun f (U) U)(declare-const u U)(declare-const v U)(declare-const p "
      "Bool)(declare-const q Bool)"
      "(declare-const i Int)(declare-const j Int)(declare-const x Real)\n" +
      commands);
}

TEST(Scripts, GetTheirReplies) {
  const std::string abc =
      "(assert (! p :named a))(assert (! (=> p q) :named b))(assert (! (not q) :named c))(check-sat)";
  const Cases cases{
      {abc + "(get-interpolants a b c)(get-interpolants c b a)", "unsat\n(p q)\n((not q) (not p))\n"},
      {abc + "(get-interpolants (and a b) c)(get-interpolants a (and))(get-interpolants a)",
       "unsat\n(q)\n(p)\n()\n"},
      {abc + "(get-interpolants a (c) b)(get-interpolants)", "unsat\n(p (not q))\n(p q)\n"},
      {abc + "(get-unsat-core)", "unsat\n(a b c)\n"},
      {"(assert (! true :named a))(assert (! false :named b))(assert (! false :named "
       "c))(check-sat)(get-interpolants a b c)",
       "unsat\n(true false)\n"},
      {"(assert (! p :interpolation-group g))(assert (! q :interpolation-group g))(assert (not "
       "q))(check-sat)(get-interpolant (g))(get-interpolant (empty))",
       "unsat\nq\ntrue\n"},
      {"(assert false)(get-interpolant (and p q) (not p))(get-interpolant p q)", "p\nsat\n"},
      {"(assert (and p q))(get-interpolant I (or p (= u v)))(get-interpol J (= u v))",
       "(define-fun I () Bool p)\nfail\n"},
      {"(define-fun both ((y Bool) (z Bool)) Bool (and y z))(define-fun .1 () Bool (both p "
       "q))(get-interpolant .1 (let ((q p) (p q)) (not q)))",
       "p\n"},
      {"(assert (and (= (f u) v) (= u (f v))))(get-uniform-interpolant (v))", "(= u (f (f u)))\n"},
      {"(assert (=> p q))(check-sat-assuming (p (not q)))(get-unsat-assumptions)(check-sat)",
       "unsat\n(p (not q))\nsat\n"},
      {"(assert (and (< 2 i 4) (= (* 2 x) (- 1)) p))(check-sat)(get-value (i x (+ i 1) p))",
       "sat\n((i 3) (x (- (/ 1.0 2.0))) ((+ i 1) 4) (p true))\n"},
      {"(push 2)(declare-const w U)(assert false)(pop 1)(declare-const w Int)(check-sat)(get-info "
       ":assertion-stack-levels)",
       "sat\n(:assertion-stack-levels 1)\n"},
      {"(set-option :global-declarations true)(push)(declare-const w Int)(pop)(reset-assertions)(assert (= w "
       "i))(check-sat)",
       "sat\n"},
      {"(set-option :print-success true)(set-option :simplify-interpolants 4)(set-info :x |y|)(echo "
       "\"a\"\"b\")(reset)(declare-const p Int)",
       "success\nsuccess\nsuccess\n\"a\"\"b\"\nsuccess\n"},
      {"(set-option :nonsense 1)(get-option :print-success)(exit)(check-sat)", "unsupported\nfalse\n"},
      {"(declare-sort List 1)(define-sort Two (T) (List (List T)))(declare-const k (Two U))(declare-const l "
       "(List (List U)))(get-interpolant (= k l) (distinct k l))",
       "(= k l)\n"},
      {"(assert (and ((_ divisible 2) i) (= i (+ (* 2 j) 1))))(check-sat)", "unsat\n"},
      {"(assert (or (distinct (div (- 7) 2) (- 4)) (distinct (mod 7 (- 2)) 1) (distinct (abs (- 2)) "
       "2)))(check-sat)",
       "unsat\n"},
      {"(assert (< 100000000000000000000000000 i 100000000000000000000000001))(check-sat)", "unsat\n"},
      {"(assert (= x (ite p 1 (+ 2 3))))(assert (> x 5.0))(check-sat)", "unsat\n"},
      {"(reset)(set-logic QF_UF)(declare-sort Int 0)(declare-const abs Int)(declare-const U "
       "Int)(get-interpolant (= abs U) (not (= abs U)))",
       "(= abs U)\n"},
  };
  for (const auto& [commands, expected] : cases) EXPECT_EQ(replies(commands), expected) << commands;
}

TEST(Scripts, ErrorsNameThePlaceAndTheCause) {
  const Cases cases{
      {"(assert (and p\n   r))", ":3:4: undeclared symbol 'r'"},
      {"(assert (= (f p) u))", ":2:12: sort mismatch: argument 1 of 'f' is Bool, not U"},
      {"(assert (forall ((y Int)) y))", "the body of a quantifier must be a formula"},
      {"(assert (forall ((y Int)) (! (< y 0) :named n)))", "cannot have a free variable"},
      {"(assert (= i ((as const Int) 0)))", "'const' makes an array"},
      {"(assert (= i (to_int p)))", "'to_int' takes one number"},
      {"(declare-const b (_ FloatingPoint 8 24))", "unsupported sort '(_ FloatingPoint 8 24)'"},
      {"(declare-heap (U U))", "unsupported command"},
      {"(assert (! p :named a))(check-sat)(get-interpolants a)", "the last one answered sat"},
      {"(assert (! false :named a))(check-sat)(assert p)(get-interpolants a)",
       "none since the assertions changed"},
      {"(assert (! false :named a))(check-sat)(get-interpolants a a)", "in two parts"},
      {"(assert (! false :named a))(check-sat)(get-interpolants a p)", "'p' does not name an assertion"},
      {"(assert (! false :named a))(check-sat)(get-interpolants true (a))", "has no root"},
      {"(assert (or p q))(get-uniform-interpolant (p))", "needs a conjunction of literals"},
      {"(assert (< (* 2 i) j))(get-uniform-interpolant (i))", "factors are not 1 or -1"},
      {"(set-option :interpolation-lra-algorithm 6)", "4 (decomposed)"},
      {"(set-option :simplify-interpolants very)", "thorough"},
      {"(pop 1)", "cannot pop"},
      {"(declare-const p Bool)", "already declared"},
      {"(assert |p", "never closed"},
      {"(assert (and p", "ends before"},
      {")(check-sat)", "unexpected ')'\")\nsat"},
      {"(assert r)(check-sat)(assert false)(check-sat)", "\nunknown\nunsat\n"},
      {"(push)(assert r)(pop)(check-sat)", "\nsat\n"},
  };
  for (const auto& [commands, expected] : cases) {
    EXPECT_THAT(replies(commands), ::testing::AllOf(HasSubstr("(error \"<script>:"), HasSubstr(expected)))
        << commands;
  }
}

TEST(Scripts, AnyNameSurvivesTheCertificate) {
  for (const std::string name :
       {"|a b|",       "|a;b|", "|(x)|", "|let|", "type",   "check", "apply",  "|_|",
        "|!|",         "$x",    "%41",   "|é|",   "|\xE9|", "?t1",   "*int@5", ".428",
        "|main::i@7|", "|0|",   "||",    "|\"|",  "t6",     "A",     "|a\nb|"}) {
    const std::string script = "(declare-sort " + name + " 0)(declare-const " + name + " " + name +
                               ")(declare-const other " + name + ")";
    EXPECT_EQ(run_script(script + "(get-interpolant (= " + name + " other) (distinct " + name + " other))"),
              "(= " + name + " other)\n");
  }
}

std::string numbered(const std::string& before, const std::string& after, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += before + std::to_string(i) + after;
  return text;
}

TEST(Scripts, DeepAndWideInputsAreCertified) {
  constexpr int depth = 100'000;
  std::string nest;
  for (int i = 0; i < depth; ++i) nest += "(f ";
  const auto deep = [&](const char* leaf) { return nest + leaf + std::string(depth, ')'); };
  EXPECT_EQ(replies("(get-interpolant (distinct " + deep("u") + " " + deep("v") + ") (= u v))"),
            "(not (= u v))\n");
  const std::string members = numbered("(declare-const k", " U)", 3000);
  EXPECT_EQ(replies(members + "(get-interpolant (distinct" + numbered(" k", "", 3000) + ") (= k7 k2999))"),
            "(not (= k7 k2999))\n");
  EXPECT_EQ(replies(members + "(get-interpolant (not (distinct" + numbered(" k", "", 50) + ")) true)"),
            "sat\n");
  std::string sums = "(let ((s i)) ";
  for (int i = 0; i < 200; ++i) sums += "(let ((s (+ s s))) ";
  EXPECT_THAT(replies("(get-interpolant " + sums + "(< s 0)" + std::string(201, ')') + " (> i 0))"),
              ::testing::Not(HasSubstr("error")));
}

TEST(Scripts, ATimeoutEndsOnlyItsCommand) {
  std::string pigeons = numbered("(declare-const hole", " U)", 14) +
                        numbered("(declare-const bird", " U)", 15) + "(push)(assert (distinct" +
                        numbered(" bird", "", 15) + "))";
  for (int bird = 0; bird < 15; ++bird)
    pigeons += "(assert (or" + numbered(" (= bird" + std::to_string(bird) + " hole", ")", 14) + "))";
  EXPECT_EQ(replies(pigeons + "(set-option :timeout 100)(check-sat)(get-info "
                              ":reason-unknown)(pop)(set-option :timeout 0)(check-sat)"),
            "unknown\n(:reason-unknown timeout)\nsat\n");
}

}  // namespace
}  // namespace craigcert
