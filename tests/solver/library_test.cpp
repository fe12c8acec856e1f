#include <gmock/gmock.h>

#include <craigcert/craigcert.hpp>
#include <future>

namespace craigcert {
namespace {

std::string chain_interpolant(int length) {
  Prover prover;
  const Sort integers = prover.sort("Int");
  Term last = prover.integer(0);
  for (int i = 0; i < length; ++i) {
    const Term next = prover.declare_constant("x " + std::to_string(i), integers);
    prover.add_part(prover.apply("<", {last, next}));
    last = next;
  }
  prover.add_part(prover.apply("<", {last, prover.integer(length)}));
  return prover.print(prover.interpolate().interpolants.back());
}

TEST(Library, ProversRunInThreadsOfTheirOwn) {
  auto other = std::async(std::launch::async, chain_interpolant, 300);
  EXPECT_EQ(chain_interpolant(200), "(<= 200 |x 199|)");
  EXPECT_EQ(other.get(), "(<= 300 |x 299|)");
}

TEST(Library, GivesModelsTreesAndCertificates) {
  Prover prover;
  const Sort elements = prover.declare_sort("U");
  const Function size = prover.declare_function("size", {elements}, prover.sort("Real"));
  prover.load("(declare-const a U) (declare-const b U) (assert (= a b)) (assert (= (size a) 1.5))");
  ASSERT_TRUE(prover.is_satisfiable());
  const Term size_of_b = prover.apply(size, {prover.parse("b")});
  EXPECT_EQ(prover.value(size_of_b), "(/ 3.0 2.0)");
  prover.add_part(prover.apply("<", {size_of_b, prover.integer(1)}));
  const Interpolation result = prover.interpolate({2, 2});
  EXPECT_EQ(result.interpolants[0], prover.parse("(= a b)"));
  EXPECT_EQ(check_certificate(result.certificate).size(), 2U);
  prover.keep_parts(2);
  EXPECT_TRUE(prover.is_satisfiable());
}

TEST(Library, ErrorsAreTyped) {
  Prover prover;
  EXPECT_THROW(prover.add_part(prover.integer(1)), InputError);
  EXPECT_THROW(prover.add_part(Prover().boolean(true)), InputError);
  EXPECT_THROW(prover.print(Term()), InputError);
  EXPECT_THROW(prover.interpolate(), InputError);
  EXPECT_THROW(prover.load("(pop)"), InputError);
  EXPECT_THROW(prover.declare_sort("a|b"), InputError);
  for (int i = 0; i < 3; ++i) prover.add_part(prover.boolean(false));
  EXPECT_THROW(prover.interpolate({0, 2}), InputError);
  EXPECT_THROW(prover.value(prover.boolean(true)), InputError);
  EXPECT_THAT([&] { prover.parse("(and true\n  nothing)"); },
              ::testing::Throws<InputError>(::testing::AllOf(::testing::Property(&Error::line, 2),
                                                             ::testing::Property(&Error::column, 3))));
}

}  // namespace
}  // namespace craigcert
