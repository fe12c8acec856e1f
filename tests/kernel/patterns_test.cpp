// Side-condition code that takes dependent constructors apart.
#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>

namespace craigcert {
namespace {

using ::testing::HasSubstr;

std::string last_line(const std::string& commands) try {
  const std::string signature = R"(
    (declare size type)(declare one size)(declare two size)
    (declare row (! n size type))(declare short (row one))
    (declare box type)(declare boxed (! n size (! r (row n) box)))
    (declare tool type)(declare measuring (! n size (! f (! r (row n) size) tool)))
    (declare kit type)(declare both (! n size (! r (row n) (! f (! s (row n) size) kit)))))";
  return check_proof({signature, commands}).back();
} catch (const InputError& error) {
  return error.what();
}

TEST(Patterns, OfTwoTermsHaveDifferentIndices) {
  EXPECT_THAT(
      last_line(
          "(program p ((t tool) (b box)) size (match t ((measuring n f) (match b ((boxed m r) (f r))))))"),
      HasSubstr("argument 1 of 'f' has the wrong type"));
  EXPECT_THAT(
      last_line("(program p ((a kit) (b kit)) size (match a ((both n r f) (match b ((both n s g) (g r))))))"),
      HasSubstr("argument 1 of 'g' has the wrong type"));
}

TEST(Patterns, ShareAnIndexAmongTheirVariables) {
  EXPECT_EQ(last_line("(program p ((k kit)) size (match k ((both n r f) (f r))))(define k (both one short "
                      "(\\ s two)))(run (p k))"),
            "two");
}

TEST(Patterns, CanBeComparedWhateverTheirIndices) {
  EXPECT_EQ(last_line("(program p ((a box) (b box)) size (match a ((boxed n r) (match b ((boxed m s) "
                      "(ifequal r s one two))))))"
                      "(define b (boxed one short))(run (p b b))"),
            "one");
}

TEST(Patterns, KeepTheirIndicesOutOfResults) {
  EXPECT_THAT(last_line("(program p ((b box)) (row one) (match b ((boxed n r) r)))"),
              HasSubstr("wrong type"));
  EXPECT_THAT(last_line("(declare rule (! b box (! c (^ (match b ((boxed n r) r)) short) size)))"),
              HasSubstr("cannot depend on a pattern"));
}

}  // namespace
}  // namespace craigcert
