#include "checker/smtlib/words.hpp"

#include <algorithm>
#include <array>

#include "checker/support/error.hpp"

namespace craigcert::smt {
namespace {

constexpr auto spellings = std::to_array<std::string_view>(
    {"extract", "zero_extend", "sign_extend", "repeat",  "rotate_left", "rotate_right", "bvnot",   "bvneg",
     "bvnego",  "bvslt",       "bvsle",       "bvuaddo", "bvsaddo",     "bvusubo",      "bvssubo", "bvumulo",
     "bvsmulo", "bvsdivo",     "bvcomp",      "bvnand",  "bvnor",       "bvsub",        "bvudiv",  "bvurem",
     "bvsdiv",  "bvsrem",      "bvsmod",      "bvshl",   "bvlshr",      "bvashr",       "concat",  "bvand",
     "bvor",    "bvxor",       "bvxnor",      "bvadd",   "bvmul"});

Rational truncated(const Rational& value) { return value.sign() < 0 ? value.ceiling() : value.floor(); }

/// The result before it is wrapped round.
Rational exact_result(WordOperator applied, std::uint32_t width, std::uint32_t second_width,
                      const Rational& x, const Rational& y) {
  using enum WordOp;
  const Rational size = Rational::power_of_two(width);
  const Rational signed_x = x * 2 < size ? x : x - size;
  const Rational signed_y = y * 2 < size ? y : y - size;
  const auto truth = [](bool holds) { return Rational(holds ? 1 : 0); };
  const auto overflows = [&](const Rational& value) { return truth(value * 2 < -size || value * 2 >= size); };
  const auto shift = [&] { return Rational::power_of_two(std::min<Rational>(y, width).small_numerator()); };
  switch (applied.op) {
    case extract: return (x / Rational::power_of_two(applied.low)).floor();
    case zero_extend: return x;
    case sign_extend: return signed_x;
    case repeat: return x * (Rational::power_of_two(width * applied.index) - 1) / (size - 1);
    case rotate_left: return (x * (size + 1) * Rational::power_of_two(applied.index % width) / size).floor();
    case rotate_right: return (x * (size + 1) / Rational::power_of_two(applied.index % width)).floor();
    case bvnot: return -1 - x;
    case bvneg: return -x;
    case bvnego: return overflows(-signed_x);
    case bvslt: return truth(signed_x < signed_y);
    case bvsle: return truth(signed_x <= signed_y);
    case bvuaddo: return truth(x + y >= size);
    case bvsaddo: return overflows(signed_x + signed_y);
    case bvusubo: return truth(x < y);
    case bvssubo: return overflows(signed_x - signed_y);
    case bvumulo: return truth(x * y >= size);
    case bvsmulo: return overflows(signed_x * signed_y);
    case bvsdivo: return y.is_zero() ? 0 : overflows(signed_x / signed_y);
    case bvcomp: return truth(x == y);
    case bvnand: return -1 - bitwise_and(x, y);
    case bvnor: return -1 - (x + y - bitwise_and(x, y));
    case bvsub: return x - y;
    case bvudiv: return y.is_zero() ? -1 : (x / y).floor();
    case bvurem: return y.is_zero() ? x : x - y * (x / y).floor();
    case bvsdiv: return !y.is_zero() ? truncated(signed_x / signed_y) : signed_x.sign() < 0 ? 1 : -1;
    case bvsrem: return y.is_zero() ? x : signed_x - signed_y * truncated(signed_x / signed_y);
    case bvsmod: return y.is_zero() ? x : signed_x - signed_y * (signed_x / signed_y).floor();
    case bvshl: return x * shift();
    case bvlshr: return (x / shift()).floor();
    case bvashr: return (signed_x / shift()).floor();
    case concat: return x * Rational::power_of_two(second_width) + y;
    case bvand: return bitwise_and(x, y);
    case bvor: return x + y - bitwise_and(x, y);
    case bvxor: return x + y - bitwise_and(x, y) * 2;
    case bvxnor: return -1 - (x + y - bitwise_and(x, y) * 2);
    case bvadd: return x + y;
    case bvmul: return x * y;
  }
  reject("internal error: unknown bit-vector operator");
}

}  // namespace

std::string_view spelling(WordOp op) { return spellings.at(static_cast<std::size_t>(op)); }

std::string spelling(WordOperator applied) {
  std::string text(spelling(applied.op));
  if (applied.index_count() == 0) return text;
  text += " " + std::to_string(applied.index);
  return "(_ " + text + (applied.index_count() == 2 ? " " + std::to_string(applied.low) : "") + ")";
}

std::optional<WordOp> word_op_named(std::string_view name) {
  const auto* found = std::ranges::find(spellings, name);
  return found == spellings.end() ? std::nullopt
                                  : std::optional(static_cast<WordOp>(found - spellings.begin()));
}

bool is_word_function(std::string_view name) {
  constexpr auto others = std::to_array<std::string_view>(
      {"bvult", "bvule", "bvugt", "bvuge", "bvsgt", "bvsge", "bv2nat", "ubv_to_int"});
  return word_op_named(name) > WordOp::rotate_right || std::ranges::count(others, name) > 0;
}

std::uint32_t small_index(const Rational& number) {
  if (number.sign() < 0) reject("a width or an index cannot be negative");
  // Proofs about a product or a sum take wider words than the script has.
  if (number > 4 * max_width) exceed("a bit-vector is wider than " + std::to_string(max_width) + " bits");
  return number.small_numerator();
}

std::uint32_t result_width(WordOperator applied, std::uint32_t first, std::uint32_t second) {
  switch (applied.op) {
    case WordOp::extract:
      if (applied.low > applied.index || applied.index >= first)
        reject("sort mismatch: " + quote(spelling(applied)) + " does not fit " + std::to_string(first) +
               " bits");
      return applied.index - applied.low + 1;
    case WordOp::zero_extend:
    case WordOp::sign_extend: return first + applied.index;
    case WordOp::repeat: return small_index(Rational(first) * applied.index);
    case WordOp::concat: return first + second;
    default: return applied.op == WordOp::bvcomp ? 1 : first;
  }
}

Rational calculate(WordOperator applied, std::uint32_t first_width, std::uint32_t second_width,
                   const Rational& x, const Rational& y) {
  const Rational size = Rational::power_of_two(result_width(applied, first_width, second_width));
  const Rational exact = exact_result(applied, first_width, second_width, x, y);
  return exact - size * (exact / size).floor();
}

}  // namespace craigcert::smt
