#include "checker/evaluator/compiler.hpp"

#include <algorithm>

namespace craigcert::lfsc {
namespace {

using Operand = std::uint32_t;
using Operands = std::vector<Operand>;

/// Where an expression's value goes: a slot, or one of these.
constexpr std::uint32_t to_caller = UINT32_MAX;
constexpr std::uint32_t to_nowhere = UINT32_MAX - 1;

class Compiler {
 public:
  Compiler(const TermStore& store, Programs& programs, std::uint32_t number, bool tail_calls)
      : store_(store),
        programs_(programs),
        number_(number),
        program_(programs.all[number]),
        tail_calls_(tail_calls) {}

  void compile(const Routine& routine) {
    Recursion recursion;
    find_recursion(routine.body, true, recursion);
    program_.is_remembered = program_.is_pure && (recursion.nested || !recursion.tail);
    locations_.resize(routine.variable_count);
    for (const std::uint32_t parameter : routine.parameters) locations_[parameter] = new_slot();
    deliver(routine.body, to_caller);
  }

  /// Whether the code is short, and only matches, compares and builds terms.
  bool is_simple(const Code& code, int& allowance) const {
    const bool reduces = code.form == Form::apply && (code.operands[0].form != Form::constant ||
                                                      store_.kind(code.operands[0].datum) != Kind::symbol);
    if (--allowance < 0 || reduces || code.form == Form::call || code.form > Form::if_equal) return false;
    return std::ranges::all_of(code.operands,
                               [&](const Code& operand) { return is_simple(operand, allowance); });
  }

 private:
  struct Recursion {
    bool tail = false;
    bool nested = false;
  };

  void find_recursion(const Code& code, bool is_tail, Recursion& found) const {
    if (code.form == Form::call && code.datum == number_) (is_tail ? found.tail : found.nested) = true;
    const std::size_t count = code.operands.size();
    std::size_t tails = 0;
    if (code.form == Form::let || code.form == Form::sequence || code.form == Form::arm) tails = 1;
    if (code.form >= Form::if_equal && code.form <= Form::if_marked) tails = 2;
    if (code.form == Form::match) tails = count - 1;
    for (std::size_t i = 0; i < count; ++i)
      find_recursion(code.operands[i], is_tail && i + tails >= count, found);
  }

  std::uint32_t new_slot() {
    program_.frame_size = std::max(program_.frame_size, ++used_slots_);
    return used_slots_ - 1;
  }

  void emit(Instruction instruction, std::initializer_list<Operand> operands, const Operands& more = {}) {
    std::vector<std::uint32_t>& words = program_.instructions;
    words.push_back(static_cast<std::uint32_t>(instruction));
    words.insert(words.end(), operands.begin(), operands.end());
    words.insert(words.end(), more.begin(), more.end());
  }
  /// Inlined code has no effects, so where it fails it is called after all, and shows in the message.
  void emit_fail(FailReason reason) {
    if (inlined_call_ != nullptr) {
      program_.frame_size = std::max(program_.frame_size, used_slots_ + 1);
      emit(Instruction::call,
           {used_slots_, inlined_call_->datum, static_cast<Operand>(inlined_values_.size())},
           inlined_values_);
    }
    emit(Instruction::fail, {static_cast<Operand>(reason)});
  }
  std::size_t last_word() const { return program_.instructions.size() - 1; }
  void land_here(std::size_t target_word) { program_.instructions[target_word] = last_word() + 1; }

  Operand evaluate(const Code& code) {
    if (code.form == Form::constant) return code.datum | constant_bit;
    if (code.form == Form::variable) return locations_[code.datum];
    const std::uint32_t slot = new_slot();
    deliver(code, slot);
    return slot;
  }

  Operands evaluate_first(const Code& code, std::size_t count) {
    Operands values;
    values.reserve(count + 2);
    for (std::size_t i = 0; i < count; ++i) values.push_back(evaluate(code.operands[i]));
    return values;
  }

  void pass_on(Operand value, std::uint32_t destination) {
    if (destination == to_caller) {
      emit(Instruction::finish, {value});
    } else if (destination != to_nowhere && destination != value) {
      emit(Instruction::move, {destination, value});
    }
  }

  void deliver(const Code& code, std::uint32_t destination) {
    const std::uint32_t outer_slots = used_slots_;
    if (breaks_purity(code)) {
      emit_fail(FailReason::impure_function);
    } else {
      deliver_form(code, destination);
    }
    used_slots_ = outer_slots;
  }

