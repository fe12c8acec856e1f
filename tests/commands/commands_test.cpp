// The three commands, as a user's shell runs them.
#include <gmock/gmock.h>

#include <regex>

#include "tests/support/shell.hpp"

namespace craigcert::testing {
namespace {

class Commands : public ShellTest {};

TEST_F(Commands, HelpVersionAndMisuse) {
  for (const std::string command : {"lfsc-check", "lfsc-lift", "lfsc-interpolate"}) {
    expect(command + " --help", 0, "Examples:");
    expect(command + " --version", 0, command + " (CraigCert) ");
    expect(command + " --nonsense", 2, "--nonsense");
    expect(command + " --timeout -1 x", 2, "--timeout");
    expect(command + " missing.file", 2, "cannot read 'missing.file'");
    expect(command + " proofs", 2, "cannot read 'proofs'");
  }
  expect("lfsc-interpolate -version", 0, "CraigCert");
}

TEST_F(Commands, CertificatesAreKeptAndBound) {
  expect(
      "(cat proofs/congruence.smt2; echo '(get-interpolants B A)') > two.smt2; lfsc-interpolate "
      "--certificates out --explicit two.smt2",
      0, "unsat\n((= (f s) t))\n");
  expect("lfsc-check --problem two.smt2 --query 2 out/query-2.plf", 0, "certified\n((not (= (f s) t)))\n");
  expect("lfsc-check --problem two.smt2 out/query-2.plf", 1, "another problem");
  expect("lfsc-check --problem two.smt2 --query 3 out/query-2.plf", 1, "no query 3");
  expect("lfsc-check --print-signatures > all.plf; lfsc-check all.plf out/query-1.plf", 0, "success\n");
  expect("lfsc-lift proofs/counter.smt2 | lfsc-check --show-problem - | tail -n +3 | lfsc-interpolate", 0,
         "unsat\n((<= 0 x) (<= 1 y))\n");
  expect("echo '((= (f s) t))' > i; lfsc-check --interpolants i proofs/congruence.plf", 0, "certified");
  expect("echo '((= s t))' > i; lfsc-check --interpolants i proofs/congruence.plf", 1, "not the given one");
}

TEST_F(Commands, TheProofsFolderChecks) {
  for (const std::string name : {"congruence", "counter", "mixed-strength"})
    expect("lfsc-check --problem proofs/" + name + ".smt2 proofs/" + name + ".plf", 0, "certified\n");
  expect("lfsc-check proofs/mixed-strength.plf", 0, "(=> (and (=> (= s1 s2) ?t1) (= u1 u2)) ?t1)");
}

TEST_F(Commands, PlainModeNeverPrintsTheVerdict) {
  write("p.plf", "(declare t type)(declare certified t)(run certified)");
  EXPECT_EQ(run("lfsc-check p.plf").out, "|certified|\n");
}

TEST_F(Commands, NoRequestIsSilentlyIgnored) {
  write("answer.txt", "(true)");
  write("chain.smt2",
        "(declare-sort U 0)(declare-fun f (U) U)(declare-const a U)(declare-const b U)(declare-const c "
        "U)(declare-const d U)"
        "(assert (= a b))(assert (= (f b) c))(assert (and (= c d) (not (= (f a) "
        "d))))(check-sat)(get-interpolants)");
  expect("lfsc-interpolate --euf-labeling weak chain.smt2", 0, "unsat");
  expect("lfsc-interpolate --strength weak chain.smt2", 0, "unsat");
  expect("lfsc-lift proofs/uniform.smt2 --interpolants answer.txt", 1, "takes no given answer");
  expect("lfsc-interpolate proofs/uniform.smt2 --verify answer.txt", 1, "takes no given answer");
  expect("lfsc-interpolate proofs/congruence.smt2 --verify answer.txt --engine model", 2,
         "cannot be combined");
  expect("lfsc-check --query 2 proofs/congruence.plf", 2, "--query needs");
  expect("lfsc-check --timeout x proofs/congruence.plf", 2, "a number of seconds");
  expect("true | lfsc-check -", 1, "standard input is empty");
  expect("echo '(get-option :interpolation-bool-algorithm)' | lfsc-interpolate --strength weak", 0, "2\n");
}

TEST_F(Commands, ManyProofsAtOnce) {
  write("s.plf", "(declare t type)(declare a t)");
  write("good.plf", "(declare b t)(check b)");
  write("bad \"é\".plf", "(check b)");
  expect("lfsc-check --each --jobs 2 --signature s.plf good.plf bad* good.plf", 1,
         "good.plf: success\nbad \"é\".plf: rejected: bad \"é\".plf:1:8: undeclared identifier "
         "'b'\ngood.plf: success\n");
  expect("lfsc-check --json --stats s.plf bad* | python3 -m json.tool --compact", 0,
         R"("line":1,"column":8)");
  expect("lfsc-check --json proofs/counter.plf", 0,
         R"x("status":"certified","interpolants":["(<= 0 x)","(<= 1 y)"])x");
  expect("lfsc-check --stats proofs/counter.plf", 0, "rule farkas: 2\n");
  expect("lfsc-check --run-scc --compile-scc s.plf stdin < good.plf", 0, "success\n");
  expect("lfsc-check s.plf bad*", 1, ":1:8: error: undeclared identifier 'b'\n  (check b)\n         ^\n");
  expect("echo '(program p ((x t)) t x)(run (p a))' | lfsc-check --show-runs s.plf -", 0, "(p a)\n= a\n");
}

TEST_F(Commands, LimitsExitWithThree) {
  write("loop.plf",
        "(declare t type)(declare a t)(declare f (! x t t))(program p ((x t)) t (f (p (f x))))(run (p a))");
  expect("lfsc-check --max-memory 100 loop.plf", 3, "limit of 100 MB");
  expect("lfsc-check --timeout 0.05 loop.plf", 3, "limit of 0.05 s");
  expect("lfsc-interpolate --timeout 0.000001 proofs/counter.smt2", 3, "timeout");
}

TEST_F(Commands, OtherSolversAnswersAreVerified) {
  const std::string verify = " > saved; lfsc-interpolate --verify saved proofs/counter.smt2";
  expect(R"(printf 'success\nunsat\n((let ((a (>= x 0))) a)\n (> y (- 1)))\n')" + verify, 0,
         "unsat\n((<= 0 x) (< (- 1) y))\n");
  expect("echo '((>= y x) (> y 0))'" + verify, 1, "interpolant 1 uses the unshared symbol 'y'");
  expect("echo '((>= x 0) (> y 1))'" + verify, 1,
         "part 2 and interpolant 1 do not imply interpolant 2; a counter-model:");
  expect("echo '(true true)'" + verify, 1, "part 3 and interpolant 2 are satisfiable together");
  expect("echo '(true)'" + verify, 1, "a list of 2 interpolants");
  expect("echo '((exists ((z Int)) (<= 0 z x)) (> y 0))'" + verify, 0, "((exists ");
  expect("echo '((exists ((z Int)) (< z x)) (> y 0))'" + verify, 1, "do not imply interpolant 2");
  expect(
      "echo '(define-fun I () Bool (= t (f s)))' > saved; lfsc-lift proofs/congruence.smt2 --interpolants "
      "saved | lfsc-check",
      0, "((= t (f s)))");
}

TEST_F(Commands, ImplicationsAreCertified) {
  const std::string problem = "proofs/mixed-strength.smt2 ";
  run("lfsc-interpolate --strength strong " + problem + "> strong; lfsc-interpolate --strength weak " +
      problem + "> weak");
  expect("lfsc-lift " + problem + "--interpolants strong --implies weak -o c.plf && lfsc-check --problem " +
             problem + "--interpolants strong --implies weak c.plf",
         0, "certified\nimplies\n");
  expect("lfsc-check --problem " + problem + "--interpolants weak --implies strong c.plf", 1,
         "another problem");
  expect("lfsc-lift " + problem + "--interpolants weak --implies strong", 1, "does not imply");
}

TEST_F(Commands, AProjectionIsBoundToItsSymbols) {
  write("a.smt2",
        "(declare-const x Int)(declare-const y Int)(assert (< 0 x y))(get-uniform-interpolant "
        "(x))(get-uniform-interpolant (y))");
  expect("lfsc-lift a.smt2 -o c.plf && lfsc-check --problem a.smt2 c.plf", 0, "certified\n((<= 2 y))");
  expect("lfsc-check --problem a.smt2 --query 2 c.plf", 1, "'y', which was to be eliminated");
}

TEST_F(Commands, BasicRefutationsAreLifted) {
  expect(
      "lfsc-lift proofs/congruence.smt2 --refutation proofs/congruence-refutation.plf | lfsc-check --problem "
      "proofs/congruence.smt2 -",
      0, "((= (f s) t))");
  expect(
      "lfsc-lift --plain proofs/mixed-strength.smt2 -o r.plf && lfsc-lift proofs/mixed-strength.smt2 "
      "--refutation r.plf | lfsc-check",
      0, "certified");
  expect("lfsc-lift proofs/congruence.smt2 --refutation r.plf", 1, "which the problem does not assert");
  expect(
      "sed 's/(sym _ _ a_s)/a_s/' proofs/congruence-refutation.plf | lfsc-lift proofs/congruence.smt2 "
      "--refutation -",
      1, "type mismatch");
}

TEST_F(Commands, AletheRefutationsAreLifted) {
  const std::string cvc5 =
      "cvc5 --lang smt2 --dump-proofs --proof-format=alethe --simplification=none --dag-thresh=0";
  for (const std::string name :
       {"proofs/congruence.smt2", "proofs/mixed-strength.smt2", "proofs/counter.smt2"}) {
    expect("grep -v get-interpolants " + name + " | " + cvc5 + " > r; lfsc-lift --stats " + name +
               " --refutation r | lfsc-check --problem " + name + " -",
           0, "route inference (imported)");
  }
  write(
      "named.alethe",
      R"((assume h1 (! (<= 0 x) :named @a)) (assume h2 (! (= y (+ x 1)) :named @b)) (assume h3 (! (< y 0) :named @c))
    (anchor :step t1) (assume t1.h @a) (step t1.t (cl (not @c)) :rule hole :premises (t1.h h2))
    (step t1 (cl (not @a) (not @c)) :rule subproof :discharge (t1.h))
    (step t2 (cl) :rule resolution :premises (t1 h1 h3)))");
  const std::string lift = "' named.alethe | lfsc-lift --stats proofs/counter.smt2 --refutation - -o c.plf";
  expect("sed '" + lift, 0, "steps replayed: 1\nsteps proved again: 1\nsteps dropped: 1\n");
  expect("sed 's/(t1.h h2)/(t1.h)/" + lift, 1, "step 't1.t' does not follow from its premises");
  expect("sed 's/(cl (not @a) (not @c))/(cl (not @c))/" + lift, 1,
         "step 't1' does not follow from its subproof");
  expect("sed 's/(t1 h1 h3)/(t1.t h3)/" + lift, 1, "no step 't1.t' in scope");
  expect("sed 's/(< y 0)/(< y (- 5))/" + lift, 1,
         "step 'h3' assumes a formula that the problem does not assert");
}

TEST_F(Commands, TheDrawingIsValidDot) {
  expect(
      R"(sed 's/\bs1\b/|s "\\\\N" \&lt;|/g' proofs/mixed-strength.smt2 | lfsc-interpolate --dot g.dot && dot -Tsvg g.dot)",
      0, R"(s &quot;\\N&quot; &amp;lt;)");
  expect("lfsc-interpolate --dot g.dot proofs/counter.smt2", 1, "--dot needs two parts");
}

TEST_F(Commands, FilesAreReadAsUsersSaveThem) {
  for (const std::string saving :
       {R"(sed 's/$/\r/')", R"(tr '\n' '\r')", R"(sed '1s/^/\xEF\xBB\xBF/')", "iconv -t UTF-16",
        "iconv -t UTF-16BE", "iconv -t UTF-32", "head -c -1", "sed '2i; déjà'"}) {
    expect("cat proofs/congruence.smt2 | " + saving + " > p; lfsc-interpolate p; lfsc-interpolate < p", 0,
           "unsat\n((= (f s) t))\nunsat\n((= (f s) t))\n");
    expect("cat proofs/congruence.plf | " + saving + " > c; lfsc-check c && lfsc-check --problem p c", 0,
           "certified\n((= (f s) t))\ncertified\n");
  }
  expect("iconv -t UTF-16 proofs/counter.smt2 | head -c 101 | lfsc-interpolate", 1, "broken UTF-16");
}

TEST_F(Commands, AFailedWriteLeavesNoPartialFile) {
  expect("lfsc-lift proofs/counter.smt2 -o /dev/full", 2, "No space left");
  expect("lfsc-interpolate proofs/counter.smt2 > /dev/full", 2, "cannot write standard output");
  expect("mkfifo p; (exec 3<p) & exec 4>p; wait; lfsc-interpolate proofs/counter.smt2 >&4", 2, "Broken pipe");
  expect("mkdir out; echo old > out/c.plf; (ulimit -f 1; lfsc-lift proofs/mixed-strength.smt2 -o out/c.plf)",
         2, "cannot write 'out/c.plf'");
  EXPECT_EQ(run("ls -A out; cat out/*").out, "c.plf\nold\n");
}

TEST_F(Commands, AnInterruptLeavesOnlyWholeCertificates) {
  expect(
      "(cat proofs/counter.smt2; yes '(get-interpolants start step error)') | timeout --preserve-status -s "
      "INT 0.3 lfsc-interpolate --certificates out > /dev/null",
      130, "");
  EXPECT_EQ(run("ls -A out | grep -vc '^query-[0-9]*.plf$'").out, "0\n");
  expect("lfsc-check --each out/*", 0, "certified");
}

TEST_F(Commands, TheModelCheckerProvesAndRefutes) {
  expect("model_checker", 0, "safe, with the invariant (<= i 1000)\n");
  expect("model_checker 7", 1, "unsafe: i = 1001 after 143 rounds\n");
}

/// In a `console` block of these pages, a line after "$ " is run, and must print the lines below it.
TEST_F(Commands, TheManualsSessionsAreReal) {
  std::size_t commands = 0;
  for (const char* page : {"README.md", "docs/tutorial.md", "docs/commands.md", "docs/lfsc.md"}) {
    std::istringstream lines(read_file(source_path(page)));
    std::string command;
    std::string expected;
    bool in_block = false;
    for (std::string line; std::getline(lines, line);) {
      if (!command.empty() && (line.starts_with("$ ") || line == "```")) {
        EXPECT_EQ(run("{ " + std::regex_replace(command, std::regex("build/bin/"), "") + "; } 2>&1").out,
                  std::exchange(expected, ""))
            << command;
        command.clear();
        ++commands;
      }
      if (line.starts_with("```")) in_block = line == "```console";
      if (in_block && line.starts_with("$ ")) command = line.substr(2);
      if (in_block && !command.empty() && !line.starts_with("$ ")) expected += line + "\n";
    }
  }
  EXPECT_GE(commands, 10U);
}

}  // namespace
}  // namespace craigcert::testing
