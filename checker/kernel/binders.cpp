// The forms that bind a variable: ! -> \ # and %.
#include "checker/kernel/type_checker.hpp"
#include "checker/terms/messages.hpp"

namespace craigcert::lfsc {

Term TypeChecker::open_variable(Name name, Term type) {
  const Term variable = store_.make_symbol(name, type, ++level_);
  context_.scope.bind(name, {variable, type});
  return variable;
}

void TypeChecker::close_variable() {
  context_.scope.unbind();
  --level_;
}

Term TypeChecker::close_pi(Term variable, Term body) {
  const Term abstracted = context_.substitution.abstract(body, variable);
  close_variable();
  return store_.make_pi(store_.type_of(variable), abstracted, store_.loose(abstracted) > 0);
}

Typed TypeChecker::close_function(Term variable, Typed body) {
  if (body.type == context_.kind) reject("a function cannot return a kind");
  const Term type = close_pi(variable, body.type);
  if (store_.loose(store_.child(type, 1)) > 0) {
    reject("the type of this function's body mentions its variable: " + sketch(context_, body.type));
  }
  if (body.value == no_term) return {no_term, type};
  return {store_.make_lambda(context_.substitution.abstract(body.value, variable)), type};
}

void TypeChecker::require_classifier(Term type) {
  if (type == context_.type || type == context_.kind) return;
  reject("expected a type or a kind, found a term of type " + sketch(context_, type));
}

std::optional<Name> TypeChecker::read_item_name() {
  const bool is_list = lexer_.next() == Token::open;
  const std::size_t start = lexer_.offset();
  if (is_list && lexer_.next() == Token::name && lexer_.name() == keyword::colon) return lexer_.expect_name();
  lexer_.seek(start);
  return std::nullopt;
}

/// Goes on in the declaration list of an arrow. Each item gets a frame of its own.
bool TypeChecker::start_item(Frame& frame) {
  if (lexer_.next() == Token::close) return ask(frame, frame.stage, {});
  lexer_.back();
  const std::optional<Name> name = read_item_name();
  frames_.push_back({lexer_.offset(), {}, Stage::item});
  frames_.back().name = name.value_or(0);
  return ask(frames_.back(), name ? Stage::named_item : Stage::item, a_type());
}

bool TypeChecker::resume_item(Frame& frame) {
  if (frame.stage == Stage::named_item) lexer_.expect(Token::close, "')'");
  frame.subject = open_variable(frame.name, result_.value);
  frame.stage = Stage::arrow_body;
  return start_item(frame);
}

/// The type that the body of a function must have. The goal's slots are the topmost ones, because
/// whatever lay above them has been finished.
Closure TypeChecker::enter_function(Closure function_type, Term variable) {
  environment_.push(variable);
  return environment_.close(store_.child(function_type.pattern, 1));
}

bool TypeChecker::start_lambda(Frame& frame) {
  const Closure expected = frame.goal.expected;
  if (expected.pattern == no_term) reject("the type of a lambda cannot be inferred; ascribe one with ':'");
  if (store_.kind(expected.pattern) != Kind::pi) {
    reject("found a lambda where the expected type is " +
           sketch(context_, environment_.instantiate(expected)));
  }
  const Term domain = store_.child(expected.pattern, 0);
  if (store_.kind(domain) == Kind::run) reject("a lambda cannot bind a side condition");
  const Term type = determined({domain, expected.end});
  frame.subject = open_variable(lexer_.expect_name(), type);
  return ask(frame, Stage::lambda_body, {enter_function(expected, frame.subject), frame.goal.builds});
}

bool TypeChecker::resume_function_domain(Frame& frame) {
  const Closure expected = frame.goal.expected;
  if (expected.pattern == no_term) {
    frame.subject = open_variable(frame.name, result_.value);
    return ask(frame, Stage::function_body, {.builds = frame.goal.builds});
  }
  if (store_.kind(expected.pattern) != Kind::pi) {
    reject("found a function where the expected type is " +
           sketch(context_, environment_.instantiate(expected)));
  }
  require({store_.child(expected.pattern, 0), expected.end}, {result_.value, 0}, frame.offset,
          frames_.size() - 1);
  frame.subject = open_variable(frame.name, result_.value);
  return ask(frame, Stage::lambda_body, {enter_function(expected, frame.subject), frame.goal.builds});
}

bool TypeChecker::resume_lambda_body(Frame& frame) {
  environment_.truncate(environment_.size() - 1);
  close_variable();
  if (!frame.goal.builds) return finish({});
  return finish({store_.make_lambda(context_.substitution.abstract(result_.value, frame.subject)), no_term});
}

bool TypeChecker::resume_assumption_type(Frame& frame) {
  findings_.assumptions.push_back(open_variable(frame.name, result_.value));
  return ask(frame, Stage::assumption_body, frame.goal);
}

}  // namespace craigcert::lfsc
