// What the standard asks of a session, and the habits of other solvers' scripts.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>
#include <regex>

#include "tests/support/pigeons.hpp"

namespace craigcert::testing {
namespace {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

/// Each error is cut down to that word.
void expect_replies(const std::string& preamble, const Cases& cases) {
  const std::regex error("\\(error \".*");
  for (const auto& [commands, expected] : cases)
    EXPECT_EQ(std::regex_replace(run_script(preamble + commands), error, "error"), expected) << commands;
}

TEST(Session, AFailedCommandLeavesTheStateAsItWas) {
  for (const std::string failing :
       {"(check-sat-assuming (oops))", "(check-sat 1)", "(assert oops)", "(pop 3)", "(push x)",
        "(declare-const n Real)", "(reset 1)", "(get-interpolant oops oops)"}) {
    expect_replies(
        "(declare-const n Int)(assert (! (= n 4) :named four))",
        {{"(check-sat)" + failing + "(get-value (n))", "sat\nerror\n((n 4))\n"},
         {"(check-sat-assuming ((< n 0)))" + failing + "(get-unsat-assumptions)(get-interpolants true four)",
          "unsat\nerror\n((< n 0))\n(true)\n"}});
  }
  expect_replies("", {{"(check-sat-assuming ((! true :named a) oops))(declare-const a Int)", "error\n"}});
}

TEST(Session, ReportsWhatTheScriptWrote) {
  expect_replies("(declare-const n Int)(define-fun big () Bool (> n 9))",
                 {{"(check-sat-assuming (|big| true (not ; why\n big)))(get-unsat-assumptions)",
                   "unsat\n(|big| (not big))\n"},
                  {"(assert big)(push)(assert false)(pop)(assert (! (>=\n n 007) :named a))(get-assertions)",
                   "(big (! (>= n 007) :named a))\n"},
                  {"(assert big)(reset-assertions)(get-assertions)", "()\n"},
                  {"(assert (and (! big :named |a b|) (not (! (< (! n :named m) 0) :named "
                   "c))))(check-sat)(get-assignment)",
                   "sat\n((|a b| true) (c false))\n"},
                  {"(assert false)(check-sat)(get-assignment)", "unsat\nerror\n"}});
}

TEST(Session, NamedDefinesItsNameInAnyCommand) {
  expect_replies(
      "(declare-const p Bool)(declare-const q Bool)",
      {{"(check-sat-assuming ((! p :named a)))(assert (and p (not a)))(check-sat)", "sat\nunsat\n"},
       {"(check-sat)(get-value ((! q :named a)))(assert (distinct a q))(check-sat)",
        "sat\n(((! q :named a) false))\nunsat\n"},
       {"(get-interpolant (! (and p q) :named a) (not p))(assert (or p q))(assert (and a (not "
        "q)))(check-sat)",
        "p\nunsat\n"}});
}

TEST(Session, AbstractValuesCanBeAskedAbout) {
  expect_replies(
      "(declare-sort U 0)(declare-sort L 1)(declare-const u U)(declare-fun f (U) U)(declare-const k (L U))"
      "(assert (distinct u (f u)))(check-sat)",
      {{"(get-value (u (= (f (as @U_0 U)) (f u)) (= |@U_1| u)))",
        "sat\n((u (as @U_0 U)) ((= (f (as @U_0 U)) (f u)) true) ((= |@U_1| u) false))\n"},
       {"(get-value (k))(get-value ((= k |@(L U)_0|)))",
        "sat\n((k (as |@(L U)_0| (L U))))\n(((= k |@(L U)_0|) true))\n"},
       {"(get-value (@U_7))(get-value ((! @U_0 :named a)))(assert (= u @U_0))",
        "sat\nerror\nerror\nerror\n"}});
}

TEST(Session, ALogicTakesOnlyItsOwnNames) {
  expect_replies(
      "", {{"(set-logic QF_UFLRA)(declare-fun abs (Real) Real)(declare-sort Int 0)(declare-const div Real)"
            "(get-interpolant (< (abs div) 0) (> (abs div) 0))",
            "(< (abs div) 0.0)\n"},
           {"(set-logic QF_UFLIA)(declare-sort Real 0)(declare-fun / (Real) Int)(declare-const r Real)"
            "(get-interpolant (< (/ r) 0) (> (/ r) 0))",
            "(< (/ r) 0)\n"},
           {"(set-logic QF_LIA)(declare-const mod Int)", "error\n"},
           {"(set-logic QF_LRA)(define-fun abs ((x Real)) Real (root x))(assert (< (abs 1) 0))(check-sat)"
            "(define-fun abs ((x Real)) Real x)(assert (< (abs 1) 0))(check-sat)",
            "error\nerror\nunknown\nunsat\n"},
           {"(set-logic QF_NRA)(declare-const x Real)(assert (< 0 x 1))(check-sat)(assert (< (* x x) "
            "0))(check-sat)",
            "sat\nunsat\n"},
           {"(set-logic QF_BV)(declare-const + Bool)(assert +)(check-sat)(assert (= 0 1))", "sat\nerror\n"},
           {"(set-logic HORN)(declare-const a (Array Int Real))(check-sat)", "sat\n"}});
}

TEST(Session, FollowsThePeersHabits) {
  expect_replies(
      "",
      {{"(set-option :print-success 1)(set-option :produce-models 0)(get-option :produce-models)",
        "success\nsuccess\nfalse\n"},
       {"(set-option :pp.decimal true)(set-option :smt.mbqi false)(set-option :auto_config false)(get-option "
        ":pp.decimal)",
        "true\n"},
       {"(set-option :regular-output-channel \"out.txt\")(get-option :regular-output-channel)",
        "unsupported\n\"stdout\"\n"},
       {"(declare-datatype T ((a)))(define-fun-rec f () Bool f)(get-interpolant-next)(check-sat)",
        "unsupported\nunsupported\nunsupported\nsat\n"},
       {"(assert (and (= -4 (- 4)) (= -0.5 (- 0.5)) ((_ |divisible| 2) -4) (and)))(check-sat)(assert |-4|)",
        "sat\nerror\n"},
       {"(declare-const -4 Int)(assert (> -4 0))(check-sat)", "sat\n"},
       {"(set-logic QF_UF)(declare-sort R 0)(declare-fun ite (Bool R R) R)(declare-fun - (R) R)(declare-fun "
        "- (R R) R)"
        "(declare-const 1 () R)(declare-const x () R)(get-interpolant (= x (- 1 1)) (distinct x (- 1 1)))"
        "(assert (distinct (- 1) (- 1 1)))(check-sat)",
        "(= x (- |1| |1|))\nsat\n"}});
}

TEST(Session, AnErrorNamesTheRefusalBehindIt) {
  const std::string refused =
      "(declare-const n Int)(assert (! (= n (cube n)) :named a))(assert (! (< n 0) :named b))(check-sat)";
  for (const char* query : {"(get-interpolants a b)", "(get-interpolant a b)", "(get-interpolant (a))",
                            "(get-interpolants (a) (b))"})
    EXPECT_THAT(run_script(refused + query),
                HasSubstr("the assertion named 'a' was refused at <script>:1:39: undeclared symbol 'cube'"))
        << query;
  for (const char* request :
       {"(get-interpolants)", "(get-model)", "(get-interpolant b true)", "(get-uniform-interpolant (n))"})
    EXPECT_THAT(run_script(refused + request), HasSubstr("was refused at <script>:1:39")) << request;
  EXPECT_THAT(run_script("(declare-const s String)(assert (= s s))"),
              HasSubstr("the declaration of 's' was refused at"));
  EXPECT_THAT(run_script("(declare-datatype T ((a)))(declare-const t T)"),
              HasSubstr("unsupported command 'declare-datatype'"));
  EXPECT_THAT(run_script("(push)(declare-const s String)(pop)(assert s)"),
              ::testing::EndsWith("undeclared symbol 's'\")\n"));
}

TEST(Session, TheResourceLimitEndsOnlyItsCheck) {
  expect_replies(
      pigeons(5),
      {{"(set-option :reproducible-resource-limit 20)(check-sat)(get-info :reason-unknown)"
        "(set-option :reproducible-resource-limit 0)(check-sat)",
        "unknown\n(:reason-unknown resourceout)\nunsat\n"},
       {"(set-option :reproducible-resource-limit 99999999999999999999999)(check-sat)", "unsat\n"}});
}

}  // namespace
}  // namespace craigcert::testing
