#pragma once

#include "checker/smtlib/words.hpp"

namespace craigcert::smt {

/// The result on the unsigned values x and y; 0 or 1 for a predicate.
Rational calculate(WordOperator applied, std::uint32_t first_width, std::uint32_t second_width,
                   const Rational& x, const Rational& y);

}  // namespace craigcert::smt
