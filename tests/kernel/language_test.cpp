// The LFSC language: each case is a text over one small signature, with its output or a piece of its error.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>

namespace {

constexpr std::string_view signature = R"(
(declare term type) (declare a term) (declare b term) (declare f (! x term term))
(declare pair (! x term (! y term term)))
(declare eq (! x term (! y term type))) (declare refl (! x term (eq x x)))
(declare sym (! x term (! y term (! p (eq x y) (eq y x)))))
(declare unit type) (declare ok unit) (declare number (! n mpz type))
)";

std::string outcome(const std::string& text, double seconds = 20) {
  try {
    craigcert::Settings settings;
    settings.timeout_seconds = seconds;
    std::string lines;
    for (const std::string& line : craigcert::check_proof({signature, text}, settings)) lines += line + "\n";
    return lines;
  } catch (const craigcert::LimitError& error) {
    return std::string("limit: ") + error.what();
  } catch (const craigcert::InputError& error) {
    return std::string("error: ") + error.what();
  }
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

using Cases = std::vector<std::pair<std::string, std::string>>;

TEST(Language, AcceptsAndPrints) {
  const Cases cases{
      {"(check (: (eq a a) (refl a)))", "success\n"},
      {"(check (: (eq a a) (refl _)))", "success\n"},
      {"(check (: (eq _ (f a)) (refl _)))", "(f a)\nsuccess\n"},
      {"(check (: (eq (f _) (f b)) (refl _)))", "b\nsuccess\n"},
      {"(check (: (eq a a) (sym _ _ (sym _ _ (refl _)))))", "success\n"},
      {"(check (% h (eq a b) (@ g (sym _ _ h) (: (eq b a) g))))", "success\n"},
      {"(define twice (# x term (f (f x)))) (check (: (eq (twice a) (f (f a))) (refl _)))", "success\n"},
      {"(define on (# g (! x term term) (g a))) (check (: (eq (on (\\ x (f x))) (f a)) (refl _)))",
       "success\n"},
      {"(define k (# x term (# y term x))) (check (: (eq ((k a) b) a) (refl a)))", "success\n"},
      {"(opaque o (refl a)) (check (: (eq a a) o))", "success\n"},
      {"(declare all (! g (! x term term) (! p (! x term (eq (g x) (f x))) unit))) (check (all _ (\\ x (refl "
       "(f x)))))",
       "success\n"},
      {"(declare-type set (term)) (declare-rule one ((: x term) (eq x x)) (set x)) (check-assuming ((: y "
       "term)) (set y) (one _ (refl y)))",
       "success\n"},
      {"(declare g (-> ((: x term) (eq x x)) unit)) (define-const h ((: x term)) (f x)) (check (g (h a) "
       "(refl _)))",
       "success\n"},
      {"(declare g (pi x term unit)) (check (let y a (: (! x term unit) (lam x (g y)))))", "success\n"},
      {"(check a)))) (check b)", "success\nsuccess\n"},
      {"(declare do term) (check (: (eq do do) (refl do)))", "success\n"},
      {"(run (mp_div (~ 7) 2)) (run (mp_div 1/1 (~ 3/1))) (run (mp_div 1 0))", "(~ 4)\n(~ 1/3)\nfail\n"},
      {"(run (mp_mul 4294967296 (mp_add 4294967296 4294967296)))", "36893488147419103232\n"},
      {"(run (mp_add 9223372036854775807 1)) (run (mp_neg (~ 9223372036854775808)))",
       "9223372036854775808\n9223372036854775808\n"},
      {"(run (mp_ifzero (mp_add 2/4 (~ 1/2)) (mpz_to_mpq 2) 0/1)) (run (mp_ifneg 0 a b))", "2/1\nb\n"},
      {"(run (compare a b a b)) (run (compare b a b a))", "a\na\n"},
      {"(run (do (markvar32 a) (ifmarked32 a (ifmarked a a b) a)))", "b\n"},
      {"(run (markvar a)) (check a) (run (ifmarked a a b))", "a\nsuccess\nb\n"},
      {"(run (match (pair a b) ((f x) x) ((pair x y) y))) (run (match b (a a)))", "b\nfail\n"},
      {"(program swap ((x term) (y term) (n mpz)) term (mp_ifzero n x (swap y x (mp_add n (~ 1))))) (run "
       "(swap a b 3))",
       "b\n"},
      {"(program is ((x term) (y term)) term (match x (y a) (default b))) (run (is b b)) (run (is a b))",
       "a\nb\n"},
      {"(define two (# x term (pair x x))) (program dup ((x term)) term (ifequal (two x) (pair x x) (two x) "
       "a)) (run (dup b))",
       "(pair b b)\n"},
      {"(program p ((x term)) term x) (function g ((x term)) term (p x)) (run (g a))", "fail\n"},
      {"(declare succ (! n mpz (! m mpz (! s (provided (mp_add n 1) m) (number m))))) (check (: (number _) "
       "(succ 1 _)))",
       "2\nsuccess\n"},
      {"\xEF\xBB\xBF; comment\r\n(check\r\n a)", "success\n"},
  };
  for (const auto& [text, expected] : cases) EXPECT_EQ(outcome(text), expected) << text;
}

TEST(Language, RejectsAndExplains) {
  const Cases cases{
      {"(check (: (eq a b) (refl a)))", ":1:20: type mismatch with the ascribed type"},
      {"(check (sym (f a) b (refl (f b))))",
       "argument 3 of 'sym'\n  expected: (eq (f a) b)\n  actual:   (eq (f b) (f b))\n  they first differ at: "
       "a"},
      {"\n\n  (check c)", ":3:10: undeclared identifier 'c'"},
      {"(check (refl _))", "nothing determines the hole"},
      {"(check (: (eq a a) (sym a a _)))", "nothing determines the hole"},
      {"(check (: (eq _ _) (refl _)))", "nothing determines"},
      {"(declare loop (! x term (! p (eq x (f x)) unit))) (check (loop _ (refl _)))", "contain itself"},
      {"(declare all (! c term (! p (! x term (eq x c)) unit))) (check (all _ (\\ x (refl x))))",
       "outside its scope"},
      {"(declare all (! c term (! p (! x term (eq x c)) unit))) (check (all _ refl))", "outside its scope"},
      {"(check (# x term (refl x)))", "mentions its variable"},
      {"(check (\\ x x))", "cannot be inferred"},
      {"(check (f a a))", "has more"},
      {"(check (f (% x term x)))", "only at the top"},
      {"(opaque cheat (% h (eq a b) h))", "only at the top"},
      {"(check (: (! s (^ a a) unit) (\\ s ok)))", "cannot bind a side condition"},
      {"(declare t (! x type type))", "type mismatch"},
      {"(declare a term)", "already declared"},
      {"(declare c a)", "expected a type or a kind"},
      {"(define k type)", "kind cannot be defined"},
      {"(check a", "the end of the file"},
      {"(check (number 1/0))", "denominator"},
      {"(check (number 1/2))", "type mismatch"},
      {"(prove a)", "expected a command"},
      {"(run (mp_add 1 1/2))", "wrong type"},
      {"(run (markvar33 a))", "from 1 to 32"},
      {"(run (match a ((pair x) x)))", "too few variables"},
      {"(run (refl a))", "dependent type"},
      {"(program p ((x term)) unit x)", "body has the wrong type"},
      {"(declare r (! x term (! s (^ (f x) x) unit))) (check (r a))", "has the wrong result"},
      {"(declare r (! x term (! s (^ (f x) a) unit))) (check (r _))", "needs a hole"},
      {"(program in ((x term)) term (fail term)) (program out ((x term)) term (f (in (f x))))"
       "(declare r (! x term (! s (^ (out x) a) unit))) (check (r a))",
       "side condition of 'r' failed\n  cause: it reached 'fail'\n  in (in (f a))\n  in (out a)"},
  };
  for (const auto& [text, expected] : cases) {
    EXPECT_THAT(outcome(text), testing::AllOf(testing::StartsWith("error: "), testing::HasSubstr(expected)))
        << text;
  }
}

constexpr std::size_t million = 1'000'000;

TEST(Limits, TermsProofsAndRecursionNestAMillionDeep) {
  const std::string deep = repeated("(f ", million) + "a" + repeated(")", million);
  EXPECT_EQ(outcome("(check (: (eq " + deep + " " + deep + ") (refl _)))"), "success\n");
  EXPECT_EQ(outcome("(check (: (eq a a) " + repeated("(sym _ _ ", million) + "(refl _)" +
                    repeated(")", million + 2)),
            "success\n");
  EXPECT_EQ(outcome("(check " + repeated("(@ x a (% y term ", million) + "x" + repeated("))", million) + ")"),
            "success\n");
  EXPECT_EQ(outcome("(declare t " + repeated("(! x term ", million) + "unit" + repeated(")", million + 1)),
            "");
  EXPECT_EQ(outcome("(program depth ((x term)) mpz (match x ((f y) (mp_add 1 (depth y))) (a 0))) (define d " +
                    deep + ") (run (depth d))"),
            "1000000\n");
}

TEST(Limits, LoopsAndExplosionsEnd) {
  EXPECT_THAT(outcome("(program loop ((x term)) term (loop x)) (run (loop a))", 0.1),
              testing::StartsWith("limit: "));
  EXPECT_THAT(outcome("(program grow ((n mpz)) mpz (grow (mp_mul n n))) (run (grow 3))"),
              testing::StartsWith("limit: "));
  EXPECT_THAT(outcome("(run " + repeated("(f ", 5000) + "a" + repeated(")", 5001)),
              testing::StartsWith("limit: "));
}

TEST(Limits, SharedTermsStayLinear) {
  const std::string doubling = "(@ x a " + repeated("(@ x (pair x x) ", 200);
  EXPECT_LT(outcome("(check " + doubling + "(: (eq _ x) (refl x))" + repeated(")", 202)).size(), 10'000U);
  EXPECT_LT(outcome("(check " + doubling + "(: (eq a x) (refl x))" + repeated(")", 202)).size(), 1'000U);
}

TEST(Limits, CollectionKeepsWhatIsStillNeeded) {
  // Each round makes a large term that dies, while the hypothesis and the open hole must survive.
  const std::string round = "(after _ _ (refl " + repeated("(f ", 50) + "y" + repeated(")", 51) + " (\\ y ";
  EXPECT_EQ(outcome("(declare after (! x term (! r term (! p (eq x x) (! q (! y term (eq r a)) (eq r a))))))"
                    "(check (% y term (% h (eq (pair b (f b)) a) (: (eq _ a) " +
                    repeated(round, 20'000) + "h" + repeated("))", 20'000) + "))))"),
            "(pair b (f b))\nsuccess\n");
}

}  // namespace
