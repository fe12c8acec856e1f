#include "checker/smtlib/script.hpp"

#include "checker/smtlib/operators.hpp"
#include "checker/smtlib/walk.hpp"

namespace craigcert::smt {

std::string_view command_name(Expression command) {
  if (!command.is_list() || command.empty() || (*command.begin()).shape() != Shape::word) {
    command.reject("expected a command, found " + quote(command.source()));
  }
  return (*command.begin()).source();
}

std::size_t read_count(Expression numeral) {
  if (numeral.shape() != Shape::numeral || numeral.source().size() > 9)
    numeral.reject("expected a numeral below 10^9");
  return std::stoul(std::string(numeral.source()));
}

bool read_boolean(Expression value) {
  if (!value.is("true") && !value.is("false")) value.reject("expected true or false");
  return value.is("true");
}

bool Script::execute(Expression command) {
  const std::string_view name = command_name(command);
  const auto list = [](Expression expression) { return expression.items(0, SIZE_MAX, "a list"); };
  if (name == "assert") {
    assert_formula(command);
  } else if (name == "declare-fun") {
    const auto items = command.items(4, 4, "(declare-fun name (sort ...) sort)");
    declare_function(items[1], list(items[2]), items[3]);
  } else if (name == "declare-const") {
    const auto items = command.items(3, 3, "(declare-const name sort)");
    declare_function(items[1], {}, items[2]);
  } else if (name == "define-fun") {
    const auto items = command.items(5, 5, "(define-fun name ((name sort) ...) sort term)");
    define_function(items[1], list(items[2]), items[3], items[4]);
  } else if (name == "define-const") {
    const auto items = command.items(4, 4, "(define-const name sort term)");
    define_function(items[1], {}, items[2], items[3]);
  } else if (name == "push" || name == "pop") {
    const auto items = command.items(1, 2, "(" + std::string(name) + " numeral)");
    const std::size_t count = items.size() == 1 ? 1 : read_count(items[1]);
    name == "push" ? push(count) : pop(command, count);
  } else if (name == "check-sat" || name == "check-sat-assuming") {
    assume(command);
  } else if (name == "declare-sort") {
    declare_sort(command);
  } else if (name == "define-sort") {
    define_sort(command);
  } else if (name == "set-logic") {
    set_logic(command);
  } else if (name == "reset" || name == "reset-assertions") {
    command.items(1, 1, "(" + std::string(name) + ")");
    reset(name == "reset");
  } else if (const auto items = list(command);
             name == "set-option" && items.size() == 3 &&
             (items[1].is(":global-declarations") || items[1].is(":global-decls"))) {
    if (depth_ > 0) command.reject(":global-declarations cannot change inside a push");
    global_declarations_ = read_boolean(items[2]);
  } else {
    return false;
  }
  return true;
}

void Script::set_logic(Expression command) {
  const Expression logic = command.items(2, 2, "(set-logic name)")[1];
  if (declarations_.sorts.size() + declarations_.functions.size() + assertions_.size() > 0) {
    command.reject("set-logic must come before declarations and assertions");
  }
  std::string_view rest = logic.symbol();
  const auto skips = [&](std::string_view prefix) {
    const bool found = rest.starts_with(prefix);
    if (found) rest.remove_prefix(prefix.size());
    return found;
  };
  skips("QF_");
  Logic features;
  if (!skips("ALL_SUPPORTED") && !skips("ALL")) {
    features.has_arrays = skips("AX") || skips("A");
    skips("UF");
    skips("BOOL");
    const bool both = skips("LIRA");
    features.has_integers = both || skips("LIA") || skips("IDL") || skips("UTVPI");
    features.has_reals = both || skips("LRA") || skips("RDL");
  }
  if (!rest.empty()) {
    logic.reject("unsupported logic " + quote(logic.symbol()) +
                 "; the supported theories are Core, UF, linear Int or Real, and arrays");
  }
  declarations_.logic = features;
}

std::string Script::new_sort_name(Expression name) const {
  std::string text = read_name(name);
  const std::optional<Theory> theory = theory_of_sort(text);
  if (declarations_.sorts.find(text) != nullptr || (theory && declarations_.logic.includes(*theory))) {
    name.reject("the sort " + quote(text) + " is already declared");
  }
  return text;
}

std::string Script::new_function_name(Expression name) {
  std::string text = read_name(name);
  const std::optional<Theory> theory = theory_of_function(text);
  const bool is_declared = declarations_.functions.find(text) != nullptr;
  if (!is_declared && !(theory && declarations_.logic.includes(*theory))) return text;
  // Some logics leave the name free, and then its later uses do not mean the theory's function.
  if (!is_declared && theory != Theory::core)
    declarations_.functions.bind(text, {Meaning::Kind::refused, no_term, {}});
  name.reject(quote(text) + " is already declared");
}

void Script::declare_sort(Expression command) {
  const auto items = command.items(2, 3, "(declare-sort name numeral)");
  const std::size_t arity = items.size() == 2 ? 0 : read_count(items[2]);
  constexpr std::size_t max_arity = 100;
  if (arity > max_arity) exceed("a sort has more than " + std::to_string(max_arity) + " parameters");
  declarations_.sorts.bind(new_sort_name(items[1]),
                           {Meaning::Kind::declared, no_term, std::vector<Term>(arity)});
}

void Script::define_sort(Expression command) {
  const auto items = command.items(4, 4, "(define-sort name (name ...) sort)");
  Meaning meaning{Meaning::Kind::defined, no_term, {}};
  TermReader reader = term_reader();
  for (const Expression parameter : items[2].items(0, SIZE_MAX, "a list of names")) {
    // No declared sort can have a bar in its name.
    meaning.parameters.push_back(bank_.make_named_sort("|" + std::to_string(meaning.parameters.size()), {}));
    reader.bind(read_name(parameter), meaning.parameters.back());
  }
  meaning.node = reader.read_sort(items[3]);
  declarations_.sorts.bind(new_sort_name(items[1]), std::move(meaning));
}

void Script::declare_function(Expression name, const std::vector<Expression>& domain, Expression range) {
  const std::string text = new_function_name(name);
  TermReader reader = term_reader();
  std::vector<Sort> sorts;
  sorts.reserve(domain.size());
  for (const Expression sort : domain) sorts.push_back(reader.read_sort(sort));
  declarations_.functions.bind(
      text, {Meaning::Kind::declared, bank_.make_symbol(text, sorts, reader.read_sort(range)), {}});
}

void Script::define_function(Expression name, const std::vector<Expression>& parameters, Expression range,
                             Expression body) {
  const std::string text = new_function_name(name);
  TermReader reader = term_reader();
  Meaning meaning{Meaning::Kind::defined, no_term, {}};
  for (const Expression parameter : parameters) {
    const auto pair = parameter.items(2, 2, "(name sort)");
    const auto index = static_cast<std::uint32_t>(meaning.parameters.size());
    meaning.parameters.push_back(bank_.make_variable(index, reader.read_sort(pair[1])));
    reader.bind(read_name(pair[0]), meaning.parameters.back());
  }
  const Sort sort = reader.read_sort(range);
  meaning.node = convert(bank_, reader.read(body), sort);
  if (bank_.sort(meaning.node) != sort) {
    body.reject("sort mismatch: the body is " + bank_.sort_name(bank_.sort(meaning.node)) + ", not " +
                bank_.sort_name(sort));
  }
  if (!parameters.empty() && !reader.labels().empty()) {
    reader.labels()[0].name.reject(":named cannot stand in a function with parameters");
  }
  declare_labels(reader);
  declarations_.functions.bind(text, std::move(meaning));
}

void Script::declare_labels(const TermReader& reader) {
  const std::size_t before = declarations_.functions.size();
  try {
    for (const auto& [name, term] : reader.labels()) {
      declarations_.functions.bind(new_function_name(name), {Meaning::Kind::defined, term, {}});
    }
  } catch (const Fault&) {
    declarations_.functions.truncate(before);
    throw;
  }
}

void Script::assert_formula(Expression command) {
  try {
    Expression body = command.items(2, 2, "(assert term)")[1];
    TermReader reader = term_reader();
    Assertion assertion{reader.read_formula(body), {}, {}};
    while (body.starts_with("!") || body.starts_with("let")) {
      const auto items = body.items(2, SIZE_MAX, "");
      for (std::size_t i = 2; i + 1 < items.size(); ++i) {
        if (items[i].is(":named")) assertion.names.push_back(read_name(items[i + 1]));
        if (items[i].is(":interpolation-group")) assertion.group = read_name(items[i + 1]);
      }
      body = items[body.starts_with("!") ? 1 : 2];
    }
    declare_labels(reader);
    assertions_.push_back(std::move(assertion));
    assumptions_.clear();
  } catch (Fault& fault) {
    if (!fault.place()) fault.set_place(command.place());
    if (!refusal_) refusal_ = fault;
    throw;
  }
}

void Script::assume(Expression command) {
  assumptions_.clear();
  std::vector<Term> literals;
  if (command.starts_with("check-sat")) {
    command.items(1, 1, "(check-sat)");
  } else {
    TermReader reader = term_reader();
    const Expression list = command.items(2, 2, "(check-sat-assuming (literal ...))")[1];
    for (const Expression literal : list.items(0, SIZE_MAX, "a list"))
      literals.push_back(reader.read_formula(literal));
  }
  assumptions_ = std::move(literals);
}

std::vector<Term> Script::facts() const {
  std::vector<Term> all;
  all.reserve(assertions_.size() + assumptions_.size());
  for (const Assertion& assertion : assertions_) all.push_back(assertion.formula);
  all.insert(all.end(), assumptions_.begin(), assumptions_.end());
  return all;
}

void Script::push(std::size_t count) {
  if (count == 0) return;
  assumptions_.clear();
  levels_.push_back({count, assertions_.size(), declarations_.sorts.size(), declarations_.functions.size(),
                     bank_.size(), !refusal_});
  depth_ += count;
}

void Script::pop(Expression command, std::size_t count) {
  if (count > depth_)
    command.reject("cannot pop " + std::to_string(count) + " levels: only " + std::to_string(depth_) +
                   " are pushed");
  depth_ -= count;
  while (count > 0) {
    const std::size_t popped = std::min(count, levels_.back().copies);
    count -= popped;
    restore(levels_.back());
    if ((levels_.back().copies -= popped) == 0) levels_.pop_back();
  }
}

void Script::restore(const Level& level) {
  ++retractions_;
  assertions_.resize(level.assertions);
  assumptions_.clear();
  if (level.was_intact) refusal_.reset();
  if (!global_declarations_) {
    declarations_.sorts.truncate(level.sorts);
    declarations_.functions.truncate(level.functions);
  }
  // Keep the terms that a surviving global declaration may refer to.
  std::size_t kept = level.terms;
  const auto keep = [&](const NameTable& table, std::size_t first) {
    for (std::size_t i = first; i < table.size(); ++i) {
      kept = std::max<std::size_t>(kept, table[i].node + 1);
      for (const Term parameter : table[i].parameters) kept = std::max<std::size_t>(kept, parameter + 1);
    }
  };
  keep(declarations_.sorts, level.sorts);
  keep(declarations_.functions, level.functions);
  bank_.truncate(kept);
}

void Script::reset(bool everything) {
  if (everything) {
    global_declarations_ = false;
    declarations_.logic = {};
  }
  levels_.clear();
  depth_ = 0;
  restore({0, 0, 0, 0, builtin_terms_, true});
}

}  // namespace craigcert::smt
