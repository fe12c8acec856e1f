#pragma once

#include <map>
#include <string>

#include "checker/smtlib/term_bank.hpp"

/// Values are terms, so that equal values are identical: `true` and `false`; numerals; numbered variables for
/// the elements of a declared sort; and for an array, stores in order of index into variable 0 of its sort,
/// which holds the default element everywhere.
namespace craigcert::values {

using Cells = std::map<smt::Term, smt::Term>;

inline smt::Term default_of(smt::TermBank& bank, smt::Sort sort) {
  if (sort == smt::TermBank::bool_sort) return smt::TermBank::falsity;
  return bank.op(sort) == smt::Op::builtin_sort ? bank.make_numeral(0, sort) : bank.make_variable(0, sort);
}

/// Whether this is an element of a declared sort.
inline bool is_abstract(const smt::TermBank& bank, smt::Term term) {
  return bank.op(term) == smt::Op::variable && bank.op(bank.sort(term)) == smt::Op::named_sort;
}

/// Such as `@Node_0`. Instances of one parametric sort get different names.
inline std::string abstract_name(const smt::TermBank& bank, smt::Term value) {
  std::string sort = bank.sort_name(bank.sort(value));
  std::erase(sort, '|');
  return "@" + sort + "_" + std::to_string(bank.index(value));
}

inline smt::Term of_truth(bool value) { return value ? smt::TermBank::truth : smt::TermBank::falsity; }

inline smt::Term of_cells(smt::TermBank& bank, smt::Sort sort, const Cells& cells) {
  const smt::Term blank = default_of(bank, bank.argument(sort, 1));
  smt::Term array = default_of(bank, sort);
  for (const auto& [index, element] : cells) {
    if (element != blank) array = bank.make(smt::Op::store, {array, index, element});
  }
  return array;
}

inline Cells cells_of(const smt::TermBank& bank, smt::Term array) {
  Cells cells;
  for (; bank.op(array) == smt::Op::store; array = bank.argument(array, 0)) {
    cells.emplace_hint(cells.begin(), bank.argument(array, 1), bank.argument(array, 2));
  }
  return cells;
}

}  // namespace craigcert::values
