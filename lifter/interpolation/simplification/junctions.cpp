#include "lifter/interpolation/simplification/junctions.hpp"

#include <array>

#include "checker/smtlib/walk.hpp"
#include "lifter/interpolation/simplification/residues.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;
using smt::TermBank;

std::vector<Term> Junctions::operands(Term junction) {
  std::vector<Term> found;
  Set<Term> seen;
  for (std::vector<Term> todo{junction}; !todo.empty();) {
    budget_.spend();
    const Term next = todo.back();
    todo.pop_back();
    if (!seen.insert(next).second) continue;
    if (bank_.op(next) == bank_.op(junction)) {
      todo.insert(todo.end(), {bank_.argument(next, 1), bank_.argument(next, 0)});
    } else {
      found.push_back(next);
    }
  }
  return found;
}

/// In a disjunction, it is the operands' negations that must be opposite.
void Junctions::pair_bounds(std::vector<Term>& operands, bool is_conjunction) {
  Map<std::vector<Monomial>, std::pair<Rational, std::size_t>> bounds;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const bool is_negated = bank_.op(operands[i]) == Op::negation;
    const Term atom = is_negated ? bank_.argument(operands[i], 0) : operands[i];
    if (bank_.op(atom) != Op::at_most && bank_.op(atom) != Op::less) continue;
    Inequality bound = linearizer_.inequality(atom, is_negated != is_conjunction);
    if (bound.is_strict || bound.sum.is_constant()) continue;
    bounds[bound.sum.monomials] = {bound.sum.constant, i};
    bound.sum.scale(-1);
    const auto opposite = bounds.find(bound.sum.monomials);
    if (opposite == bounds.end() || opposite->second.first != bound.sum.constant) continue;
    const Term equation = linearizer_.equation_of(bound.sum);
    operands[opposite->second.second] = operands[i] =
        is_conjunction ? equation : bank_.make(Op::negation, {equation});
  }
}

Term Junctions::join(Op op, const std::vector<Term>& operands) {
  const Term neutral = op == Op::conjunction ? TermBank::truth : TermBank::falsity;
  std::vector<Term> flat;
  for (const Term operand : operands) {
    if (operand == neutral) continue;
    if (operand == TermBank::truth || operand == TermBank::falsity) return operand;
    const std::vector<Term> inner = bank_.op(operand) == op ? this->operands(operand) : std::vector{operand};
    flat.insert(flat.end(), inner.begin(), inner.end());
  }
  pair_bounds(flat, op == Op::conjunction);
  Set<Term> seen;
  std::erase_if(flat, [&](Term operand) { return !seen.insert(operand).second; });
  return bank_.make_nested(op, flat);
}

Term Junctions::literal(Term atom, bool holds) {
  const Term plain = as_residue(bank_, linearizer_, atom);
  if (holds) return plain;
  if (plain == TermBank::truth || plain == TermBank::falsity)
    return plain == TermBank::truth ? TermBank::falsity : TermBank::truth;
  return bank_.op(plain) == Op::negation ? bank_.argument(plain, 0) : bank_.make(Op::negation, {plain});
}

/// Junctions stay binary here, because flattening one that is shared would copy it.
Term Junctions::normalize(Term formula) {
  const auto is_connective = [&](Term term) {
    return is_junction(term) || bank_.op(term) == Op::negation || bank_.op(term) == Op::implication;
  };
  const auto form = [&](Term term, bool holds) {
    if (!normal_.contains(term)) normal_.emplace(term, std::array{literal(term, false), literal(term, true)});
    return normal_.at(term).at(holds ? 1 : 0);
  };
  const auto is_done = [&](Term term) { return !is_connective(term) || normal_.contains(term); };
  smt::walk(bank_, formula, is_done, [&](Term term) {
    budget_.spend();
    const Op op = bank_.op(term);
    const auto expand = [&](bool holds) {
      const Term first = form(bank_.argument(term, 0), holds == is_junction(term));
      if (op == Op::negation) return first;
      const Term second = form(bank_.argument(term, 1), holds);
      return first == second
                 ? first
                 : bank_.make(holds == (op == Op::conjunction) ? Op::conjunction : Op::disjunction,
                              {first, second});
    };
    const std::array forms{expand(false), expand(true)};
    normal_.emplace(term, forms);
  });
  return form(formula, true);
}

}  // namespace craigcert
