#include "lifter/refutation/refutation.hpp"

#include <algorithm>

#include "checker/smtlib/walk.hpp"
#include "checker/support/error.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;

void Refutation::overflow() { exceed("out of memory: the refutation has more than 2^32 steps"); }

std::vector<StepId> Refutation::steps_below(StepId root, std::vector<bool>& is_known) const {
  is_known.resize(steps.size());
  std::vector<StepId> found;
  const auto visit = [&](StepId id) {
    if (!is_known[id]) found.push_back(id);
    is_known[id] = true;
  };
  visit(root);
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (steps[found[i]].kind != Step::Kind::chain) continue;
    for (const Link& link : links(steps[found[i]])) visit(link.premise);
  }
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<StepId> Refutation::steps_below(StepId root) const {
  std::vector<bool> is_known;
  return steps_below(root, is_known);
}

std::vector<std::size_t> Refutation::facts_below(StepId root) const {
  std::vector<std::size_t> facts;
  for (const StepId id : steps_below(root)) {
    if (steps[id].kind == Step::Kind::input) facts.push_back(conjuncts[steps[id].origin].fact);
  }
  std::sort(facts.begin(), facts.end());
  facts.erase(std::unique(facts.begin(), facts.end()), facts.end());
  return facts;
}

namespace {

Term instantiate(smt::TermBank& bank, Term quantifier, Term value) {
  Map<Term, Term> replacements{{bank.argument(quantifier, 0), value}};
  // A witness is closed, whatever variables its own quantifier binds.
  for (const Term term : smt::subterms(bank, {&quantifier, 1})) {
    if (bank.op(term) == Op::witness) replacements.emplace(term, term);
  }
  return smt::substitute(bank, bank.argument(quantifier, 1), replacements);
}

}  // namespace

Term axiom_formula(smt::TermBank& bank, const Axiom& axiom) {
  const Term subject = axiom.subject;
  const auto part = [&](std::size_t index) { return bank.argument(subject, index); };
  const auto equal = [&](Term left, Term right) { return bank.make(Op::equal, {left, right}); };
  const auto either = [&](Term left, Term right) { return bank.make(Op::disjunction, {left, right}); };
  const auto read = [&](Term array, Term index) { return bank.make(Op::select, {array, index}); };
  switch (axiom.kind) {
    case Axiom::Kind::ite_definition:
      return bank.make(Op::ite, {part(0), equal(subject, part(1)), equal(subject, part(2))});
    case Axiom::Kind::trichotomy:
      return either(subject,
                    either(bank.make(Op::less, {part(0), part(1)}), bank.make(Op::less, {part(1), part(0)})));
    case Axiom::Kind::remainder_bounds: {
      const Term zero = bank.make_numeral(0, smt::TermBank::int_sort);
      const Term limit = bank.make_numeral(bank.number(subject).abs(), smt::TermBank::int_sort);
      return bank.make(Op::conjunction,
                       {bank.make(Op::at_most, {zero, subject}), bank.make(Op::less, {subject, limit})});
    }
    case Axiom::Kind::abs_definition: {
      const Term negated = bank.make_scaled(Op::times, part(0), -1);
      return equal(subject,
                   bank.make(Op::ite, {bank.make(Op::at_most, {negated, part(0)}), part(0), negated}));
    }
    case Axiom::Kind::read_same: return equal(read(subject, part(1)), part(2));
    case Axiom::Kind::read_other:
      return either(equal(part(1), axiom.object),
                    equal(read(subject, axiom.object), read(part(0), axiom.object)));
    case Axiom::Kind::extensionality: {
      const Term index = bank.make(Op::difference, {part(0), part(1)});
      return either(subject, bank.make(Op::negation, {equal(read(part(0), index), read(part(1), index))}));
    }
    case Axiom::Kind::instance:
    case Axiom::Kind::witness: {
      const bool is_instance = axiom.kind == Axiom::Kind::instance;
      const Term body =
          instantiate(bank, subject, is_instance ? axiom.object : bank.make(Op::witness, {subject}));
      const bool follows = is_instance == (bank.op(subject) == Op::forall);
      return follows ? bank.make(Op::implication, {subject, body})
                     : bank.make(Op::implication, {body, subject});
    }
  }
  reject("internal error: unknown axiom");
}

}  // namespace craigcert
