#pragma once

#include <string>
#include <vector>

#include "checker/smtlib/words.hpp"
#include "tests/support/dice.hpp"

namespace craigcert::testing {

/// Each operator for a first operand of this width: with all small indices, or for a wide one with random
/// ones.
inline std::vector<smt::WordOperator> word_operators(int width, Dice& dice) {
  using enum smt::WordOp;
  std::vector<smt::WordOperator> all;
  const auto add = [&](smt::WordOp op, int index, int low = 0) {
    all.push_back({op, static_cast<std::uint32_t>(index), static_cast<std::uint32_t>(low)});
  };
  for (int round = 0; round < (width > 4 ? 1 : width + 1); ++round) {
    const int index = width > 4 ? dice.roll(width) : round;
    for (const smt::WordOp op : {zero_extend, sign_extend, rotate_left, rotate_right}) add(op, index);
    add(repeat, 1 + index % 3);
    for (int low = width > 4 ? dice.roll(index + 1) : 0;
         low <= index && index<width; low += width> 4 ? width : 1)
      add(extract, index, low);
  }
  for (auto code = static_cast<int>(bvnot); code <= static_cast<int>(bvmul); ++code)
    add(static_cast<smt::WordOp>(code), 0);
  return all;
}

/// Often an extreme one.
inline Rational random_word(int width, Dice& dice) {
  const Rational size = Rational::power_of_two(width);
  if (dice.one_in(3))
    return dice.pick(std::vector<Rational>{0, 1, size / 2, size / 2 - 1, size - 1, dice.roll(width + 1)});
  Rational value;
  for (int bit = dice.one_in(2) ? width : dice.between(1, width); bit > 0; --bit)
    value = value * 2 + dice.roll(2);
  return value;
}

inline std::string word_text(const Rational& value, int width) {
  return "(_ bv" + value.to_string() + " " + std::to_string(width) + ")";
}

}  // namespace craigcert::testing
