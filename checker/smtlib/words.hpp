#pragma once

#include <optional>
#include <string>

#include "checker/support/rational.hpp"

namespace craigcert::smt {

/// The bit-vector operators, by their SMT-LIB names. The unsigned comparisons are `Op::at_most` and
/// `Op::less`.
// clang-format off
enum class WordOp : std::uint8_t {
  // From one word to a word; the first six have indices.
  extract, zero_extend, sign_extend, repeat, rotate_left, rotate_right, bvnot, bvneg,
  // A predicate of one word, and those of two.
  bvnego, bvslt, bvsle, bvuaddo, bvsaddo, bvusubo, bvssubo, bvumulo, bvsmulo, bvsdivo,
  // From two words to a word; those from `concat` on may be written with more operands.
  bvcomp, bvnand, bvnor, bvsub, bvudiv, bvurem, bvsdiv, bvsrem, bvsmod, bvshl, bvlshr, bvashr,
  concat, bvand, bvor, bvxor, bvxnor, bvadd, bvmul,
};
// clang-format on

constexpr std::uint32_t max_width = 1U << 16;

struct WordOperator {
  WordOp op;
  std::uint32_t index = 0;  ///< For `extract`, the highest bit.
  std::uint32_t low = 0;    ///< For `extract`.

  std::size_t arity() const { return op <= WordOp::bvnego ? 1 : 2; }
  std::size_t index_count() const { return op == WordOp::extract ? 2 : op <= WordOp::rotate_right ? 1 : 0; }
  bool is_predicate() const { return op >= WordOp::bvnego && op <= WordOp::bvsdivo; }
};

std::string_view spelling(WordOp op);
/// With its indices, as in `(_ extract 7 0)`.
std::string spelling(WordOperator applied);
std::optional<WordOp> word_op_named(std::string_view name);
/// Whether SMT-LIB's bit-vectors have a function of this name, without indices.
bool is_word_function(std::string_view name);

/// Refuses a number that is too large for a width or an index.
std::uint32_t small_index(const Rational& number);
/// Of a word result, for operands of these widths. Rejects indices that do not fit them.
std::uint32_t result_width(WordOperator applied, std::uint32_t first, std::uint32_t second);

}  // namespace craigcert::smt
