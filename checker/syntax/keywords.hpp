#pragma once

#include <array>
#include <string_view>

#include "checker/support/name_pool.hpp"

/// LFSC's keywords are contextual, so they are ordinary names that the pool receives first.
namespace craigcert::lfsc::keyword {

// clang-format off
enum : Name {
  none,
  bang, pi, backslash, lam, pound, percent, at, let, colon, caret, provided, tilde, arrow,
  declare, define, opaque, program, function, run, check,
  declare_rule, declare_type, define_const, check_assuming,
  sequence, match, otherwise, fail, if_equal, compare,
  add, multiply, divide, negate, if_negative, if_zero, to_rational,
  type, integer, rational,
  count
};

constexpr std::array<std::string_view, count - 1> spellings{
  "!", "pi", "\\", "lam", "#", "%", "@", "let", ":", "^", "provided", "~", "->",
  "declare", "define", "opaque", "program", "function", "run", "check",
  "declare-rule", "declare-type", "define-const", "check-assuming",
  "do", "match", "default", "fail", "ifequal", "compare",
  "mp_add", "mp_mul", "mp_div", "mp_neg", "mp_ifneg", "mp_ifzero", "mpz_to_mpq",
  "type", "mpz", "mpq"};
// clang-format on

}  // namespace craigcert::lfsc::keyword
