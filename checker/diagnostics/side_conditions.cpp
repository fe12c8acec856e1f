// What the machine says of its calls, in a failure or a trace.
#include <algorithm>

#include "checker/evaluator/machine.hpp"
#include "checker/terms/messages.hpp"

namespace craigcert::lfsc {

std::string Machine::describe(const Call& call) const {
  constexpr std::size_t longest = 300;
  const auto name_of = [&](const Program* program) {
    return std::string(context_.names.text(program->name));
  };
  std::string text = "(" + name_of(call.program);
  for (const Term argument : arguments_of(call)) {
    if (text.size() < longest) text += " " + sketch(context_, argument);
  }
  text += text.size() < longest ? ")" : " ...)";
  if (call.first == call.program || call.first->name == 0) return text;
  return text + ", reached from " + name_of(call.first);
}

std::string Machine::describe_failure() const {
  std::string text =
      std::string("\n  cause: ") + cause_ + (culprit_ == no_term ? "" : " " + sketch(context_, culprit_));
  constexpr std::size_t shown_at_each_end = 4;
  for (std::size_t depth = calls_.size(); depth-- > 0;) {
    if (depth >= shown_at_each_end && depth + shown_at_each_end < calls_.size()) {
      text += "\n  ... " + std::to_string(depth + 1 - shown_at_each_end) + " more calls";
      depth = shown_at_each_end;
    } else if (calls_[depth].program->name != 0) {
      text += "\n  in " + describe(calls_[depth]);
    }
  }
  return text;
}

void Machine::trace_call() const { trace(describe(calls_.back())); }

void Machine::trace_result(Term result) const { trace("= " + sketch(context_, result)); }

void Machine::trace(const std::string& text) const {
  constexpr std::size_t deepest_indent = 40;
  trace_(std::string(std::min(calls_.size() - 2, deepest_indent), ' ') + text);
}

}  // namespace craigcert::lfsc
