#include "checker/smtlib/evaluation.hpp"

#include <algorithm>

#include "checker/smtlib/walk.hpp"
#include "checker/support/error.hpp"

namespace craigcert::smt {

std::vector<Rational> Evaluation::key_of(Term application) {
  std::vector<Rational> key{bank_.symbol(application)};
  for (const Term argument : bank_.arguments(application)) key.push_back(value(argument));
  return key;
}

void Evaluation::interpret(Term point, Term value) {
  if (bank_.sort(point) != bank_.sort(value)) reject("a model has a value of the wrong sort");
  const Rational given = this->value(value);
  if (bank_.arity(point) > 0) return void(points_.emplace(key_of(point), given));
  this->value(point);
  values_[point] = given;
}

const Rational& Evaluation::value(Term term) {
  if (term >= values_.size()) {
    values_.resize(bank_.size());
    is_known_.resize(bank_.size());
  }
  walk(
      bank_, term, [&](Term part) { return is_known_[part]; },
      [&](Term part) {
        values_[part] = compute(part);
        is_known_[part] = true;
        budget_.spend(static_cast<std::int64_t>(values_[part].words()));
      });
  return values_[term];
}

Rational Evaluation::store(const Rational& array, const Rational& index, const Rational& element) {
  Cells cells = *arrays_[array.small_numerator()];
  budget_.spend(std::ssize(cells));
  cells.erase(index);
  if (!element.is_zero()) cells.emplace(index, element);
  const auto [entry, is_new] = positions_.emplace(std::move(cells), arrays_.size());
  if (is_new) arrays_.push_back(&entry->first);
  return static_cast<std::int64_t>(entry->second);
}

Rational Evaluation::compute(Term term) {
  const auto part = [&](std::size_t index) -> const Rational& {
    return values_[bank_.argument(term, index)];
  };
  const auto truth = [](bool holds) { return Rational(holds ? 1 : 0); };
  const auto quotient = [&] {
    return (part(0) / bank_.number(term).abs()).floor() * bank_.number(term).sign();
  };
  switch (bank_.op(term)) {
    case Op::variable: return bank_.index(term);
    case Op::apply: {
      const auto point = bank_.arity(term) == 0 ? points_.end() : points_.find(key_of(term));
      return point == points_.end() ? 0 : point->second;
    }
    case Op::truth: return 1;
    case Op::falsity: return 0;
    case Op::negation: return 1 - part(0);
    case Op::conjunction: return std::min(part(0), part(1));
    case Op::disjunction: return std::max(part(0), part(1));
    case Op::implication:
    case Op::at_most: return truth(part(0) <= part(1));
    case Op::less: return truth(part(0) < part(1));
    case Op::exclusive_or: return truth(part(0) != part(1));
    case Op::equal: return truth(part(0) == part(1));
    case Op::ite: return part(part(0) == 1 ? 1 : 2);
    case Op::distinct: {
      Set<Rational> members;
      for (const Term member : bank_.arguments(term)) members.insert(values_[member]);
      return truth(members.size() == bank_.arity(term));
    }
    case Op::numeral: return bank_.number(term);
    case Op::plus: return part(0) + part(1);
    case Op::minus: return part(0) - part(1);
    case Op::times: return part(0) * bank_.number(term);
    case Op::real_quotient: return part(0) / bank_.number(term);
    case Op::quotient: return quotient();
    case Op::remainder: return part(0) - quotient() * bank_.number(term);
    case Op::absolute: return part(0).abs();
    case Op::select: {
      const Cells& cells = *arrays_[part(0).small_numerator()];
      const auto cell = cells.find(part(1));
      return cell == cells.end() ? 0 : cell->second;
    }
    case Op::store: return store(part(0), part(1), part(2));
    default: reject("a model gives no value to a quantified formula");
  }
}

}  // namespace craigcert::smt
