// What the type checker says of a term that it rejects.
#include "checker/kernel/type_checker.hpp"
#include "checker/terms/messages.hpp"

namespace craigcert::lfsc {

std::string TypeChecker::describe_head(const Frame& frame) const {
  return frame.name == 0 ? "the function" : quote(context_.names.text(frame.name));
}

void TypeChecker::reject_mismatch(Unified outcome, Closure expected, Closure actual, std::size_t offset,
                                  std::size_t depth) {
  std::string message = "type mismatch";
  if (outcome == Unified::cycle) message = "a hole would have to contain itself";
  if (outcome == Unified::escape) message = "a hole would have to contain a variable from outside its scope";
  while (depth > 0 &&
         (frames_[depth - 1].stage == Stage::let_body || frames_[depth - 1].stage == Stage::lambda_body)) {
    --depth;
  }
  if (depth > 0 && frames_[depth - 1].stage == Stage::argument) {
    const Frame& application = frames_[depth - 1];
    message +=
        " in argument " + std::to_string(application.argument_count) + " of " + describe_head(application);
  } else if (depth > 0 && frames_[depth - 1].stage == Stage::ascribed_term) {
    message += " with the ascribed type";
  }
  const Term wanted = environment_.instantiate(expected);
  lexer_.reject_at(offset, message + contrast(context_, wanted, environment_.instantiate(actual)));
}

}  // namespace craigcert::lfsc