  bool breaks_purity(const Code& code) const {
    return program_.is_pure && (code.form == Form::if_marked || code.form == Form::toggle_mark ||
                                (code.form == Form::call && !programs_.all[code.datum].is_pure));
  }

  void deliver_form(const Code& code, std::uint32_t destination) {
    switch (code.form) {
      case Form::constant:
      case Form::variable: return pass_on(evaluate(code), destination);
      case Form::call: return deliver_call(code, destination);
      case Form::apply: return deliver_application(code, destination);
      case Form::let:
        locations_[code.datum] = evaluate(code.operands[0]);
        return deliver(code.operands[1], destination);
      case Form::sequence:
        for (const Code& step : code.operands)
          deliver(step, &step == &code.operands.back() ? destination : to_nowhere);
        return;
      case Form::match: return deliver_match(code, destination);
      case Form::arm: return deliver(code.operands.back(), destination);
      case Form::fail: return emit_fail(FailReason::explicit_fail);
      case Form::if_equal: return deliver_test(Instruction::if_equal, code, destination);
      case Form::if_older: return deliver_test(Instruction::if_older, code, destination);
      case Form::if_negative: return deliver_test(Instruction::if_negative, code, destination);
      case Form::if_zero: return deliver_test(Instruction::if_zero, code, destination);
      case Form::if_marked: return deliver_test(Instruction::if_marked, code, destination);
      case Form::toggle_mark: {
        const Operand variable = evaluate(code.operands[0]);
        emit(Instruction::toggle_mark, {variable, code.datum});
        return pass_on(variable, destination);
      }
      case Form::add: return deliver_arithmetic(Instruction::add, code, destination);
      case Form::multiply: return deliver_arithmetic(Instruction::multiply, code, destination);
      case Form::divide: return deliver_arithmetic(Instruction::divide, code, destination);
      case Form::negate: return deliver_arithmetic(Instruction::negate, code, destination);
      case Form::to_rational: return deliver_arithmetic(Instruction::to_rational, code, destination);
    }
  }

  std::uint32_t slot_for(std::uint32_t destination) {
    return destination >= to_nowhere ? new_slot() : destination;
  }

  void deliver_arithmetic(Instruction instruction, const Code& code, std::uint32_t destination) {
    const Operands values = evaluate_first(code, code.operands.size());
    const std::uint32_t slot = slot_for(destination);
    emit(instruction, {slot}, values);
    pass_on(slot, destination);
  }

  void deliver_call(const Code& code, std::uint32_t destination) {
    const Operands values = evaluate_first(code, code.operands.size());
    if (const std::optional<Routine>& routine = programs_.all[code.datum].inlined) {
      Operands outer = std::exchange(locations_, Operands(routine->variable_count));
      for (std::size_t i = 0; i < values.size(); ++i) locations_[routine->parameters[i]] = values[i];
      inlined_call_ = &code;
      inlined_values_ = values;
      deliver(routine->body, destination);
      inlined_call_ = nullptr;
      locations_ = std::move(outer);
      return;
    }
    const auto count = static_cast<Operand>(values.size());
    // A function's result is remembered under its arguments when it returns, so its frame must stay.
    if (destination != to_caller || !tail_calls_ || program_.is_remembered ||
        programs_.all[code.datum].is_remembered) {
      const std::uint32_t slot = slot_for(destination);
      emit(Instruction::call, {slot, code.datum, count}, values);
      return pass_on(slot, destination);
    }
    Operands moves;
    bool in_place = code.datum == number_;
    for (Operand i = 0; i < count; ++i) {
      if (values[i] != i) moves.insert(moves.end(), {i, values[i]});
      if (values[i] < i && values[values[i]] != values[i]) in_place = false;
    }
    if (in_place) return emit(Instruction::repeat, {static_cast<Operand>(moves.size() / 2)}, moves);
    emit(Instruction::tail_call, {0, code.datum, count}, values);
  }

  void deliver_application(const Code& code, std::uint32_t destination) {
    Operands values = evaluate_first(code, code.operands.size());
    const Operand head = values.front();
    values.erase(values.begin());
    const auto count = static_cast<Operand>(values.size());
    const Term constant = (head & constant_bit) != 0 ? head & ~constant_bit : no_term;
    Term body = constant;
    std::size_t binders = 0;
    for (; store_.kind(body) == Kind::lambda; ++binders) body = store_.child(body, 0);
    int allowance = 32;
    if (binders == count && is_small_macro(body, allowance))
      return pass_on(expand(body, values), destination);
    const std::uint32_t slot = slot_for(destination);
    const bool is_constructor = constant != no_term && store_.kind(constant) == Kind::symbol;
    emit(is_constructor ? Instruction::build : Instruction::apply,
         {slot, is_constructor ? constant : head, count}, values);
    pass_on(slot, destination);
  }

