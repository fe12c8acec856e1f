#include "signatures/coq/generator/datatypes.hpp"

namespace craigcert::coq {
namespace {

using Group = std::set<std::string>;

void add_reachable(const Signature& signature, const std::string& type, Group& reached) {
  if (type == "mpz" || !reached.insert(type).second) return;
  for (const Constructor& constructor : signature.datatypes().at(type)) {
    for (const Binder& field : constructor.fields) add_reachable(signature, field.type.word, reached);
  }
}

/// The groups of mutually recursive datatypes, each after those that it uses.
std::vector<Group> recursive_groups(const Signature& signature) {
  std::map<std::pair<std::size_t, Group>, Group> by_reach;
  for (const auto& [type, constructors] : signature.datatypes()) {
    Group reached;
    add_reachable(signature, type, reached);
    by_reach[{reached.size(), reached}].insert(type);
  }
  std::vector<Group> groups;
  for (const auto& [reach, group] : by_reach) groups.push_back(group);
  return groups;
}

std::string alternatives(const std::vector<Constructor>& constructors, Family family) {
  std::string text;
  for (const Constructor& constructor : constructors)
    text += "\n| " + constant_name(constructor.name, family) + parameter_list(constructor.fields, family);
  return text;
}

std::string inductive(const Signature& signature, const Group& group, Family family) {
  std::string text;
  for (const std::string& type : group) {
    text += (text.empty() ? "Inductive " : "\nwith ") + constant_name(type, family) + " : Set :=";
    text += alternatives(signature.datatypes().at(type), family);
    if (family == Family::open) {
      text += "\n| unknown'" + type + " (unknown : Code.unknown)";
    } else if (signature.with_variables.contains(type)) {
      text += "\n| declared'" + type + " (number : nat)";
    }
  }
  return text + ".\n\n";
}

std::string closing(const Signature& signature, const Group& group) {
  std::string text;
  for (const std::string& type : group) {
    text += (text.empty() ? "Fixpoint " : "\nwith ") + closing_function(type) +
            " {the'instantiation : instantiation} (the'term : " + constant_name(type, Family::open) +
            ") : " + constant_name(type, Family::closed) + " :=\n  match the'term with";
    for (const Constructor& constructor : signature.datatypes().at(type)) {
      std::string result = constant_name(constructor.name, Family::closed);
      text += "\n  | " + constant_name(constructor.name, Family::open);
      for (const Binder& field : constructor.fields) {
        text += " " + field.name;
        result += " (" + closing_function(field.type.word) + " " + field.name + ")";
      }
      text += " => " + result;
    }
    text += "\n  | unknown'" + type + " unknown => instance'" + type + " unknown\n  end";
  }
  return text + ".\n\n";
}

}  // namespace

std::string closing_function(const std::string& type) { return "close'" + type; }

std::string closed_syntax(const Signature& signature) {
  std::string text = "Require Import BinInt.\n\n";
  for (const Group& group : recursive_groups(signature)) text += inductive(signature, group, Family::closed);
  return text + "Inductive judgment : Set :=" + alternatives(signature.judgments(), Family::closed) + ".\n";
}

std::string open_syntax(const Signature& signature) {
  std::string text = "Require Code.\nRequire Export Syntax.\n\nClass instantiation := {\n";
  for (const auto& [type, constructors] : signature.datatypes())
    text += "  instance'" + type + " : Code.unknown -> " + constant_name(type, Family::closed) + ";\n";
  text +=
      "  instance'mpz : Code.unknown -> BinNums.Z }.\n\n"
      "Definition close'mpz {the'instantiation : instantiation} (n : Code.mpz) : BinNums.Z :=\n"
      "  match n with Code.numeral value => value | Code.unknown_number unknown => instance'mpz unknown "
      "end.\n\n";
  for (const Group& group : recursive_groups(signature)) {
    const std::string& type = *group.begin();
    if (!signature.datatypes().at(type).empty()) {
      text += inductive(signature, group, Family::open) + closing(signature, group);
      continue;
    }
    // Only such a type can be marked and compared by age.
    text += "Notation " + constant_name(type, Family::open) + " := Code.unknown (only parsing).\n";
    text += "Notation " + closing_function(type) + " := instance'" + type + " (only parsing).\n\n";
  }
  return text;
}

}  // namespace craigcert::coq
