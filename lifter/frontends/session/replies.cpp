#include "lifter/frontends/session/replies.hpp"

#include "checker/smtlib/answers.hpp"
#include "checker/smtlib/printer.hpp"

namespace craigcert {
namespace {

/// Bars keep a symbol of the script from passing for the start of another kind of reply.
std::string unmistakable(std::string reply) {
  if (smt::is_status_word(reply) || reply == "fail") return "|" + reply + "|";
  for (const std::string word : {"error", "interpolants"}) {
    if (reply.starts_with("(" + word + " ") || reply == "(" + word + ")")
      return reply.replace(1, word.size(), "|" + word + "|");
  }
  return reply;
}

std::string one_per_line(const smt::TermBank& bank, smt::Terms terms, std::string_view indent) {
  std::string lines;
  for (const smt::Term term : terms)
    lines += "\n" + std::string(indent) + unmistakable(smt::print(bank, term));
  return lines;
}

}  // namespace

std::string print_reply(const smt::TermBank& bank, const smt::Query& query, smt::Terms interpolants) {
  if (query.dialect == smt::Dialect::parts) return unmistakable(smt::print_list(bank, interpolants));
  if (query.dialect == smt::Dialect::increments) return "(" + one_per_line(bank, interpolants, "") + "\n)";
  if (interpolants.size() != 1) return "(interpolants" + one_per_line(bank, interpolants, " ") + ")";
  const std::string term = smt::print(bank, interpolants[0]);
  if (query.dialect != smt::Dialect::function) return unmistakable(term);
  return "(define-fun " + smt::written_name(query.function_name) + " () Bool " + term + ")";
}

}  // namespace craigcert
