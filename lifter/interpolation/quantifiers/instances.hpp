#pragma once

#include <optional>
#include <vector>

#include "checker/smtlib/term_bank.hpp"
#include "checker/support/budget.hpp"

namespace craigcert {

/// Replaces each quantifier by its instances at the terms with which the formula compares its variable. These
/// are only candidates. Nothing if a variable has no such term, or very many.
std::optional<std::vector<smt::Term>> instantiate_at_comparisons(smt::TermBank& bank, Budget& budget,
                                                                 smt::Terms formulas);

/// Puts a value in the place of a constant or a variable, and works out the sums that it goes into.
smt::Term with_value(smt::TermBank& bank, Budget& budget, smt::Term formula, smt::Term unknown,
                     smt::Term value);

}  // namespace craigcert
