#pragma once

#include <cstdint>
#include <vector>

#include "checker/terms/term_store.hpp"

namespace craigcert::lfsc {

/// The operators of the side-condition language.
enum class Form : std::uint8_t {
  constant,  ///< `datum` is the term.
  variable,  ///< `datum` is the variable's number.
  call,      ///< `datum` is the program's number.
  apply,     ///< The first operand is the head.
  let,       ///< `datum` is the variable's number.
  sequence,
  match,  ///< The scrutinee, then arms.
  arm,    ///< The constructor, the pattern's variables, then the body. A default has only a body.
  fail,
  if_equal,
  if_older,
  if_negative,
  if_zero,
  if_marked,    ///< `datum` is the mark's bit.
  toggle_mark,  ///< `datum` is the mark's bit.
  add,
  multiply,
  divide,
  negate,
  to_rational,
};

/// Side-condition code that has been read and typed.
struct Code {
  Form form = Form::fail;
  Term type = no_term;
  std::uint32_t datum = 0;
  std::vector<Code> operands;
};

/// A program's body with the variables that receive its arguments.
struct Routine {
  Code body;
  std::vector<std::uint32_t> parameters;
  std::uint32_t variable_count = 0;
};

}  // namespace craigcert::lfsc
