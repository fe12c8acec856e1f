#include "checker/models/ranges.hpp"

#include "checker/support/containers.hpp"
#include "checker/support/hash.hpp"

namespace craigcert::smt {

Range range_of(const TermBank& bank, Term quantifier) {
  const Term variable = bank.argument(quantifier, 0);
  Range range;
  const auto note = [&](Term smaller, Term larger, bool is_strict) {
    if (larger == variable && !bank.has(smaller, Feature::variable))
      range.lower.push_back({smaller, is_strict});
    if (smaller == variable && !bank.has(larger, Feature::variable))
      range.upper.push_back({larger, is_strict});
  };
  Set<std::uint64_t> seen;
  // Formulas with the values that they must have.
  std::vector<std::pair<Term, bool>> todo{{bank.argument(quantifier, 1), bank.op(quantifier) == Op::exists}};
  while (!todo.empty()) {
    const auto [formula, value] = todo.back();
    todo.pop_back();
    if (!bank.has(formula, Feature::variable) || bank.arity(formula) == 0 ||
        !seen.insert(pair_key(formula, value ? 1 : 0)).second)
      continue;
    const Op op = bank.op(formula);
    const Term first = bank.argument(formula, 0);
    const Term last = bank.arguments(formula).back();
    if (op == Op::negation) todo.emplace_back(first, !value);
    if (value ? op == Op::conjunction : op == Op::disjunction || op == Op::implication)
      todo.insert(todo.end(), {{first, value || op == Op::implication}, {last, value}});
    if (op == (value ? Op::exists : Op::forall) && first != variable) todo.emplace_back(last, value);
    if (op == Op::at_most || op == Op::less)
      note(value ? first : last, value ? last : first, (op == Op::less) == value);
    if (op == Op::equal && value) {
      note(first, last, false);
      note(last, first, false);
    }
  }
  return range;
}

}  // namespace craigcert::smt
