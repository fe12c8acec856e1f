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

namespace {

/// The recursion is as deep as the quantifiers are nested.
Term replace_free(TermBank& bank, Term root, const Map<Term, Term>& variables, Map<Term, Term>& done,
                  Budget& budget) {
  const auto is_done = [&](Term term) { return !bank.has(term, Feature::variable) || done.contains(term); };
  const auto result = [&](Term term) { return bank.has(term, Feature::variable) ? done.at(term) : term; };
  std::vector<Term> arguments;
  walk(bank, root, is_done, [&](Term term) {
    budget.spend();
    arguments.clear();
    for (const Term argument : bank.arguments(term)) arguments.push_back(result(argument));
    if (!bank.is_quantifier(term)) return void(done.emplace(term, bank.rebuild(term, arguments)));
    if (variables.contains(bank.argument(term, 0))) {
      Map<Term, Term> others = variables;
      others.erase(bank.argument(term, 0));
      return void(done.emplace(term, substitute_variables(bank, term, others, budget)));
    }
    TermBank::Patterns patterns = bank.patterns(term);
    for (std::vector<Term>& group : patterns) {
      for (Term& pattern : group) pattern = replace_free(bank, pattern, variables, done, budget);
    }
    done.emplace(term, bank.make_quantifier(bank.op(term), arguments[0], arguments[1], std::move(patterns)));
  });
  return result(root);
}

}  // namespace

Term substitute_variables(TermBank& bank, Term root, const Map<Term, Term>& replacements, Budget& budget) {
  Map<Term, Term> done = replacements;
  return replacements.empty() ? root : replace_free(bank, root, replacements, done, budget);
}

}  // namespace craigcert::smt
