#include "checker/evaluator/machine.hpp"

#include <array>

#include "checker/support/error.hpp"

namespace craigcert::lfsc {
namespace {

constexpr std::array<const char*, 3> fail_causes{"it reached 'fail'", "no case matches",
                                                 "a function may use neither marks nor programs"};
constexpr const char* not_a_variable = "only a variable has marks and an order";
constexpr const char* not_a_number = "arithmetic is undefined for";

}  // namespace

Term Machine::run(std::uint32_t program, Terms arguments) {
  store_.clear_young();
  fleeting_.clear();
  const Program* start = &programs_.all[program];
  calls_.clear();
  calls_.emplace_back(start, nullptr, 0, 0);
  std::copy(arguments.begin(), arguments.end(), reserve(0, start->frame_size));
  return store_.promote(execute());
}

inline Term* Machine::reserve(std::size_t base, std::size_t size) {
  if (slots_.size() < base + size) [[unlikely]]
    grow_slots(base + size);
  return slots_.data() + base;
}

[[gnu::noinline]] void Machine::grow_slots(std::size_t size) {
  store_.budget().require_bytes(2 * size * sizeof(Term) + calls_.size() * sizeof(Call));
  slots_.resize(2 * size);
}

// One function, so that the instruction pointer and the frame stay in registers.
[[gnu::flatten]] Term Machine::execute() {
  const Program* program = calls_.back().program;
  const std::uint32_t* start = program->instructions.data();
  const std::uint32_t* at = start;
  Term* frame = slots_.data();
  Budget& budget = store_.budget();
  const auto value = [&](std::uint32_t operand) {
    return (operand & constant_bit) != 0 ? operand & ~constant_bit : frame[operand];
  };
  const auto gather = [&](Term* into) {
    const std::uint32_t count = at[3];
    for (std::uint32_t i = 0; i < count; ++i) into[i] = value(at[4 + i]);
    at += 4 + count;
    return std::span<Term>(into, count);
  };
  // Arguments are gathered just past the running frame.
  const auto scratch = [&](std::size_t size) {
    const std::size_t base = calls_.back().base;
    frame = reserve(base, program->frame_size + size);
    return frame + program->frame_size;
  };
  const auto enter = [&](const Program* callee) {
    budget.spend();
    program = callee;
    at = start = callee->instructions.data();
  };
  const auto branch = [&](bool holds, std::size_t length) {
    at = holds ? at + length : start + at[length - 1];
  };

  for (;;) {
    switch (const auto instruction = static_cast<Instruction>(at[0])) {
      case Instruction::move:
        frame[at[1]] = value(at[2]);
        at += 3;
        break;
      case Instruction::jump: at = start + at[1]; break;
      case Instruction::repeat:
        for (const std::uint32_t *move = at + 2, *end = move + std::size_t{2} * at[1]; move != end;
             move += 2) {
          frame[move[0]] = value(move[1]);
        }
        budget.spend();
        at = start;
        break;
      case Instruction::call: {
        const std::uint32_t slot = at[1];
        const Program* callee = &programs_.all[at[2]];
        const std::span<Term> arguments = gather(scratch(callee->frame_size));
        if (callee->is_remembered) {
          frame[slot] = memo_for(arguments).find(number_of(callee), arguments);
          if (frame[slot] != no_term) break;
        }
        calls_.emplace_back(callee, at, calls_.back().base + program->frame_size, slot);
        frame = arguments.data();
        enter(callee);
        if (trace_) [[unlikely]]
          trace_call();
        break;
      }
      case Instruction::tail_call: {
        const Program* callee = &programs_.all[at[2]];
        const std::span<Term> arguments = gather(scratch(callee->frame_size));
        for (std::size_t i = 0; i < arguments.size(); ++i) frame[i] = arguments[i];
        calls_.back().program = callee;
        enter(callee);
        break;
      }
      case Instruction::finish: {
        const Call& call = calls_.back();
        const Term result = program->is_remembered ? remember(call, value(at[1])) : value(at[1]);
        if (call.resume == nullptr) return result;
        if (trace_) [[unlikely]]
          trace_result(result);
        const Call& caller = (&call)[-1];
        program = caller.program;
        start = program->instructions.data();
        frame = slots_.data() + caller.base;
        frame[call.result_slot] = result;
        at = call.resume;
        calls_.pop_back();
        break;
      }
      case Instruction::build: {
        const std::uint32_t slot = at[1];
        const Term built = store_.make_young_application(at[2], at[3]);
        gather(store_.young_arguments(built));
        frame[slot] = built;
        break;
      }
      case Instruction::apply: {
        const std::uint32_t slot = at[1];
        const Term function = value(at[2]);
        const Term result = apply(function, gather(scratch(at[3])));
        frame[slot] = result;
        break;
      }
      case Instruction::match: {
        const Term scrutinee = value(at[1]);
        const Term head = store_.head(scrutinee);
        Term* fields = frame + at[2];
        const std::uint32_t* end = at + 4 + std::size_t{3} * at[3];
        for (at += 4; at != end && at[0] != head;) at += 3;
        if (at == end) break;
        const std::uint32_t arity = at[1];
        if (store_.arity(scrutinee) != arity) return fail("a pattern has the wrong arity for", scrutinee);
        at = start + at[2];
        for (std::uint32_t i = 0; i < arity; ++i) fields[i] = store_.child(scrutinee, i);
        break;
      }
      case Instruction::if_head: {
        const Term scrutinee = value(at[1]);
        branch(store_.kind(scrutinee) != Kind::symbol || scrutinee != value(at[2]), 4);
        break;
      }
      case Instruction::fail: return fail(fail_causes.at(at[1]));
      case Instruction::if_equal: {
        const Term left = value(at[1]);
        const Term right = value(at[2]);
        int allowance = 32;
        branch(left == right || (store_.is_young(std::max(left, right)) &&
                                 store_.head(left) == store_.head(right) && equal(left, right, allowance)),
               4);
        break;
      }
      case Instruction::if_older: {
        const Term left = value(at[1]);
        const Term right = value(at[2]);
        if (store_.kind(left) != Kind::symbol || store_.kind(right) != Kind::symbol)
          return fail(not_a_variable);
        branch(store_.age(left) < store_.age(right), 4);
        break;
      }
      case Instruction::if_negative:
      case Instruction::if_zero: {
        const Term number = value(at[1]);
        if (!store_.is_number(number)) return fail(not_a_number, number);
        branch(store_.number(number).sign() == (instruction == Instruction::if_zero ? 0 : -1), 3);
        break;
      }
      case Instruction::if_marked: {
        const Term symbol = value(at[1]);
        if (store_.kind(symbol) != Kind::symbol) return fail(not_a_variable, symbol);
        branch((store_.marks(symbol) & at[2]) != 0, 4);
        break;
      }
      case Instruction::toggle_mark: {
        const Term symbol = value(at[1]);
        if (store_.kind(symbol) != Kind::symbol) return fail(not_a_variable, symbol);
        toggle_mark(symbol, at[2]);
        at += 3;
        break;
      }
      case Instruction::add:
      case Instruction::multiply:
      case Instruction::divide:
      case Instruction::negate:
      case Instruction::to_rational: {
        const std::size_t last = instruction < Instruction::negate ? 3 : 2;
        const Term result = calculate(instruction, value(at[2]), value(at[last]));
        if (result == no_term) return no_term;
        frame[at[1]] = result;
        at += last + 1;
        break;
      }
    }
  }
}

Terms Machine::arguments_of(const Call& call) const {
  return {slots_.data() + call.base, call.program->parameter_types.size()};
}

inline Memo& Machine::memo_for(Terms arguments) {
  for (const Term argument : arguments) {
    if (store_.is_young(argument)) return fleeting_;
  }
  return lasting_;
}

[[gnu::noinline]] Term Machine::remember(const Call& call, Term result) {
  Memo& memo = memo_for(arguments_of(call));
  if (&memo == &lasting_) result = store_.promote(result);
  memo.add(number_of(call.program), arguments_of(call), result);
  return result;
}

[[gnu::noinline]] Term Machine::apply(Term function, std::span<Term> arguments) {
  for (Term& argument : arguments) argument = store_.promote(argument);
  return context_.substitution.apply(store_.promote(function), arguments);
}

/// Most comparisons end near the top. The rest intern both sides, which is linear in the DAGs.
[[gnu::noinline]] bool Machine::equal(Term left, Term right, int& allowance) {
  if (left == right) return true;
  if (!store_.is_young(std::max(left, right))) return false;
  if (store_.head(left) != store_.head(right) || store_.kind(left) != store_.kind(right)) return false;
  if (store_.is_number(left)) return store_.number(left) == store_.number(right);
  if (--allowance < 0) return store_.promote(left) == store_.promote(right);
  if (store_.arity(left) != store_.arity(right)) return false;
  for (std::uint32_t i = 0; i < store_.arity(left); ++i) {
    if (!equal(store_.child(left, i), store_.child(right, i), allowance)) return false;
  }
  return true;
}

inline Term Machine::calculate(Instruction operation, Term left, Term right) {
  if (!store_.is_word(left) || !store_.is_word(right)) return calculate_exactly(operation, left, right);
  // Integers of 32 bits cannot overflow.
  const std::int64_t first = store_.word(left);
  const std::int64_t second = store_.word(right);
  if (operation == Instruction::add) return store_.make_young_number(Kind::integer, first + second);
  if (operation == Instruction::multiply) return store_.make_young_number(Kind::integer, first * second);
  return operation == Instruction::divide && second == 1 ? left : calculate_exactly(operation, left, right);
}

[[gnu::noinline]] Term Machine::calculate_exactly(Instruction operation, Term left, Term right) {
  if (!store_.is_number(left)) return fail(not_a_number, left);
  const Kind kind = store_.kind(left);
  if (store_.kind(right) != kind) return fail(not_a_number, right);
  const Rational first = store_.number(left);
  const Rational second = store_.number(right);
  if (first.is_big() || second.is_big()) {
    // GMP cannot be interrupted, so one operation must stay short.
    constexpr std::size_t max_words = 1 << 20;
    const std::size_t words = first.words() + second.words();
    if (words > max_words) exceed("a side condition computes with numbers of more than 64 million bits");
    store_.budget().spend(static_cast<std::int64_t>(words));
  }
  switch (operation) {
    case Instruction::add: return store_.make_young_number(kind, first + second);
    case Instruction::multiply: return store_.make_young_number(kind, first * second);
    case Instruction::negate: return store_.make_young_number(kind, -first);
    case Instruction::to_rational: return store_.make_young_number(Kind::rational, first);
    default: break;
  }
  if (second.is_zero()) return fail("division by zero");
  return store_.make_young_number(kind, kind == Kind::integer ? (first / second).floor() : first / second);
}

inline void Machine::toggle_mark(Term symbol, std::uint32_t bit) {
  store_.marks(symbol) ^= bit;
  if (store_.level(symbol) == 0) [[unlikely]]
    note_marked_constant(symbol);
}

[[gnu::noinline]] void Machine::note_marked_constant(Term symbol) { marked_constants_.insert(symbol); }

void Machine::clear_marks() {
  for (const Term symbol : marked_constants_) store_.marks(symbol) = 0;
  marked_constants_.clear();
}

void Machine::save_marks() {
  saved_marks_.clear();
  for (const Term symbol : marked_constants_) saved_marks_.emplace(symbol, store_.marks(symbol));
}

void Machine::restore_marks() {
  clear_marks();
  for (const auto& [symbol, marks] : saved_marks_) toggle_mark(symbol, marks);
}

[[gnu::noinline]] Term Machine::fail(const char* cause, Term culprit) {
  cause_ = cause;
  culprit_ = culprit;
  return no_term;
}

}  // namespace craigcert::lfsc
