#include "checker/evaluator/code_reader.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "checker/support/nesting_guard.hpp"
#include "checker/terms/messages.hpp"

namespace craigcert::lfsc {
namespace {

constexpr unsigned max_code_depth = 1000;

/// The digits after `prefix`, if the word has nothing else.
std::optional<std::string_view> numbered(std::string_view word, std::string_view prefix) {
  if (!word.starts_with(prefix)) return std::nullopt;
  word.remove_prefix(prefix.size());
  if (word.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  return word;
}

}  // namespace

Routine CodeReader::read() {
  routine_.body = read_code();
  return std::move(routine_);
}

std::uint32_t CodeReader::bind(Name name, Term type) {
  variables_.push_back({name, routine_.variable_count, type});
  return routine_.variable_count++;
}

Code CodeReader::read_code() {
  const NestingGuard guard(depth_, max_code_depth, "the expressions of a side condition");
  store_.budget().spend(static_cast<std::int64_t>(1 + variables_.size() / 64));
  const auto literal = [&](Kind kind, Term type) {
    return Code{Form::constant, type, store_.make_number(kind, Rational::parse(lexer_.text())), {}};
  };
  switch (lexer_.next()) {
    case Token::open: return read_form();
    case Token::name: return read_name(lexer_.name());
    case Token::integer: return literal(Kind::integer, context_.integer);
    case Token::rational: return literal(Kind::rational, context_.rational);
    default: lexer_.unexpected("side-condition code");
  }
}

Code CodeReader::read_name(Name name) {
  for (auto variable = variables_.rbegin(); variable != variables_.rend(); ++variable) {
    if (variable->name == name) return {Form::variable, variable->type, variable->number, {}};
  }
  const Typed meaning = context_.scope.lookup(name);
  if (meaning.type == no_term) reject("undeclared identifier " + quote(context_.names.text(name)));
  const Term value = context_.substitution.resolve(meaning.value);
  const Term type = context_.substitution.resolve(meaning.type);
  if (store_.level(value) == 0 && !store_.has_hole(value)) return {Form::constant, type, value, {}};
  const std::size_t index = std::find(captured_.begin(), captured_.end(), value) - captured_.begin();
  if (index == captured_.size()) {
    captured_.push_back(value);
    routine_.parameters.push_back(routine_.variable_count++);
  }
  return {
      Form::variable, type, routine_.parameters[routine_.parameters.size() - captured_.size() + index], {}};
}

Code CodeReader::read_form() {
  lexer_.expect(Token::name, "an operator, a program or a constructor");
  const Name head = lexer_.name();
  switch (head) {
    case keyword::at:
    case keyword::let: return read_let();
    case keyword::match: return read_match();
    case keyword::if_equal: return read_test(Form::if_equal, 2);
    case keyword::compare: return read_test(Form::if_older, 2);
    case keyword::if_negative: return read_test(Form::if_negative, 1);
    case keyword::if_zero: return read_test(Form::if_zero, 1);
    case keyword::add: return read_arithmetic(Form::add, 2);
    case keyword::multiply: return read_arithmetic(Form::multiply, 2);
    case keyword::divide: return read_arithmetic(Form::divide, 2);
    case keyword::negate: return read_arithmetic(Form::negate, 1);
    case keyword::to_rational: {
      Code code = read_operands(Form::to_rational, 1);
      require_type(code.operands[0], context_.integer, "the argument of mpz_to_mpq");
      code.type = context_.rational;
      return code;
    }
    case keyword::tilde: {
      const Code literal = read_operands(Form::negate, 1).operands[0];
      if (literal.form != Form::constant || !store_.is_number(literal.datum)) reject("'~' needs a numeral");
      const Term negated = store_.make_number(store_.kind(literal.datum), -store_.number(literal.datum));
      return {Form::constant, literal.type, negated, {}};
    }
    case keyword::fail: {
      const Code type = read_operands(Form::fail, 1).operands[0];
      require_type(type, context_.type, "the argument of fail");
      if (type.form == Form::constant) return {Form::fail, type.datum, 0, {}};
      reject("the argument of fail must be the name of a type");
    }
    case keyword::sequence: {
      Code code = read_operands(Form::sequence, SIZE_MAX);
      if (code.operands.empty()) reject("'do' needs at least one expression");
      code.type = code.operands.back().type;
      return code;
    }
    default: break;
  }
  if (const auto digits = numbered(lexer_.text(), "ifmarked"))
    return read_mark_operator(Form::if_marked, *digits);
  if (const auto digits = numbered(lexer_.text(), "markvar"))
    return read_mark_operator(Form::toggle_mark, *digits);
  return read_application(head);
}

/// Reads up to the closing parenthesis. A count of SIZE_MAX allows any number.
Code CodeReader::read_operands(Form form, std::size_t count) {
  Code code{form, no_term, 0, {}};
  code.operands.reserve(4);
  while (lexer_.next() != Token::close) {
    if (code.operands.size() == count) lexer_.unexpected("')'");
    lexer_.back();
    code.operands.push_back(read_code());
  }
  if (count != SIZE_MAX && code.operands.size() < count) lexer_.unexpected("another operand");
  return code;
}

Code CodeReader::read_arithmetic(Form form, std::size_t count) {
  Code code = read_operands(form, count);
  require_number(code.operands[0]);
  code.type = code.operands[0].type;
  require_type(code.operands.back(), code.type, "the second operand");
  return code;
}

Code CodeReader::read_test(Form form, std::size_t tested) {
  Code code = read_operands(form, tested + 2);
  if (form == Form::if_equal) {
    // Whether the indices of two patterns agree shows only when the code runs, and comparing is always safe.
    const Term left = code.operands[0].type;
    const Term right = code.operands[1].type;
    const bool may_agree = std::max(store_.level(left), store_.level(right)) == pattern_level &&
                           store_.head(left) == store_.head(right);
    if (!may_agree) require_type(code.operands[1], left, "the second operand of ifequal");
  } else if (form == Form::if_negative || form == Form::if_zero) {
    require_number(code.operands[0]);
  } else {
    for (std::size_t i = 0; i < tested; ++i) require_simple_type(code.operands[i]);
  }
  code.type = code.operands[tested].type;
  require_type(code.operands.back(), code.type, "the second branch");
  return code;
}

Code CodeReader::read_mark_operator(Form form, std::string_view digits) {
  unsigned mark = digits.empty() ? 1 : 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), mark);
  if (mark < 1 || mark > 32) reject("marks are numbered from 1 to 32");
  Code code = form == Form::if_marked ? read_test(form, 1) : read_operands(form, 1);
  if (form == Form::toggle_mark) {
    require_simple_type(code.operands[0]);
    code.type = code.operands[0].type;
  }
  code.datum = 1U << (mark - 1);
  return code;
}

