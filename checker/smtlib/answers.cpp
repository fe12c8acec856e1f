#include "checker/smtlib/answers.hpp"

namespace craigcert::smt {
namespace {

bool is_other_reply(Expression reply) {
  for (const std::string_view word : {"success", "unsat", "sat", "unknown", "unsupported", "certified"}) {
    if (reply.is(word)) return true;
  }
  return reply.shape() == Shape::string ||
         (reply.is_list() && !reply.empty() && (*reply.begin()).shape() == Shape::keyword);
}

/// `(p q)` is a bare term if p is a function or a binder, and otherwise a list of two.
bool is_bare_term(const Declarations& declarations, Expression reply) {
  if (!reply.is_list() || reply.empty()) return !reply.is_list();
  const Expression head = *reply.begin();
  if (head.is_list()) return head.starts_with("_");
  if (!head.is_symbol() || head.is("true") || head.is("false")) return false;
  const Meaning* meaning = declarations.functions.find(read_name(head));
  if (meaning != nullptr) return ++reply.begin() != reply.end();
  return head.is("let") || head.is("!") || head.is("forall") || head.is("exists") ||
         theory_of_function(head.symbol());
}

}  // namespace

std::optional<Expression> next_answer(ExpressionReader& output) {
  std::optional<Expression> reply = output.next();
  while (reply && is_other_reply(*reply)) reply = output.next();
  return reply;
}

Expression find_answer(ExpressionReader& output, std::size_t number) {
  for (std::size_t seen = 0;; ++seen) {
    const std::optional<Expression> reply = next_answer(output);
    if (!reply)
      reject("the file of interpolants has " + std::to_string(seen) + " replies, so none to query " +
             std::to_string(number));
    if (seen + 1 == number) return *reply;
  }
}

std::vector<Term> read_answer(TermReader reader, const Declarations& declarations, Expression reply,
                              std::size_t count) {
  if (reply.starts_with("error") || reply.is("fail"))
    reply.reject("the solver gave no interpolant: " + quote(reply.source()));
  reader.allow_quantifiers();
  if (reply.starts_with("define-fun")) {
    reply = reply.items(5, 5, "(define-fun name () Bool term)")[4];
  } else if (count != 1 || !is_bare_term(declarations, reply)) {
    std::vector<Term> terms;
    for (const Expression item :
         reply.items(count, count, "a list of " + std::to_string(count) + " interpolants")) {
      terms.push_back(reader.read_formula(item));
    }
    return terms;
  }
  if (count != 1) reply.reject("expected a list of " + std::to_string(count) + " interpolants");
  return {reader.read_formula(reply)};
}

}  // namespace craigcert::smt
