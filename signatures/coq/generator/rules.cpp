#include "signatures/coq/generator/rules.hpp"

#include <algorithm>

#include "signatures/coq/generator/code.hpp"
#include "signatures/coq/generator/datatypes.hpp"

namespace craigcert::coq {
namespace {

/// The text for each LF variable in scope. A variable that names a proof has none, since no term may use it.
using Scope = std::map<std::string, std::string>;

void add_variable(Scope& scope, const std::string& name, const std::string& text) {
  if (!scope.emplace(name, text).second) unsupported("a second binder for " + quote(name));
}

std::string term_text(const Signature& signature, const Scope& scope, const Expression& term, Family family) {
  if (std::string number = numeral(term, family); !number.empty()) return number;
  const std::string& head = term.head();
  if (scope.contains(head)) {
    if (term.is_list() || scope.at(head).empty()) unsupported("this use of " + quote(head));
    return scope.at(head);
  }
  if (!signature.is_constant(head) && !signature.is_judgment(head)) unsupported(quote(head) + " in a type");
  std::string text = "(" + constant_name(head, family);
  for (const Expression& operand : term.operands())
    text += " " + term_text(signature, scope, operand, family);
  return text + ")";
}

std::string premise_text(Signature& signature, Scope scope, const Expression& type) {
  if (!type.is_form("!"))
    return "(Premise.Judgment " + term_text(signature, scope, type, Family::closed) + ")";
  const Binder binder{type[1].word, type[2]};
  if (!signature.is_data(binder.type)) {
    const std::string supposed = term_text(signature, scope, binder.type, Family::closed);
    scope[binder.name] = "";
    return "(Premise.Supposing " + supposed + " " + premise_text(signature, scope, type[3]) + ")";
  }
  signature.with_variables.insert(binder.type.word);
  add_variable(scope, binder.name, binder.name);
  return "(Premise.For_every (fun" + parameter_list({binder}, Family::closed) + " => " +
         premise_text(signature, scope, type[3]) + "))";
}

/// A rule's type, taken apart. With a side condition, its parameters are open terms: the code runs on them as
/// they are, and the judgments speak of any instance.
struct Rule {
  Rule(Signature& signature, const Telescope& type) {
    const auto is_side_condition = [](const Binder& binder) { return binder.type.is_form("^"); };
    const auto count = std::ranges::count_if(type.binders, is_side_condition);
    if (count > 1) unsupported("two side conditions in one rule");
    Scope as_given;
    Scope as_closed;
    for (const Binder& binder : type.binders) {
      std::string given;
      std::string closed;
      if (is_side_condition(binder)) {
        add_side_condition(signature, as_given, binder.type);
      } else if (signature.is_data(binder.type)) {
        parameters.push_back(binder);
        given = binder.name;
        closed = count == 0 ? given : "(" + closing_function(binder.type.word) + " " + given + ")";
      } else {
        premises += premise_text(signature, as_closed, binder.type) + " ::\n     ";
      }
      add_variable(as_given, binder.name, given);
      add_variable(as_closed, binder.name, closed);
    }
    conclusion = term_text(signature, as_closed, type.body, Family::closed);
  }

  void add_side_condition(const Signature& signature, const Scope& scope, const Expression& condition) {
    std::vector<std::string> variables;
    for (const auto& [name, text] : scope) variables.push_back(name);
    CodeWriter writer(signature, variables);
    uses_marks = writer.uses_marks(condition[1]);
    code = writer.computation(condition[1], uses_marks);
    if (uses_marks) code = "((fun the'marks => " + code + ") Code.no_marks)";
    expected = term_text(signature, scope, condition[2], Family::open);
  }

  std::vector<Binder> parameters;
  std::string premises;
  std::string conclusion;
  std::string code;  ///< Empty without a side condition.
  std::string expected;
  bool uses_marks = false;
};

}  // namespace

std::string RuleWriter::translate(const std::string& name, const Telescope& type) {
  const Rule rule(signature_, type);
  const std::string title = "rule'" + plain_name(name);
  const std::string follows = " (the'follows : Premise.relation) : Prop :=\n  ";
  const std::string instance =
      "the'follows\n    (" + rule.premises + "Datatypes.nil)%list\n    " + rule.conclusion;
  if (rule.code.empty()) {
    all_rules_ += "  " + title + " follows /\\\n";
    const std::string parameters = parameter_list(rule.parameters, Family::closed);
    return "Definition " + title + follows + (parameters.empty() ? "" : "forall" + parameters + ",\n  ") +
           instance + ".\n\n";
  }
  all_rules_ += "  (forall the'instantiation : instantiation, " + title + " follows) /\\\n";
  const std::string for_all =
      "forall (the'fuel : Datatypes.nat)" + parameter_list(rule.parameters, Family::open) + ",\n  ";
  std::string text = "Definition " + title + " {the'instantiation : instantiation}" + follows + for_all +
                     (rule.uses_marks ? "Code.drop_marks " : "") + rule.code + " = Code.give " +
                     rule.expected + " ->\n  " + instance + ".\n\n";
  if (!rule.uses_marks) return text;
  all_mark_claims_ += "  unmarks'" + name + " /\\\n";
  return text + "Definition unmarks'" + name + " : Prop :=\n  " + for_all + "Code.leaves_no_mark " +
         rule.code + ".\n\n";
}

std::string RuleWriter::summary() const {
  return "Definition all_rules (follows : Premise.relation) : Prop :=\n" + all_rules_ + "  True.\n\n" +
         "Definition no_rule_leaves_a_mark : Prop :=\n" + all_mark_claims_ + "  True.\n";
}

std::string translate_definition(Signature& signature, const Expression& command) {
  const Telescope function(command[2], "#");
  Scope scope;
  for (const Binder& binder : function.binders) add_variable(scope, binder.name, binder.name);
  std::string text;
  for (const Family family : {Family::closed, Family::open}) {
    text += "Definition " + constant_name(command[1].word, family) +
            parameter_list(function.binders, family) + " :=\n  " +
            term_text(signature, scope, function.body, family) + ".\n\n";
  }
  signature.define(command[1].word);
  return text;
}

}  // namespace craigcert::coq
