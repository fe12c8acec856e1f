// The checker reads a script as SMT-LIB does, or refuses it.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>

namespace craigcert {
namespace {

using ::testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

/// Checks a certificate for the parts `false` and `true`.
std::string verdict(const std::string& script, std::size_t query = 1) try {
  const std::string certificate =
      "(check (% a (colored false A) (% b (colored true B) (conclude _ _ (input _ _ _ _ a here end)))))";
  return "certified " + check_certificate(certificate, script, query).at(0);
} catch (const InputError& error) {
  return error.what();
}

std::string verdict_after(const std::string& commands, const std::string& first_part = "false") {
  return verdict(commands + "(assert (! " + first_part +
                 " :named A))(assert (! true :named B))(check-sat)(get-interpolants A B)");
}

TEST(Reading, NoErrorThatBearsOnTheQueryIsDropped) {
  const Cases cases{
      {"(pop 1)", "cannot pop"},
      {"(push 1)(pop 1 1)", "expected (pop numeral)"},
      {"(push 1)(pop 1.0)", "expected a numeral"},
      {"(push 4294967297)", "below 10^9"},
      {"(push 1)(push x)(pop 1)", "expected a numeral"},
      {"(push 1)(|pop| 1)", "expected a command"},
      {"(|assert| true)", "expected a command"},
      {"(|get-interpolants|)", "expected a command"},
      {"stray", "expected a command"},
      {"(reset 1)", "expected (reset)"},
      {"(reset-assertions 1)", "expected (reset-assertions)"},
      {"(include \"other.smt2\")", "unsupported command 'include'"},
      {"(assert-soft true)", "unsupported command"},
      {"(declare-const p Bool)(set-logic QF_LRA)", "set-logic must come before"},
      {"(set-logic QF_LRA)(set-logic QF_LIA)", "set already"},
      {"(set-option :global-declarations yes)", "true or false"},
      {"(push 1)(set-option :global-declarations true)(pop 1)", "inside a push"},
      {"(declare-const p Bool)(set-option :global-declarations true)", "before the declarations"},
      {"(define-fun f () Bool (! true :named f))", "already declared"},
  };
  for (const auto& [commands, reason] : cases)
    EXPECT_THAT(verdict_after(commands), HasSubstr(reason)) << commands;
}

TEST(Reading, TheLabelOfARefusedCommandCountsOnlyWhereItIsUsed) {
  for (const std::string refused :
       {"(set-option :global-declarations true)(push 1)(assert (! oops :named n))(pop 1)",
        "(check-sat-assuming ((! oops :named n)))(check-sat)", "(get-value ((! oops :named |n|)))",
        "(simplify (not (! true :named n)))", "(get-interpolant (! oops :named n) true)"}) {
    const auto ending = [&](const std::string& query) {
      const std::size_t number = refused.starts_with("(get-interpolant") ? 2 : 1;
      return verdict(refused + query, number);
    };
    EXPECT_EQ(ending("(get-interpolant false true)"), "certified false") << refused;
    for (const char* use :
         {"(assert n)(get-interpolant false true)", "(define-const n Bool false)(get-interpolant n true)",
          "(assert false)(get-interpolant n false)", "(get-interpolant (n))"})
      EXPECT_THAT(ending(use), HasSubstr("was refused")) << refused << use;
  }
  EXPECT_EQ(verdict_after("(push 1)(assert (! oops :named A))(pop 1)"), "certified false");
}

TEST(Reading, TextThatSomeSolversTakeForACommentIsRefused) {
  EXPECT_THAT(verdict("; note\r(assert false)\n(get-interpolant I false)"), HasSubstr("lone CR"));
  EXPECT_THAT(verdict("(assert (or ; note\rfalse\n))(get-interpolant I false)"), HasSubstr("lone CR"));
  EXPECT_THAT(verdict_after("(set-info :a #|b|)"), HasSubstr("starts a comment"));
  for (const char* commands : {"; one\r; two\r", "; one\r\n", "; one\r\r\n", "; one\r; two\n", "; #|\n"})
    EXPECT_EQ(verdict_after(commands), "certified false") << commands;
}

TEST(Reading, AVariableMayHaveTheNameOfAnOperator) {
  EXPECT_EQ(verdict_after("", "(let ((and false) (ite true)) and)"), "certified false");
  EXPECT_EQ(verdict_after("(define-fun f ((xor Bool)) Bool xor)", "(f false)"), "certified false");
  EXPECT_EQ(verdict_after("", "(let ((x false) (x false)) x)"), "certified false");
  EXPECT_THAT(verdict_after("", "(let ((or true)) (or false))"), HasSubstr("takes 0 arguments"));
}

TEST(Reading, ErrorsThatCannotMatterAreDropped) {
  for (const char* commands :
       {"(push 1)(assert oops)(pop 1)", "(assert oops)(reset-assertions)", "(pop 1)(reset)",
        "(check-sat-assuming (oops))", "(get-value (oops))(get-model)(get-info)(set-option :odd)(echo)",
        "(set-logic QF_UF)(declare-const p Bool)(set-logic QF_UF)", "(check-sat-using smt)",
        "(apply simplify)", "(get-value (|a:named| oops))", "(set-info :source |one\r\ntwo\n|)"}) {
    EXPECT_EQ(verdict_after(commands), "certified false") << commands;
  }
}

TEST(Reading, IllFormedTextIsRefused) {
  const Cases commands{
      {R"((set-info :a |x\|))", "backslash"},
      {R"((push 1)(assert |x\|)(pop 1))", "backslash"},
      {R"((declare-const |a\b| Bool))", "backslash"},
      {"(declare-const |a\rb| Bool)", "carriage return"},
      {"(declare-const |a\x1B| Bool)", "control character"},
      {"(declare-const |a\nb| Bool)(declare-const |c\r\nd| Bool)", "carriage return"},
      {"(declare-const |a\r\nb| Bool)(declare-const |c\nd| Bool)", "a mix of LF and CRLF"},
      {"(declare-const #b1 Bool)", "expected a symbol"},
      {"(define-fun f ((x Int) (x Int)) Int x)", "bound twice"},
      {"(define-sort S (Int) Int)", "hide"},
      {"(define-fun to_int ((x Real)) Int 0)", "a theory of this logic"},
      {"(set-logic QF_UFBV)(define-fun bvadd ((x Bool)) Bool x)", "a theory of this logic"},
      {"(set-logic QF_BV)(assert (! true :named bvult))", "a theory of this logic"},
      {"(declare-fun ite (Bool Int Int) Int)", "already declared"},
      {"(set-logic QF_UF)(declare-const - Bool)(declare-fun - (Bool) Bool)", "already declared"},
      {"(set-logic QF_UF)(declare-const |1| Bool)(assert 1)", "needs bars"},
      {"(define-const |#xA| Bool false)(assert #xA)", "expected a formula"},
      {"(define-const |let| Bool false)(assert let)", "needs bars"},
      {"(define-const no Bool false)(assert (no))", "needs arguments"},
  };
  for (const auto& [text, reason] : commands) EXPECT_THAT(verdict_after(text), HasSubstr(reason)) << text;
  const Cases terms{
      {"or", "needs arguments"},
      {"(as or Bool)", "needs arguments"},
      {"(or)", "needs arguments"},
      {"(! false)", "no attribute"},
      {"(= (mod 7 4 2) 0)", "two arguments"},
      {"(let () false)", "binds nothing"},
      {"(let ((x true) (x false)) x)", "bound twice"},
      {"(let ((true false)) true)", "hide"},
      {"(|let| false)", "undeclared symbol 'let'"},
      {"(|!| false :named n)", "expected a term"},
  };
  for (const auto& [term, reason] : terms) EXPECT_THAT(verdict_after("", term), HasSubstr(reason)) << term;
}

TEST(Reading, LegalSpellingsKeepTheirMeaning) {
  EXPECT_EQ(verdict_after("(push 00000000002)(assert (= 1 2))(pop 000000000000000000000001)"),
            "certified false");
  EXPECT_EQ(verdict_after("", "(|or| |false|)"), "certified false");
  EXPECT_EQ(verdict_after("(define-const |a\r\nb| Bool false)", "|a\r\nb|"), "certified false");
  EXPECT_EQ(verdict_after("(check-sat-assuming ((! false :named no)))", "no"), "certified false");
  EXPECT_EQ(verdict_after("(check-sat)(get-value ((! false :named no)))", "no"), "certified false");
  EXPECT_EQ(verdict_after("(define-fun lambda ((x Bool)) Bool x)", "(lambda false)"), "certified false");
  EXPECT_EQ(verdict("(get-interpolant |false| |true|)"), "certified false");
  EXPECT_EQ(verdict("(assert (! false :named A))(check-sat)(get-interpolants (|and| A) |true|)"),
            "certified false");
}

TEST(Reading, ACertificateCannotBringANameThatDoesNotReadBack) {
  const auto certificate = [](const std::string& name) {
    return "(check (% " + name +
           " name (% a (colored false A) (% b (colored true B) (conclude _ _ (input _ _ _ _ a here end))))))";
  };
  EXPECT_EQ(check_certificate(certificate("$a%09b")).at(0), "false");
  for (const char* name : {"$a%00", "$a%0D", "$a%1B", "$a%7F", "$a\\", "$a|b"})
    EXPECT_THROW(check_certificate(certificate(name)), InputError) << name;
}

}  // namespace
}  // namespace craigcert