  bool is_small_macro(Term body, int& allowance) const {
    if (store_.loose(body) == 0 || store_.kind(body) == Kind::bound) return true;
    if (--allowance < 0 || store_.kind(body) != Kind::application || store_.loose(store_.head(body)) > 0)
      return false;
    const Terms children = store_.children(body);
    return std::all_of(children.begin(), children.end(),
                       [&](Term child) { return is_small_macro(child, allowance); });
  }

  Operand expand(Term body, const Operands& arguments) {
    if (store_.loose(body) == 0) return body | constant_bit;
    if (store_.kind(body) == Kind::bound) return arguments[arguments.size() - store_.loose(body)];
    Operands values;
    for (const Term child : store_.children(body)) values.push_back(expand(child, arguments));
    const std::uint32_t slot = new_slot();
    emit(Instruction::build, {slot, store_.head(body), store_.arity(body)}, values);
    return slot;
  }

  /// Compiles one of several branches, and notes the jump that must land after the last.
  void deliver_branch(const Code& code, std::uint32_t destination, std::vector<std::size_t>& exits) {
    deliver(code, destination);
    if (destination == to_caller) return;
    emit(Instruction::jump, {0});
    exits.push_back(last_word());
  }

  void deliver_test(Instruction instruction, const Code& code, std::uint32_t destination) {
    const std::size_t tested = code.operands.size() - 2;
    Operands values = evaluate_first(code, tested);
    if (instruction == Instruction::if_marked) values.push_back(code.datum);
    values.push_back(0);
    emit(instruction, {}, values);
    const std::size_t otherwise = last_word();
    std::vector<std::size_t> exits;
    deliver_branch(code.operands[tested], destination, exits);
    land_here(otherwise);
    deliver(code.operands.back(), destination);
    for (const std::size_t exit : exits) land_here(exit);
  }

  void deliver_match(const Code& code, std::uint32_t destination) {
    const Operand scrutinee = evaluate(code.operands[0]);
    std::vector<std::pair<const Code*, std::size_t>> targets;
    const Code* fallback = nullptr;
    std::size_t open_table = 0;
    for (std::size_t i = 1; i < code.operands.size() && fallback == nullptr; ++i) {
      const Code& arm = code.operands[i];
      if (arm.operands.size() == 1) {
        fallback = &arm;
        continue;
      }
      if (arm.operands[0].form == Form::variable) {
        emit(Instruction::if_head, {scrutinee, evaluate(arm.operands[0]), 0});
        open_table = 0;
      } else {
        if (open_table == 0) {
          emit(Instruction::match, {scrutinee, used_slots_, 0});
          open_table = last_word();
        }
        ++program_.instructions[open_table];
        const auto arity = static_cast<std::uint32_t>(arm.operands.size() - 2);
        program_.instructions.insert(program_.instructions.end(), {arm.operands[0].datum, arity, 0});
      }
      targets.emplace_back(&arm, last_word());
    }
    std::vector<std::size_t> exits;
    if (fallback == nullptr) {
      emit_fail(FailReason::no_arm);
    } else {
      deliver_branch(*fallback, destination, exits);
    }
    const std::uint32_t first_slot = used_slots_;
    for (const auto& [arm, target] : targets) {
      land_here(target);
      for (std::size_t i = 1; i + 1 < arm->operands.size(); ++i)
        locations_[arm->operands[i].datum] = new_slot();
      deliver_branch(*arm, destination, exits);
      used_slots_ = first_slot;
    }
    for (const std::size_t exit : exits) land_here(exit);
  }

  const TermStore& store_;
  const Programs& programs_;
  std::uint32_t number_;
  Program& program_;
  bool tail_calls_;
  Operands locations_;
  const Code* inlined_call_ = nullptr;
  Operands inlined_values_;
  std::uint32_t used_slots_ = 0;
};

}  // namespace

void compile(const TermStore& store, Programs& programs, std::uint32_t number, Routine routine,
             bool tail_calls) {
  Compiler compiler(store, programs, number, tail_calls);
  compiler.compile(routine);
  int allowance = 24;
  if (tail_calls && compiler.is_simple(routine.body, allowance))
    programs.all[number].inlined = std::move(routine);
}

}  // namespace craigcert::lfsc
