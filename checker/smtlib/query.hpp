#pragma once

#include <string>

#include "checker/smtlib/problem.hpp"
#include "checker/smtlib/script.hpp"

namespace craigcert::smt {

enum class Dialect : std::uint8_t {
  parts,     ///< (get-interpolants p1 ... pk), or with no argument one part per assertion
  groups,    ///< (get-interpolant (g1 g2)), as MathSAT
  terms,     ///< (get-interpolant A B), as Z3
  function,  ///< (get-interpolant name C), as cvc5
};

struct Query {
  Dialect dialect = Dialect::parts;
  Problem problem;  ///< In the first two dialects, its facts are the script's.
  std::string function_name;
};

bool is_query(Expression command);
Query read_query(Script& script, Expression command);

/// Runs the script up to its query `number`, counted from 1. Commands in error are skipped, as the solver
/// skips them, but an assertion in error that would be in force is reported.
Query find_query(Script& script, ExpressionReader& reader, std::size_t number);

}  // namespace craigcert::smt
