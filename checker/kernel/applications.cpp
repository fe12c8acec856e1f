// Applications, with their holes and side conditions.
#include "checker/evaluator/code_reader.hpp"
#include "checker/evaluator/compiler.hpp"
#include "checker/kernel/type_checker.hpp"
#include "checker/terms/messages.hpp"

namespace craigcert::lfsc {

bool TypeChecker::start_arguments(Frame& frame, Typed head) {
  frame.stage = Stage::argument;
  frame.subject = head.value;
  frame.type = head.type;
  frame.base = environment_.size();
  if (instruments_.on_application) instruments_.on_application(frame.name);
  return read_arguments(frame);
}

bool TypeChecker::resume_argument(Frame& frame) {
  frame.offers_result = false;
  environment_.push(frame.goal.builds || store_.is_dependent(frame.type) ? result_.value : no_term);
  frame.type = store_.child(frame.type, 1);
  return read_arguments(frame);
}

bool TypeChecker::read_arguments(Frame& frame) {
  for (;;) {
    const Token token = lexer_.next();
    if (token == Token::close) return finish_application(frame);
    if (token == Token::end) lexer_.unexpected("')'");
    while (awaits_side_condition(frame)) run_side_condition(frame);
    if (store_.kind(frame.type) != Kind::pi) {
      reject(describe_head(frame) + " takes " + std::to_string(frame.argument_count) +
             " arguments, but has more");
    }
    if (++frame.argument_count > TermStore::max_arity)
      exceed(describe_head(frame) + " has too many arguments");
    const Closure domain = environment_.close(store_.child(frame.type, 0));
    const Term rest = store_.child(frame.type, 1);
    if (token == Token::hole) {
      environment_.push_empty(level_);
      frame.type = rest;
      continue;
    }
    const bool builds = frame.goal.builds || store_.is_dependent(frame.type);
    frame.offers_result = !builds && store_.kind(rest) != Kind::pi && frame.goal.expected.pattern != no_term;
    frame.end = domain.end;
    if (token != Token::name) {
      lexer_.back();
      return ask(frame, Stage::argument, {domain, builds, frame.goal.in_ascription});
    }
    const Typed argument = lookup(lexer_.name());
    require(domain, {argument.type, 0}, lexer_.offset(), frames_.size());
    environment_.push(argument.value);
    frame.type = rest;
  }
}

/// What is expected of a rule may determine holes inside its last premise. Passing that down always would
/// build a term with holes at every level, so it waits until a hole is found wanting.
void TypeChecker::match_results_early() {
  environment_.push(no_term);
  for (; matched_frames_ + 1 < frames_.size(); ++matched_frames_) {
    Frame& frame = frames_[matched_frames_];
    if (!std::exchange(frame.offers_result, false)) continue;
    require(frame.goal.expected, {store_.child(frame.type, 1), frame.end + 1}, frame.offset, matched_frames_);
    frame.result_matched = true;
  }
  environment_.truncate(environment_.size() - 1);
}

Term TypeChecker::determined(Closure closure) {
  const Term term = environment_.instantiate(closure);
  if (!store_.has_hole(term)) return term;
  match_results_early();
  return context_.substitution.resolve(term);
}

bool TypeChecker::finish_application(Frame& frame) {
  if (awaits_side_condition(frame)) run_side_condition(frame);
  result_ = {};
  if (frame.goal.expected.pattern == no_term) {
    result_.type = environment_.instantiate(environment_.close(frame.type));
  } else if (!frame.result_matched) {
    require(frame.goal.expected, environment_.close(frame.type), frame.offset, frames_.size() - 1);
  }
  require_filled_holes(frame);
  if (frame.goal.builds) {
    scratch_.clear();
    for (std::uint32_t position = frame.base; position < environment_.size(); ++position) {
      // Side conditions leave no argument in the term.
      if (const Term argument = environment_.value(position); argument != no_term)
        scratch_.push_back(argument);
    }
    result_.value = context_.substitution.apply(context_.substitution.resolve(frame.subject), scratch_);
  }
  environment_.truncate(frame.base);
  pop_frame();
  return true;
}

void TypeChecker::require_filled_holes(const Frame& frame) {
  for (std::uint32_t position = frame.base; position < environment_.size(); ++position) {
    if (!environment_.is_unfilled(position)) continue;
    match_results_early();
    if (!environment_.is_unfilled(position)) continue;
    if (!frame.goal.in_ascription) {
      lexer_.reject_at(frame.offset, "nothing determines the hole for parameter " +
                                         std::to_string(position - frame.base + 1) + " of " +
                                         describe_head(frame));
    }
    findings_.open_holes.push_back(environment_.value(position));
  }
}

bool TypeChecker::awaits_side_condition(const Frame& frame) const {
  return store_.kind(frame.type) == Kind::pi && store_.kind(store_.child(frame.type, 0)) == Kind::run;
}

void TypeChecker::run_side_condition(Frame& frame) {
  const auto refuse = [&](const std::string& what) {
    lexer_.reject_at(frame.offset, "the side condition of " + describe_head(frame) + what);
  };
  if (store_.is_dependent(frame.type)) refuse(" is used as a term");
  const Terms parts = store_.children(store_.child(frame.type, 0));
  scratch_.clear();
  for (const Term pattern : parts.subspan(2)) {
    scratch_.push_back(determined(environment_.close(pattern)));
    if (store_.has_hole(scratch_.back())) refuse(" needs a hole that nothing has determined yet");
  }
  const auto program = static_cast<std::uint32_t>(store_.number(parts[0]).small_numerator());
  const Term result = machine_.run(program, scratch_);
  if (result == no_term) refuse(" failed" + machine_.describe_failure());
  const Closure expected = environment_.close(parts[1]);
  if (environment_.match(expected, {result, 0}) != Unified::yes) {
    refuse(" has the wrong result" + contrast(context_, environment_.instantiate(expected), result));
  }
  environment_.push(no_term);
  frame.type = store_.child(frame.type, 1);
}

std::uint32_t TypeChecker::read_side_condition(std::vector<Term>& arguments) {
  if (is_sealed_) reject("this file may not bring a side condition of its own");
  CodeReader reader(context_, programs_, lexer_);
  Routine routine = reader.read();
  arguments.insert(arguments.end(), reader.captured().begin(), reader.captured().end());
  const auto number = static_cast<std::uint32_t>(programs_.all.size());
  programs_.all.emplace_back().result_type = routine.body.type;
  compile(store_, programs_, number, std::move(routine), !instruments_.trace);
  return number;
}

bool TypeChecker::start_run(Frame& frame) {
  if (!frame.goal.may_run) reject("'^' can stand only as the domain of a '!'");
  std::vector<Term> parts(2, context_.type);
  const std::uint32_t program = read_side_condition(parts);
  parts[0] = store_.make_number(Kind::integer, program);
  frame.subject = store_.make_run(parts);
  const Term result_type = programs_.all[program].result_type;
  if (store_.level(result_type) == CodeReader::pattern_level)
    reject("the type of a side condition's result cannot depend on a pattern");
  return ask(frame, Stage::run_result, {{result_type, 0}});
}

}  // namespace craigcert::lfsc