Code CodeReader::read_let() {
  const Name name = lexer_.expect_name();
  Code code{Form::let, no_term, 0, {}};
  code.operands.push_back(read_code());
  code.datum = bind(name, code.operands[0].type);
  code.operands.push_back(read_code());
  variables_.pop_back();
  code.type = code.operands[1].type;
  lexer_.expect(Token::close, "')'");
  return code;
}

Code CodeReader::read_match() {
  Code code{Form::match, no_term, 0, {}};
  code.operands.push_back(read_code());
  if (store_.kind(code.operands[0].type) == Kind::pi) reject("a function cannot be matched");
  while (lexer_.next() != Token::close) {
    lexer_.back();
    code.operands.push_back(read_arm());
    if (code.type == no_term) code.type = code.operands.back().type;
    require_type(code.operands.back(), code.type, "this case");
  }
  if (code.operands.size() == 1) reject("a match needs at least one case");
  return code;
}

Code CodeReader::read_arm() {
  lexer_.expect(Token::open, "a case");
  const bool has_variables = lexer_.next() == Token::open;
  if (!has_variables) lexer_.back();
  lexer_.expect(Token::name, "a constructor");
  Code arm{Form::arm, no_term, 0, {}};
  arm.operands.reserve(5);
  const std::size_t outer = variables_.size();
  if (has_variables || lexer_.name() != keyword::otherwise) {
    const Code constructor = read_name(lexer_.name());
    const bool is_declared = constructor.form == Form::constant &&
                             store_.kind(constructor.datum) == Kind::symbol &&
                             store_.name(constructor.datum) == lexer_.name();
    if (!is_declared && (has_variables || constructor.form == Form::constant)) {
      reject(quote(lexer_.text()) + " is not a constructor");
    }
    arm.operands.push_back(constructor);
    Term type = constructor.type;
    while (has_variables && lexer_.next() != Token::close) {
      if (store_.kind(type) != Kind::pi) reject("the pattern has too many variables");
      lexer_.back();
      const Term domain = store_.child(type, 0);
      const Name name = lexer_.expect_name();
      arm.operands.push_back({Form::variable, domain, bind(name, domain), {}});
      type = store_.child(type, 1);
      if (store_.loose(type) == 0) continue;
      // In the later variables' types, this one is an unknown that equals no other.
      const Term unknown = store_.make_symbol(name, domain, pattern_level);
      type = context_.substitution.instantiate(type, {&unknown, 1});
    }
    if (store_.kind(type) == Kind::pi) reject("the pattern has too few variables");
  }
  arm.operands.push_back(read_code());
  arm.type = arm.operands.back().type;
  variables_.resize(outer);
  lexer_.expect(Token::close, "')' after the case");
  return arm;
}

