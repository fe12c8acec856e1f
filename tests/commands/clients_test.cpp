// Talks to lfsc-interpolate over pipes, as each kind of client does, and waits for every reply.
#include <sys/prctl.h>

#include <gtest/gtest.h>

#include "tests/support/process.hpp"

namespace craigcert::testing {
namespace {

using Exchanges = std::vector<std::pair<std::string, std::string>>;

/// An empty reply stands for `success`.
void converse(const std::string& flags, const Exchanges& exchanges) {
  Conversation solver(flags);
  ASSERT_EQ(solver.ask("(set-option :print-success true)"), "success");
  for (const auto& [command, reply] : exchanges)
    ASSERT_EQ(solver.ask(command), reply.empty() ? "success" : reply) << command;
}

TEST(Clients, Kind2) {
  converse("-q", {{"(set-option :produce-interpolants true)\n", ""},
                  {"(set-option :simplify-interpolants 4)\n", ""},
                  {"(set-option :certify-interpolants 1)\n", ""},
                  {"(set-logic QF_LIA)\n", ""},
                  {"(declare-fun x@0 () Int)\n", ""},
                  {"(push 1)\n", ""},
                  {"(assert (! (> x@0 0) :named t0))\n", ""},
                  {"(assert (! (< x@0 0) :named t1))\n", ""},
                  {"(check-sat)\n", "unsat"},
                  {"(get-interpolants t0 t1)\n", "((< 0 x@0))"},
                  {"(pop 1)\n", ""},
                  {"(exit)\n", ""}});
}

TEST(Clients, Ultimate) {
  converse("-smt2 -in", {{"(set-option :interpolant-check-mode true)", ""},
                         {"(set-option :proof-transformation LU)", ""},
                         {"(set-option :timeout 10000)", ""},
                         {"(set-logic ALL)", ""},
                         {"(set-info :source |two\nlines|)", ""},
                         {"(push 1)", ""},
                         {"(declare-fun |main::i@7| () Int)", ""},
                         {"(declare-fun p () Bool)", ""},
                         {"(assert (! (= |main::i@7| 0) :named ssa_0))", ""},
                         {"(assert (! p :named ssa_1))", ""},
                         {"(assert (! (or (not p) (not (= |main::i@7| 0))) :named ssa_2))", ""},
                         {"(check-sat)", "unsat"},
                         {"(get-interpolants ssa_0 (ssa_1) ssa_2)", "((= |main::i@7| 0) p)"},
                         {"(echo \"done\")", "\"done\""},
                         {"(pop 1)", ""},
                         {"(declare-fun p () Int)", ""},
                         {"(get-info :name)", "(:name \"CraigCert\")"}});
}

TEST(Clients, ThetaWithMathsat) {
  converse("-input=smt2", {{"(set-option :global-declarations true)", ""},
                           {"(push 1)", ""},
                           {"(declare-fun p () Bool)", ""},
                           {"(declare-fun q () Bool)", ""},
                           {"(assert (! p :interpolation-group g1))", ""},
                           {"(assert (! (=> p q) :interpolation-group g2))", ""},
                           {"(assert (! (not q) :interpolation-group g3))", ""},
                           {"(check-sat)", "unsat"},
                           {"(get-interpolant (g1))", "p"},
                           {"(get-interpolant (g1 g2))", "q"},
                           {"(pop 1)", ""},
                           {"(assert p)", ""},
                           {"(check-sat)", "sat"},
                           {"(get-model)", "((define-fun p () Bool true) (define-fun q () Bool false))"}});
}

TEST(Clients, Sbv) {
  converse("-in", {{"(set-option :smtlib2_compliant true)\n", ""},
                   {"(set-option :diagnostic-output-channel \"stdout\")\n", ""},
                   {"(declare-fun s0 () Real) ; tracks user variable \"x\"\n", ""},
                   {"(define-fun s1 () Real (/ 1.0 2.0))\n", ""},
                   {"(define-fun s2 () Bool (< s0 s1))\n", ""},
                   {"(define-fun s3 () Bool (not s2))\n", ""},
                   {"(get-interpolant s2 s3)\n", "(< s0 (/ 1.0 2.0))"},
                   {"(get-option :print-success)\n", "true"}});
}

TEST(Clients, PySmtGoesOnAfterAnError) {
  converse("-i -p", {{"(declare-fun .428 () Bool)\n", ""},
                     {"(assert nothing)\n", "(error \"<stdin>:2:9: undeclared symbol 'nothing'\")"},
                     {"(check-sat)\n", "unknown"},
                     {"(reset-assertions)\n", ""},
                     {"(declare-fun .428 () Bool)\n", ""},
                     {"(assert (let ((.def_0 (not .428))) .def_0))\n", ""},
                     {"(check-sat)\n", "sat"},
                     {"(get-value (.428))\n", "((.428 false))"}});
}

TEST(Clients, MemoryStaysFlatOverTenThousandRounds) {
  // The solver inherits this. The system would otherwise round its heap up to a huge page, at any time.
  ASSERT_EQ(::prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0), 0);
  Conversation solver("");
  solver.tell("(declare-sort U 0)(declare-fun f (U) Int)(declare-const s U)");
  std::size_t early = 0;
  for (int round = 0; round < 10'000; ++round) {
    const std::string name = "a" + std::to_string(round);
    const std::string number = std::to_string(round);
    ASSERT_EQ(solver.ask("(push 1)(declare-const " + name + " U)(assert (! (and (= " + name + " s) (> (f " +
                         name + ") " + number + ")) :named A))(assert (! (< (f s) 0) :named B))(check-sat)"),
              "unsat");
    ASSERT_NE(solver.ask("(get-interpolants A B)(pop 1)").find("(f s)"), std::string::npos);
    if (round < 2000 && round % 20 == 0) early = std::max(early, solver.resident_kilobytes());
  }
  EXPECT_LE(solver.resident_kilobytes(), early + 512);
}

}  // namespace
}  // namespace craigcert::testing
