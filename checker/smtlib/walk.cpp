#include "checker/smtlib/walk.hpp"

namespace craigcert::smt {

std::vector<Term> subterms(const TermBank& bank, Terms roots) {
  Set<Term> seen;
  std::vector<Term> order;
  for (const Term root : roots) {
    walk(
        bank, root, [&](Term term) { return seen.contains(term); },
        [&](Term term) {
          seen.insert(term);
          order.push_back(term);
        });
  }
  return order;
}

Term substitute(TermBank& bank, Term root, Map<Term, Term>& replacements) {
  std::vector<Term> arguments;
  walk(
      bank, root, [&](Term term) { return replacements.contains(term); },
      [&](Term term) {
        arguments.clear();
        for (const Term argument : bank.arguments(term)) arguments.push_back(replacements.at(argument));
        replacements.emplace(term, bank.rebuild(term, arguments));
      });
  return replacements.at(root);
}

}  // namespace craigcert::smt
