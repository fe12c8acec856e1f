#include "lifter/search/models/valuation.hpp"

#include "lifter/search/models/values.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;
using smt::TermBank;

Valuation::Valuation(Core& core) : core_(core) {
  core.budget.spend(
      static_cast<std::int64_t>(core.equality.terms().size() + core.arithmetic.leaves().size()));
  for (const Term leaf : core.arithmetic.leaves()) leaf_values_.emplace(leaf, core.arithmetic.value(leaf));
  for (const Term term : core.equality.terms()) {
    if (term > TermBank::falsity && !core.relevance.is_active(term)) continue;
    terms_.push_back(term);
    representatives_.emplace(term, core.equality.representative(term));
    if (core.bank.op(term) == Op::select || core.bank.op(term) == Op::store)
      accesses_[core.bank.sort(core.bank.argument(term, 0))].push_back(term);
  }
  choose_free_numbers();
}

/// A number that arithmetic has never heard of takes the value of its class, or one that no other class has.
void Valuation::choose_free_numbers() {
  const TermBank& bank = core_.bank;
  std::vector<Term> free;
  Map<Term, Rational> class_values;
  Rational largest;
  for (const Term term : terms_) {
    if (!bank.is_numeric(term)) continue;
    if (!is_linear_operator(bank.op(term)) && !core_.arithmetic.has_leaf(term)) {
      free.push_back(term);
      continue;
    }
    const Rational own = number(core_.linearizer.sum_of(term));
    largest = std::max(largest, own.ceiling());
    class_values.emplace(representative(term), own);
  }
  for (const Term term : free) {
    const auto [entry, is_new] = class_values.try_emplace(representative(term));
    if (is_new) entry->second = largest += 1;
    leaf_values_.emplace(term, entry->second);
  }
}

Rational Valuation::number(const LinearSum& sum) const {
  Rational total = sum.constant;
  for (const auto& [leaf, factor] : sum.monomials) total += leaf_values_.at(leaf) * factor;
  return total;
}

/// The recursion through `value` is as deep as the sort.
const StoreGraph& Valuation::stores(smt::Sort sort) {
  const auto class_of = [this](Term array) { return representative(array); };
  const auto value_of = [this](Term term) { return value(term); };
  return graphs_.try_emplace(sort, core_.bank, core_.budget, accesses_.at(sort), class_of, value_of)
      .first->second;
}

Term Valuation::value(Term term) {
  TermBank& bank = core_.bank;
  if (bank.op(term) == Op::numeral) return term;
  if (bank.is_formula(term)) return values::of_truth(representative(term) == representative(TermBank::truth));
  const Term key = bank.is_numeric(term) ? term : representative(term);
  if (const auto known = values_.find(key); known != values_.end()) return known->second;
  const smt::Sort sort = bank.sort(term);
  Term result = smt::no_term;
  if (bank.is_numeric(term)) {
    result = bank.make_numeral(number(core_.linearizer.sum_of(term)), sort);
  } else if (bank.op(sort) == Op::named_sort) {
    result = bank.make_variable(element_counts_[sort]++, sort);
  } else {
    result =
        values::of_cells(bank, sort, accesses_.contains(sort) ? stores(sort).cells_of(key) : values::Cells());
  }
  return values_[key] = result;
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
    if (is_constant(leaf) && core_.relevance.is_active(leaf))
      model.set(leaf, bank.make_numeral(leaf_values_.at(leaf), bank.sort(leaf)));
  }
  for (Variable variable = 0; variable < core_.refutation.atoms.size(); ++variable) {
    const Term atom = core_.refutation.atoms[variable];
    if (core_.relevance.is_active(atom) && is_constant(atom))
      model.set(atom, values::of_truth(core_.search.is_true(Literal(variable, true))));
  }
  return model;
}

}  // namespace craigcert
