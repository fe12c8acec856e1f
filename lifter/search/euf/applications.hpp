#pragma once

#include "checker/smtlib/term_bank.hpp"

namespace craigcert {

/// Whether congruence looks into the term. To it, every other term is a constant.
inline bool is_application(const smt::TermBank& bank, smt::Term term) {
  const smt::Op op = bank.op(term);
  return (op == smt::Op::apply && bank.arity(term) > 0) || op == smt::Op::select || op == smt::Op::store;
}

/// Identifies an application's function: by its symbol, or by the sort of the array.
inline std::uint32_t function_of(const smt::TermBank& bank, smt::Term application) {
  return bank.op(application) == smt::Op::apply ? bank.symbol(application)
                                                : bank.sort(bank.argument(application, 0));
}

}  // namespace craigcert
