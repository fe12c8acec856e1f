#include "lifter/interpolation/quantifiers/widening.hpp"

#include <algorithm>

#include "checker/smtlib/walk.hpp"
#include "checker/support/error.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;

Widening::Widening(smt::TermBank& bank, smt::Problem problem)
    : bank_(bank), problem_(std::move(problem)), prefix_("@k") {
  for (const Term term : smt::subterms(bank_, problem_.facts)) {
    while (bank_.op(term) == Op::apply && bank_.name(bank_.symbol(term)).starts_with(prefix_)) prefix_ += '_';
  }
  for (std::size_t fact = 0; fact < problem_.facts.size(); ++fact)
    note_quantifiers(problem_.facts[fact], problem_.owner[fact]);
}

void Widening::note_quantifiers(Term fact, Part part) {
  if (!bank_.has(fact, smt::Feature::quantifier)) return;
  for (const Term term : smt::subterms(bank_, {&fact, 1})) {
    if (bank_.is_quantifier(term)) homes_.emplace(term, part);
  }
}

void Widening::add_fact(Term fact, Part part) {
  note_quantifiers(fact, part);
  problem_.facts.push_back(fact);
  problem_.owner.push_back(part);
}

/// The part that would have to borrow least to speak of the terms. An index is the cheapest to quantify,
/// and a function of bound variables cannot be.
Part Widening::cheapest_part(smt::Terms terms, Vocabulary& vocabulary) {
  std::vector<std::size_t> costs(problem_.tree.size());
  for (const Term term : smt::subterms(bank_, terms)) {
    if (bank_.op(term) != Op::apply) continue;
    const std::size_t cost = bank_.has(term, smt::Feature::variable)        ? 1'000'000'000
                             : bank_.arity(term) > 0                        ? 100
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
    if (bank_.op(term) == Op::apply && !bank_.has(term, smt::Feature::variable) &&
        !vocabulary.holds(vocabulary.of_symbol(bank_.symbol(term)), part))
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
  const std::size_t before = skolems_.size();
  named_.clear();
  name_witnesses_in(atoms, vocabulary);
  return skolems_.size() > before;
}

Term Widening::new_constant(smt::Sort sort) {
  return bank_.make_application(bank_.make_symbol(prefix_ + std::to_string(skolems_.size()), {}, sort), {});
}

/// The home of the subject, unless only another part can speak of the whole formula.
Part Widening::owner_of(Term subject, Term formula, Vocabulary& vocabulary) {
  const auto home = homes_.find(subject);
  if (home == homes_.end()) return cheapest_part({&formula, 1}, vocabulary);
  const Region region = vocabulary.of(formula);
  return region == Region::nowhere || vocabulary.holds(region, home->second) ? home->second
                                                                             : vocabulary.top(region);
}

void Widening::name_witnesses_in(smt::Terms terms, Vocabulary& vocabulary) {
  for (const Term term : smt::subterms(bank_, terms)) {
    const Op op = bank_.op(term);
    if ((op != Op::difference && op != Op::witness) || named_.contains(term)) continue;
    const Axiom axiom =
        op == Op::witness ? Axiom{Axiom::Kind::witness, bank_.argument(term, 0)}
                          : Axiom{Axiom::Kind::extensionality,
                                  bank_.make(Op::equal, {bank_.argument(term, 0), bank_.argument(term, 1)})};
    const Term subject = smt::substitute(bank_, axiom.subject, named_);
    const Term constant = named_[term] = new_constant(bank_.sort(term));
    skolems_.push_back({constant, subject, owner_of(subject, subject, vocabulary)});
    add_fact(smt::substitute(bank_, axiom_formula(bank_, axiom), named_), skolems_.back().owner);
  }
}

bool Widening::adopt_axioms(const Refutation& refutation, Vocabulary& original) {
  const std::size_t before = axioms_.size();
  named_.clear();
  Set<Term> seen;
  for (const StepId id : refutation.needed_steps()) {
    if (refutation.steps[id].kind != Step::Kind::axiom) continue;
    const Axiom& axiom = refutation.axioms[refutation.steps[id].origin];
    const Axiom::Kind kind = axiom.kind;
    if (kind != Axiom::Kind::instance && kind != Axiom::Kind::witness && kind != Axiom::Kind::tangent &&
        kind != Axiom::Kind::product_commutes)
      continue;
    const Term formula = axiom_formula(bank_, axiom);
    if (!seen.insert(formula).second) continue;
    // A quantifier's body need not have its variable.
    const Term value = kind == Axiom::Kind::witness ? bank_.make(Op::witness, {axiom.subject}) : axiom.object;
    name_witnesses_in(std::array{value == smt::no_term ? formula : value, formula}, original);
    const Axiom ground = axiom.mapped([&](Term term) { return smt::substitute(bank_, term, named_); });
    const Term fact = smt::substitute(bank_, formula, named_);
    if (kind == Axiom::Kind::witness) {
      axioms_.push_back({ground, std::ranges::find(skolems_, ground.subject, &Skolem::subject)->owner});
      continue;
    }
    axioms_.push_back({ground, owner_of(ground.subject, fact, original)});
    add_fact(fact, axioms_.back().owner);
  }
  return axioms_.size() > before;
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
                        (refutation.axioms[step.origin].kind == Axiom::Kind::read_other ||
                         refutation.axioms[step.origin].kind == Axiom::Kind::read_constant)))
        continue;
      std::vector<Term> atoms;
      for (const Literal literal : refutation.literals(step))
        atoms.push_back(refutation.atoms[literal.variable()]);
      for (std::size_t i = 0; i < (step.is_lemma() ? atoms.size() : 1); ++i)
        has_lent = lend(step.is_lemma() ? smt::Terms(&atoms[i], 1) : atoms, vocabulary) || has_lent;
    }
    if (has_lent) return;
  }
  reject("internal error: a refutation cannot be made local");
}

}  // namespace craigcert
