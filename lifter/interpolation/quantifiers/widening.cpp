#include "lifter/interpolation/quantifiers/widening.hpp"

#include <algorithm>

#include "checker/smtlib/walk.hpp"
#include "checker/support/error.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;

void Widening::add_fact(Term fact, Part part) {
  problem_.facts.push_back(fact);
  problem_.owner.push_back(part);
}

/// The part that would have to borrow least to speak of the terms. An index is the cheapest to quantify.
Part Widening::cheapest_part(smt::Terms terms, Vocabulary& vocabulary) {
  std::vector<std::size_t> costs(problem_.tree.size());
  for (const Term term : smt::subterms(bank_, terms)) {
    if (bank_.op(term) != Op::apply) continue;
    const std::size_t cost = bank_.arity(term) > 0                          ? 100
                             : bank_.op(bank_.sort(term)) == Op::array_sort ? 10
                                                                            : 1;
    for (Part part = 0; part < costs.size(); ++part)
      costs[part] += vocabulary.holds(vocabulary.of_symbol(bank_.symbol(term)), part) ? 0 : cost;
  }
  return static_cast<Part>(std::ranges::min_element(costs) - costs.begin());
}

bool Widening::lend(smt::Terms terms, Vocabulary& vocabulary) {
  const Part part = cheapest_part(terms, vocabulary);
  const std::size_t before = problem_.facts.size();
  for (const Term term : smt::subterms(bank_, terms)) {
    if (bank_.op(term) == Op::apply && !vocabulary.holds(vocabulary.of_symbol(bank_.symbol(term)), part))
      add_fact(bank_.make(Op::equal, {term, term}), part);
  }
  return problem_.facts.size() > before;
}

bool Widening::name_witnesses(const Refutation& refutation, const std::vector<StepId>& needed,
                              Vocabulary& vocabulary) {
  std::vector<Term> atoms;
  for (const StepId id : needed) {
    if (refutation.steps[id].kind == Step::Kind::chain) continue;
    for (const Literal literal : refutation.literals(refutation.steps[id]))
      atoms.push_back(refutation.atoms[literal.variable()]);
  }
  std::string prefix = "@k";
  for (const Term term : smt::subterms(bank_, problem_.facts)) {
    while (bank_.op(term) == Op::apply && bank_.name(bank_.symbol(term)).starts_with(prefix)) prefix += '_';
  }
  Map<Term, Term> named;
  for (const Term term : smt::subterms(bank_, atoms)) {
    if (bank_.op(term) != Op::difference) continue;
    const Term equation = smt::substitute(
        bank_, bank_.make(Op::equal, {bank_.argument(term, 0), bank_.argument(term, 1)}), named);
    const Term constant = bank_.make_application(
        bank_.make_symbol(prefix + std::to_string(skolems_.size()), {}, bank_.sort(term)), {});
    named[term] = constant;
    skolems_.push_back({constant, equation, cheapest_part({&equation, 1}, vocabulary)});
    const Term axiom =
        axiom_formula(bank_, {Axiom::Kind::extensionality,
                              bank_.make(Op::equal, {bank_.argument(term, 0), bank_.argument(term, 1)})});
    add_fact(smt::substitute(bank_, axiom, named), skolems_.back().owner);
  }
  return !named.empty();
}

void Widening::widen(const Refutation& refutation, Vocabulary& vocabulary) {
  const std::vector<StepId> needed = refutation.needed_steps();
  if (name_witnesses(refutation, needed, vocabulary)) return;
  // Most mixed atoms stem from a mixed instance, and go away with it.
  for (const bool instances : {true, false}) {
    bool has_lent = false;
    for (const StepId id : needed) {
      const Step& step = refutation.steps[id];
      if (step.kind == Step::Kind::chain ||
          instances != (step.kind == Step::Kind::axiom &&
                        refutation.axioms[step.origin].kind == Axiom::Kind::read_other))
        continue;
      std::vector<Term> atoms;
      for (const Literal literal : refutation.literals(step))
        atoms.push_back(refutation.atoms[literal.variable()]);
      const bool is_lemma = step.kind == Step::Kind::congruence || step.kind == Step::Kind::farkas;
      for (std::size_t i = 0; i < (is_lemma ? atoms.size() : 1); ++i)
        has_lent = lend(is_lemma ? smt::Terms(&atoms[i], 1) : atoms, vocabulary) || has_lent;
    }
    if (has_lent) return;
  }
  reject("internal error: a refutation cannot be made local");
}

}  // namespace craigcert
