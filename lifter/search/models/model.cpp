#include "lifter/search/models/model.hpp"

#include <algorithm>

#include "checker/smtlib/names.hpp"
#include "checker/smtlib/printer.hpp"
#include "checker/smtlib/walk.hpp"
#include "checker/support/error.hpp"
#include "lifter/search/models/values.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;
using smt::TermBank;

void Model::set(Term point, Term value) {
  if (!points_.emplace(point, value).second) return;
  order_.push_back(point);
  if (bank_->arity(point) > 0) points_of_function_[bank_->symbol(point)].push_back(point);
}

Term Model::evaluate(Term term) {
  std::vector<Term> arguments;
  smt::walk(
      *bank_, term, [&](Term part) { return values_.contains(part); },
      [&](Term part) {
        budget_->spend();
        arguments.clear();
        for (const Term argument : bank_->arguments(part)) arguments.push_back(values_.at(argument));
        const Term value = apply(part, arguments);
        values_.emplace(part, value);
      });
  return values_.at(term);
}

Term Model::apply(Term term, std::vector<Term>& arguments) {
  TermBank& bank = *bank_;
  const auto is_true = [&](std::size_t index) { return arguments[index] == TermBank::truth; };
  if (values::is_abstract(bank, term)) return term;
  switch (bank.op(term)) {
    case Op::apply: {
      const auto point = points_.find(bank.rebuild(term, arguments));
      return point != points_.end() ? point->second : values::default_of(bank, bank.sort(term));
    }
    case Op::truth:
    case Op::falsity:
    case Op::numeral: return term;
    case Op::negation: return values::of_truth(!is_true(0));
    case Op::conjunction: return values::of_truth(is_true(0) && is_true(1));
    case Op::disjunction: return values::of_truth(is_true(0) || is_true(1));
    case Op::implication: return values::of_truth(!is_true(0) || is_true(1));
    case Op::exclusive_or: return values::of_truth(arguments[0] != arguments[1]);
    case Op::ite: return arguments[is_true(0) ? 1 : 2];
    case Op::equal: return values::of_truth(arguments[0] == arguments[1]);
    case Op::distinct:
      std::sort(arguments.begin(), arguments.end());
      return values::of_truth(std::adjacent_find(arguments.begin(), arguments.end()) == arguments.end());
    case Op::at_most: return values::of_truth(bank.number(arguments[0]) <= bank.number(arguments[1]));
    case Op::less: return values::of_truth(bank.number(arguments[0]) < bank.number(arguments[1]));
    case Op::select:
      for (Term array = arguments[0]; bank.op(array) == Op::store; array = bank.argument(array, 0)) {
        if (bank.argument(array, 1) == arguments[1]) return bank.argument(array, 2);
      }
      return values::default_of(bank, bank.sort(term));
    case Op::store: {
      values::Cells cells = values::cells_of(bank, arguments[0]);
      budget_->spend(static_cast<std::int64_t>(cells.size()));
      cells[arguments[1]] = arguments[2];
      return values::of_cells(bank, bank.sort(term), cells);
    }
    default: return calculate(term, arguments);
  }
}

Term Model::calculate(Term term, const std::vector<Term>& arguments) {
  TermBank& bank = *bank_;
  const Op op = bank.op(term);
  if (op < Op::plus || op > Op::absolute) reject("a model gives no value to a quantified formula");
  const Rational first = bank.number(arguments[0]);
  const Rational second = bank.number(smt::holds_number(op) ? term : arguments.back());
  const auto remainder = [&] { return first - second.abs() * (first / second.abs()).floor(); };
  const auto result = [&](const Rational& value) { return bank.make_numeral(value, bank.sort(term)); };
  budget_->spend(static_cast<std::int64_t>(first.words()));
  switch (op) {
    case Op::plus: return result(first + second);
    case Op::minus: return result(first - second);
    case Op::times: return result(first * second);
    case Op::real_quotient: return result(first / second);
    case Op::quotient: return result((first - remainder()) / second);
    case Op::remainder: return result(remainder());
    default: return result(first.abs());
  }
}

std::string Model::print_value(Term value) const {
  TermBank& bank = *bank_;
  const smt::Sort sort = bank.sort(value);
  if (bank.op(sort) == Op::builtin_sort) return smt::print(bank, value);
  if (bank.op(sort) == Op::named_sort) {
    return "(as " + smt::written_name(values::abstract_name(bank, value)) + " " + bank.sort_name(sort) + ")";
  }
  const values::Cells cells = values::cells_of(bank, value);
  std::string text;
  for (std::size_t i = 0; i < cells.size(); ++i) text += "(store ";
  text += "((as const " + bank.sort_name(sort) + ") " +
          print_value(values::default_of(bank, bank.argument(sort, 1))) + ")";
  for (const auto& [index, element] : cells)
    text += " " + print_value(index) + " " + print_value(element) + ")";
  return text;
}

std::string Model::print_symbol(smt::Symbol symbol) const {
  TermBank& bank = *bank_;
  const std::size_t arity = bank.arity(symbol);
  const auto parameter = [](std::size_t index) { return "x!" + std::to_string(index); };
  std::string text = "(define-fun " + smt::written_name(bank.name(symbol)) + " (";
  for (std::size_t i = 0; i < arity; ++i)
    text += (i == 0 ? "(" : " (") + parameter(i) + " " + bank.sort_name(bank.argument(symbol, i)) + ")";
  text += ") " + bank.sort_name(bank.sort(symbol)) + " ";
  const Term fallback = values::default_of(bank, bank.sort(symbol));
  if (arity == 0) {
    const auto point = points_.find(bank.make_application(symbol, {}));
    return text + print_value(point == points_.end() ? fallback : point->second) + ")";
  }
  const auto points = points_of_function_.find(symbol);
  if (points == points_of_function_.end()) return text + print_value(fallback) + ")";
  std::string closing = ")";
  for (const Term point : points->second) {
    if (points_.at(point) == fallback) continue;
    text += arity > 1 ? "(ite (and" : "(ite";
    for (std::size_t i = 0; i < arity; ++i)
      text += " (= " + parameter(i) + " " + print_value(bank.argument(point, i)) + ")";
    text += (arity > 1 ? ") " : " ") + print_value(points_.at(point)) + " ";
    closing += ')';
  }
  return text + print_value(fallback) + closing;
}

}  // namespace craigcert
