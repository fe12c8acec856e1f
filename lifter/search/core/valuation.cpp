#include "lifter/search/core/valuation.hpp"

#include "lifter/search/models/values.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;
using smt::TermBank;

Valuation::Valuation(Core& core)
    : core_(core), terms_(core.equality.terms().begin(), core.equality.terms().end()) {
  core.budget.spend(static_cast<std::int64_t>(terms_.size() + core.arithmetic.leaves().size()));
  core.arithmetic.settle();
  for (const Term leaf : core.arithmetic.leaves()) leaf_values_.emplace(leaf, core.arithmetic.value(leaf));
  representatives_.reserve(terms_.size());
  for (const Term term : terms_) {
    representatives_.emplace(term, core.equality.representative(term));
    if (core.bank.op(term) == Op::select)
      reads_[core.equality.representative(core.bank.argument(term, 0))].push_back(term);
  }
}

Rational Valuation::number(const LinearSum& sum) const {
  Rational total = sum.constant;
  for (const auto& [leaf, factor] : sum.monomials) total += leaf_values_.at(leaf) * factor;
  return total;
}

Term Valuation::value(Term term) {
  TermBank& bank = core_.bank;
  if (bank.op(term) == Op::numeral) return term;
  if (bank.is_formula(term)) return values::of_truth(representative(term) == representative(TermBank::truth));
  if (!bank.is_numeric(term)) term = representative(term);
  if (const auto known = values_.find(term); known != values_.end()) return known->second;
  const smt::Sort sort = bank.sort(term);
  Term result = smt::no_term;
  if (bank.is_numeric(term)) {
    result = bank.make_numeral(number(core_.linearizer.sum_of(term)), sort);
  } else if (bank.op(sort) == Op::named_sort) {
    result = bank.make_variable(element_counts_[sort]++, sort);
  } else {
    // The recursion is as deep as the sort.
    values::Cells cells;
    for (const Term read : std::vector(reads(term)))
      cells.emplace(value(bank.argument(read, 1)), value(read));
    result = values::of_cells(bank, sort, cells);
  }
  return values_[term] = result;
}

Model Valuation::model() {
  TermBank& bank = core_.bank;
  Model model(bank, core_.budget);
  std::vector<Term> arguments;
  for (const Term term : terms_) {
    if (bank.op(term) != Op::apply) continue;
    arguments.clear();
    for (std::size_t i = 0; i < bank.arity(term); ++i) arguments.push_back(value(bank.argument(term, i)));
    model.set(bank.rebuild(term, arguments), value(term));
  }
  const auto is_constant = [&](Term term) { return bank.op(term) == Op::apply && bank.arity(term) == 0; };
  for (const Term leaf : core_.arithmetic.leaves()) {
    if (is_constant(leaf)) model.set(leaf, bank.make_numeral(leaf_values_.at(leaf), bank.sort(leaf)));
  }
  for (Variable variable = 0; variable < core_.refutation.atoms.size(); ++variable) {
    const Term atom = core_.refutation.atoms[variable];
    if (is_constant(atom)) model.set(atom, values::of_truth(core_.search.is_true(Literal(variable, true))));
  }
  return model;
}

}  // namespace craigcert
