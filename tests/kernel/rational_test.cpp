#include "checker/support/rational.hpp"

#include <gmpxx.h>

#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

/// Mostly near the edges of a machine word.
mpq_class random_fraction(Dice& dice) {
  const auto integer = [&]() -> mpz_class {
    return mpz_class((mpz_class(1) << dice.pick<int>({0, 3, 31, 32, 62, 63, 64, 100})) + dice.between(0, 2));
  };
  const mpz_class numerator = integer() - dice.roll(3);
  const mpz_class denominator = dice.one_in(2) ? mpz_class(1) : integer();
  mpq_class value(numerator, denominator);
  value.canonicalize();
  return dice.one_in(2) ? value : mpq_class(-value);
}

RC_GTEST_PROP(Rational, AgreesWithGmp, ()) {
  Dice dice = property_dice();
  for (int i = 0; i < 100; ++i) {
    const mpq_class first = random_fraction(dice);
    const mpq_class second = random_fraction(dice);
    const Rational left = Rational::parse(first.get_str());
    const Rational right = Rational::parse(second.get_str());
    const auto agrees = [](const Rational& ours, const mpq_class& theirs) {
      return ours.to_string() == theirs.get_str() && ours == Rational::parse(theirs.get_str());
    };
    mpz_class floor;
    mpz_fdiv_q(floor.get_mpz_t(), first.get_num_mpz_t(), first.get_den_mpz_t());
    RC_ASSERT(agrees(left + right, first + second) && agrees(left - right, first - second));
    RC_ASSERT(agrees(left * right, first * second) && agrees(-left, -first) && agrees(left.floor(), floor));
    if (second != 0) RC_ASSERT(agrees(left / right, first / second));
    RC_ASSERT((left < right) == (first < second));
  }
}

}  // namespace
}  // namespace craigcert::testing
