#include "checker/terms/unifier.hpp"

namespace craigcert::lfsc {

// Binders are compared without opening them. A filling therefore must have no loose index, which
// is the scope test for their variables.
Unified Unifier::solve(Term expected, Term actual) {
  pending_.assign(1, {expected, actual});
  Set<std::uint64_t> seen;
  constexpr std::size_t too_few_to_remember = 32;
  for (std::size_t steps = 0; !pending_.empty(); ++steps) {
    store_.budget().spend();
    const Term left = expose(pending_.back().expected);
    const Term right = expose(pending_.back().actual);
    pending_.pop_back();
    if (left == right) continue;
    if (steps > too_few_to_remember && !seen.insert(pair_key(left, right)).second) continue;
    if (const Unified outcome = decompose(left, right); outcome != Unified::yes) return outcome;
  }
  return Unified::yes;
}

Unified Unifier::decompose(Term expected, Term actual) {
  if (store_.kind(expected) == Kind::hole) return fill(expected, actual);
  if (store_.kind(actual) == Kind::hole) return fill(actual, expected);
  if (is_flexible(expected)) return fill(expected, actual);
  if (is_flexible(actual)) return fill(actual, expected);
  if (!store_.has_hole(expected) && !store_.has_hole(actual)) return Unified::clash;
  if (store_.kind(expected) != store_.kind(actual) || store_.head(expected) != store_.head(actual) ||
      store_.arity(expected) != store_.arity(actual)) {
    return Unified::clash;
  }
  // Left to right, because an argument's type depends on the arguments before it.
  for (std::uint32_t i = store_.arity(expected); i-- > 0;) {
    pending_.push_back({store_.child(expected, i), store_.child(actual, i)});
  }
  return Unified::yes;
}

Term Unifier::expose(Term term) {
  term = substitution_.follow(term);
  return is_flexible(term) ? substitution_.resolve(term) : term;
}

bool Unifier::is_flexible(Term term) const {
  return store_.kind(term) == Kind::application && store_.kind(store_.head(term)) == Kind::hole;
}

Unified Unifier::fill(Term flexible, Term value) {
  const Term hole = is_flexible(flexible) ? store_.head(flexible) : flexible;
  value = substitution_.resolve(value);
  if (store_.loose(value) > 0) return Unified::escape;
  // (hole x y) = value has the one solution (\ x (\ y value)) if x and y are variables that the
  // hole cannot see, in the order of their binders.
  std::uint32_t above = TermStore::max_level + 1;
  for (std::uint32_t i = store_.arity(flexible); i-- > 0;) {
    const Term variable = store_.child(flexible, i);
    const std::uint32_t level = store_.level(variable);
    if (store_.kind(variable) != Kind::symbol || level <= store_.scope(hole) || level >= above) {
      return Unified::clash;
    }
    above = level;
    value = store_.make_lambda(substitution_.abstract(value, variable));
  }
  const Unified outcome = admit(value, store_.scope(hole), hole);
  if (outcome == Unified::yes) store_.filling(hole) = value;
  return outcome;
}

Unified Unifier::confine_holes(Term value, std::uint32_t scope, Term hole) {
  const auto confine = [&](Term other) {
    store_.scope(other) = std::min(store_.scope(other), scope);
    return other == hole ? Unified::cycle : Unified::yes;
  };
  if (store_.kind(value) == Kind::hole) return confine(value);
  std::vector<Term> todo{value};
  Set<Term> seen;
  const auto visit = [&](Term part) {
    if (store_.has_hole(part) && seen.insert(part).second) todo.push_back(part);
  };
  while (!todo.empty()) {
    store_.budget().spend();
    const Term term = todo.back();
    todo.pop_back();
    if (store_.kind(term) == Kind::hole && confine(term) == Unified::cycle) return Unified::cycle;
    visit(store_.head(term));
    for (const Term part : store_.children(term)) visit(part);
  }
  return Unified::yes;
}

}  // namespace craigcert::lfsc
