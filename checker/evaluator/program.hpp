#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "checker/evaluator/code.hpp"

namespace craigcert::lfsc {

/// Instructions are words. A value operand is a slot of the frame, or a term with `constant_bit` set.
enum class Instruction : std::uint32_t {
  move,         ///< slot, value
  finish,       ///< value
  jump,         ///< target
  repeat,       ///< count, (slot, value)...: a tail call of the running program
  call,         ///< slot, program, count, values...
  tail_call,    ///< unused, program, count, values...
  build,        ///< slot, constant head, count, values...
  apply,        ///< slot, head value, count, values...
  match,        ///< value, first slot, count, (head, arity, target)...; falls through if none fits
  if_head,      ///< value, other value, target
  fail,         ///< reason
  if_equal,     ///< value, value, target; this and the other tests jump when they do not hold
  if_older,     ///< value, value, target
  if_negative,  ///< value, target
  if_zero,      ///< value, target
  if_marked,    ///< value, bit, target
  toggle_mark,  ///< value, bit
  add,          ///< slot, value, value
  multiply,     ///< slot, value, value
  divide,       ///< slot, value, value
  negate,       ///< slot, value
  to_rational,  ///< slot, value
};

enum class FailReason : std::uint32_t { explicit_fail, no_arm, impure_function };

constexpr std::uint32_t constant_bit = 1U << 31;

struct Program {
  Name name = 0;         ///< 0 for the code inside a `^`.
  bool is_pure = false;  ///< Declared with `function`: it touches no mark.
  bool is_remembered =
      false;  ///< Pure, and not just a loop, whose steps are cheaper to repeat than to store.
  std::vector<Term> parameter_types;
  Term result_type = no_term;
  std::uint32_t frame_size = 0;
  std::vector<std::uint32_t> instructions;
  std::optional<Routine> inlined;  ///< Its code, if that is short and calls nothing.
};

struct Programs {
  std::vector<Program> all;
  Map<Name, std::uint32_t> by_name;
};

}  // namespace craigcert::lfsc