Code CodeReader::read_application(Name head) {
  const auto name = [&] { return quote(context_.names.text(head)); };
  const auto program = programs_.by_name.find(head);
  const bool is_call = program != programs_.by_name.end();
  Code function = is_call ? Code{} : read_name(head);
  Code code = read_operands(is_call ? Form::call : Form::apply, SIZE_MAX);
  std::vector<Term> domains;
  if (is_call) {
    code.datum = program->second;
    domains = programs_.all[code.datum].parameter_types;
    code.type = programs_.all[code.datum].result_type;
  } else {
    if (code.operands.empty()) return function;
    for (code.type = function.type; store_.kind(code.type) == Kind::pi;
         code.type = store_.child(code.type, 1)) {
      if (store_.is_dependent(code.type)) reject(name() + " has a dependent type, so code cannot apply it");
      domains.push_back(store_.child(code.type, 0));
    }
  }
  if (domains.size() != code.operands.size()) {
    reject(name() + " takes " + std::to_string(domains.size()) + " arguments, not " +
           std::to_string(code.operands.size()));
  }
  if (domains.size() > TermStore::max_arity) exceed(name() + " has too many arguments");
  for (std::size_t i = 0; i < domains.size(); ++i) {
    // A bare family such as `term` stands for all its instances.
    if (code.operands[i].type == domains[i] || store_.head(code.operands[i].type) == domains[i]) continue;
    require_type(code.operands[i], domains[i], "argument " + std::to_string(i + 1) + " of " + name());
  }
  if (is_call) return code;
  // `fail` names its type, which may be an application.
  const auto is_constant = [](const Code& operand) { return operand.form == Form::constant; };
  if (is_constant(function) && std::all_of(code.operands.begin(), code.operands.end(), is_constant)) {
    std::vector<Term> arguments;
    for (const Code& operand : code.operands) arguments.push_back(operand.datum);
    return {Form::constant, code.type, context_.substitution.apply(function.datum, arguments), {}};
  }
  code.operands.insert(code.operands.begin(), std::move(function));
  return code;
}

void CodeReader::require_type(const Code& code, Term type, std::string_view role) {
  if (code.type != type)
    reject(std::string(role) + " has the wrong type" + contrast(context_, type, code.type));
}

void CodeReader::require_number(const Code& code) {
  if (code.type == context_.integer || code.type == context_.rational) return;
  reject("arithmetic needs mpz or mpq, not " + sketch(context_, code.type));
}

void CodeReader::require_simple_type(const Code& code) {
  if (store_.kind(code.type) == Kind::symbol && code.type != context_.type && code.type != context_.integer &&
      code.type != context_.rational) {
    return;
  }
  reject("only variables of a declared type have marks and an order; this has type " +
         sketch(context_, code.type));
}

}  // namespace craigcert::lfsc
