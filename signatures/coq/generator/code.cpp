#include "signatures/coq/generator/code.hpp"

#include <algorithm>

namespace craigcert::coq {
namespace {

/// The mark that a name such as `markvar2` speaks of, or nothing if it is another name.
std::string mark_number(const std::string& name, std::string_view prefix) {
  if (!name.starts_with(prefix) || name.find_first_not_of("0123456789", prefix.size()) != std::string::npos)
    return "";
  return (name == prefix ? "1" : name.substr(prefix.size())) + "%nat";
}

/// The operators whose first operands are values. Any further ones are branches.
const std::map<std::string, std::size_t> value_counts{{"mp_add", 2},  {"mp_mul", 2},   {"mp_div", 2},
                                                      {"mp_neg", 1},  {"mp_ifneg", 1}, {"mp_ifzero", 1},
                                                      {"ifequal", 2}, {"compare", 2}};

bool is_operator(const std::string& name) {
  return value_counts.contains(name) || name == "let" || name == "do" || name == "match" || name == "fail" ||
         name == "mpz_to_mpq" || !mark_number(name, "markvar").empty() ||
         !mark_number(name, "ifmarked").empty();
}

}  // namespace

bool CodeWriter::uses_marks(const Expression& code) const {
  if (!code.is_list()) return false;
  return signature_.uses_marks(code.head()) || !mark_number(code.head(), "markvar").empty() ||
         !mark_number(code.head(), "ifmarked").empty() ||
         std::ranges::any_of(code.items, [&](const Expression& item) { return uses_marks(item); });
}

bool CodeWriter::is_variable(const std::string& name) const {
  return std::ranges::count(variables_, name) > 0;
}

/// As in the checker, a list's head is an operator or a program before it is a constructor.
bool CodeWriter::builds_term(const Expression& code) const {
  return !code.is_list() || (!is_operator(code.head()) && !signature_.is_program(code.head()));
}

std::string CodeWriter::computation(const Expression& code, bool with_marks) {
  if (with_marks && !uses_marks(code)) return "(Code.keep_marks " + computation(code, false) + " the'marks)";
  const std::size_t outer = variables_.size();
  Steps steps;
  const std::string last = last_step(steps, code, with_marks);
  variables_.resize(outer);
  return "(" + steps.opening + last + std::string(steps.count, ')') + ")";
}

void CodeWriter::add_step(Steps& steps, const std::string& name, const Expression& code) {
  if (uses_marks(code)) {
    steps.opening += "Code.bind_marks " + computation(code, true) + " (fun " + name + " the'marks =>\n  ";
  } else {
    steps.opening += "Code.bind " + computation(code, false) + " (fun " + name + " =>\n  ";
  }
  ++steps.count;
}

std::string CodeWriter::value(Steps& steps, const Expression& code) {
  if (std::string number = numeral(code, Family::open); !number.empty()) return number;
  if (!builds_term(code)) {
    std::string name = "r'" + std::to_string(++temporaries_);
    add_step(steps, name, code);
    return name;
  }
  if (is_variable(code.word)) return plain_name(code.word);
  if (is_variable(code.head()) || !signature_.is_constant(code.head()))
    unsupported(quote(code.head()) + " in code");
  return "(" + constant_name(code.head(), Family::open) + values(steps, code.operands()) + ")";
}

std::string CodeWriter::values(Steps& steps, std::span<const Expression> operands) {
  std::string text;
  for (const Expression& operand : operands) text += " " + value(steps, operand);
  return text;
}

std::string CodeWriter::last_step(Steps& steps, const Expression& code, bool with_marks) {
  const std::string& head = code.head();
  const auto with_branches = [&](std::string text, std::size_t value_count) {
    text += values(steps, code.operands().first(value_count));
    for (const Expression& branch : code.operands().subspan(value_count))
      text += "\n  " + computation(branch, with_marks);
    return text;
  };
  const auto with_same_marks = [&](const std::string& text) {
    return with_marks ? "Code.keep_marks (" + text + ") the'marks" : text;
  };
  if (builds_term(code)) return with_same_marks("Code.give " + value(steps, code));
  if (head == "fail") return "Code.fail";
  if (head == "match") return match(steps, code, with_marks);
  if (head == "let") {
    add_step(steps, plain_name(code[1].word), code[2]);
    variables_.push_back(code[1].word);
    return computation(code[3], with_marks);
  }
  if (head == "do") {
    for (const Expression& step : code.operands().first(code.operands().size() - 1))
      add_step(steps, "_", step);
    return computation(code.items.back(), with_marks);
  }
  if (const auto count = value_counts.find(head); count != value_counts.end()) {
    const std::string text = with_branches("Code." + head, count->second);
    return code.operands().size() > count->second ? text : with_same_marks(text);
  }
  if (const std::string mark = mark_number(head, "ifmarked"); !mark.empty())
    return with_branches("Code.ifmarked the'marks " + mark, 1);
  if (const std::string mark = mark_number(head, "markvar"); !mark.empty())
    return with_branches("Code.markvar the'marks " + mark, 1);
  if (is_operator(head) || is_variable(head)) unsupported("this use of " + quote(head));
  const std::string call = head + " the'fuel" + values(steps, code.operands());
  return signature_.uses_marks(head) ? call + " the'marks" : with_same_marks(call);
}

/// Coq would copy a default case for each constructor, so it stands outside the `match`.
std::string CodeWriter::match(Steps& steps, const Expression& code, bool with_marks) {
  std::span<const Expression> cases = code.operands().subspan(1);
  const bool has_default = cases.back()[0].word == "default";
  std::string text = "match " + value(steps, code[1]) + " with";
  for (const Expression& one : cases.first(cases.size() - (has_default ? 1 : 0))) {
    const Expression& pattern = one[0];
    if (is_variable(pattern.head()) || pattern.word == "default" || !signature_.is_constant(pattern.head()))
      unsupported("the pattern " + quote(pattern.head()));
    const std::size_t outer = variables_.size();
    text += "\n  | " + constant_name(pattern.head(), Family::open);
    for (const Expression& variable : pattern.operands()) {
      text += " " + plain_name(variable.word);
      variables_.push_back(variable.word);
    }
    text += (has_default ? " => Code.give " : " => ") + computation(one[1], with_marks);
    variables_.resize(outer);
  }
  text += "\n  | _ => Code.fail end";
  return has_default ? "Code.or_default (" + text + ")\n  " + computation(cases.back()[1], with_marks) : text;
}

std::string translate_program(Signature& signature, const Expression& command) {
  const std::string& name = plain_name(command[1].word);
  std::vector<Binder> parameters;
  std::vector<std::string> variables;
  for (const Expression& parameter : command[2].items) {
    parameters.push_back({parameter[0].word, parameter[1]});
    variables.push_back(parameter[0].word);
  }
  CodeWriter writer(signature, variables);
  const bool with_marks = writer.uses_marks(command[4]);
  signature.add_program(name, with_marks);
  const std::string result = constant_name(command[3].word, Family::open);
  return "Fixpoint " + name + " (the'fuel : Datatypes.nat)" + parameter_list(parameters, Family::open) +
         (with_marks ? " (the'marks : Code.marks)" : "") + " {struct the'fuel}\n  : Datatypes.option " +
         (with_marks ? "(" + result + " * Code.marks)" : result) +
         " :=\n  match the'fuel with Datatypes.O => Code.fail | Datatypes.S the'fuel =>\n  " +
         writer.computation(command[4], with_marks) + "\n  end.\n\n";
}

}  // namespace craigcert::coq
