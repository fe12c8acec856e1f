// A result of lfsc-check shows what was certified, and does not depend on the files before it.
#include "tests/support/shell.hpp"

namespace craigcert::testing {
namespace {

class Results : public ShellTest {
 protected:
  void certify_constant(const std::string& name) const {
    write("s.smt2", "(declare-const " + name + " Bool)(get-interpolant " + name + " (not " + name + "))");
    expect("lfsc-lift s.smt2 -o c.plf && lfsc-check --problem s.smt2 c.plf", 0,
           "certified\n(" + name + ")\n");
  }

  void expect_as_if_alone(const std::string& flags, const std::vector<std::string>& files) const {
    std::string all;
    std::string alone;
    for (const std::string& file : files) {
      all += " " + file;
      alone += run("lfsc-check --each --json " + flags + " " + file).out;
    }
    EXPECT_THAT(alone, ::testing::HasSubstr("success"));
    EXPECT_EQ(run("lfsc-check --each --json " + flags + all).out, alone);
  }
};

TEST_F(Results, ShowTheCertifiedSymbolOrRefuse) {
  certify_constant("|a\tb|");
  expect("lfsc-check --each c.plf", 0, "certified (|a\tb|)\n");
  expect("lfsc-check --json c.plf", 0, R"(["|a\u0009b|"])");
  certify_constant("|a\nb|");
  expect("lfsc-check --each c.plf", 1, "c.plf: rejected: a name with a line break");
  expect("lfsc-check --each --json c.plf", 0, R"(["|a\nb|"])");
  certify_constant("|\xE9|");
  expect("lfsc-check --each c.plf", 0, "certified (|\xE9|)\n");
  expect("lfsc-check --json c.plf", 1, "not UTF-8");
  expect("lfsc-check --each --json c.plf", 1, R"("status":"rejected")");
}

TEST_F(Results, OfPlainModeCannotPassForTheVerdict) {
  for (const char control : {'\0', '\b', '\x1B', '\x7F'}) {
    const std::string name = std::string("certified") + control;
    write("p.plf", "(declare t type)(declare " + name + " t)(run " + name + ")");
    expect("lfsc-check p.plf", 1, "p.plf:1:35: error: unexpected control character");
  }
  write("p.plf", "(declare t type)(declare certified\u200B t)(run certified\u200B)");
  expect("lfsc-check p.plf", 0, "|certified\u200B|\n");
}

TEST_F(Results, OfPlainModeCaptureNoName) {
  write("p.plf", "(declare t type)(declare ?x0 t)(define k (# y t ?x0))(run k)");
  expect("lfsc-check p.plf", 0, "(\\ ?x0_ ?x0)\n");
}

TEST_F(Results, AllUseThePipedFiles) {
  const std::string files = " proofs/counter.plf proofs/congruence.plf proofs/counter.plf | cut -d' ' -f2";
  for (const std::string jobs : {"1", "3"}) {
    const std::string check = " | lfsc-check --each --jobs " + jobs;
    EXPECT_EQ(run("cat proofs/counter.smt2" + check + " --problem -" + files).out,
              "certified\nrejected:\ncertified\n");
    EXPECT_EQ(run("echo '((<= 0 x) (<= 1 y))'" + check + " --interpolants /dev/stdin" + files).out,
              "certified\nrejected:\ncertified\n");
  }
}

TEST_F(Results, StartFromTheSignaturesMarksAndOutput) {
  write("s.plf", "(declare t type)(declare a t)(declare b t)(check a)(run (markvar2 b))");
  write("look.plf", "(run (ifmarked2 b a b))(run (ifmarked a a b))(check a)");
  write("touch.plf", "(run (markvar a))(run (markvar2 b))");
  expect_as_if_alone("--signature s.plf", {"look.plf", "touch.plf", "look.plf", "look.plf"});
}

TEST_F(Results, KeepTheSignaturesTypesSimple) {
  write("s.plf", "(declare t type)(declare a t)(declare Q (! x t type))(declare make (! x t (Q a)))");
  write("use.plf", "(program p ((x t)) (Q a) (make x))");
  write("alike.plf",
        "(define d (: (! f (! y t t) (! u (! x t (Q (f x))) t)) (\\ f (\\ u a))))(check (d (\\ y a)))");
  expect_as_if_alone("--signature s.plf", {"use.plf", "alike.plf", "use.plf"});
}

TEST_F(Results, DoNotSufferFromAnEarlierLimit) {
  write("s.plf", "(declare t type)(declare a t)(declare f (! x t t))");
  write("loop.plf", "(program p ((x t)) t (f (p (f x))))(run (p a))");
  std::string checks;
  for (int i = 0; i < 20'000; ++i) checks += "(check (f a))";
  write("long.plf", checks);
  expect("lfsc-check --each --max-memory 100 --signature s.plf loop.plf long.plf", 3, "long.plf: success\n");
}

}  // namespace
}  // namespace craigcert::testing
