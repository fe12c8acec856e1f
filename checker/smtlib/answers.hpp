#pragma once

#include <vector>

#include "checker/smtlib/term_reader.hpp"

namespace craigcert::smt {

/// The next reply to an interpolation query in a solver's saved output. Replies to other commands,
/// such as `success` and `unsat`, are passed over.
std::optional<Expression> next_answer(ExpressionReader& output);

/// The reply to query `number`, counted from 1.
Expression find_answer(ExpressionReader& output, std::size_t number);

/// The `count` interpolants of a reply in any dialect: a list, a bare term or a define-fun.
std::vector<Term> read_answer(TermReader reader, const Declarations& declarations, Expression reply,
                              std::size_t count);

}  // namespace craigcert::smt
