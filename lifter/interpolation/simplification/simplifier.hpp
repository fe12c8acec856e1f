#pragma once

#include <vector>

#include "checker/smtlib/term_bank.hpp"
#include "checker/support/budget.hpp"

namespace craigcert {

enum class Simplification : std::uint8_t { off, standard, thorough };

/// Equivalent formulas over no other symbols, and none larger. They must have no quantifiers.
///
/// A literal goes if its siblings, and theirs further up, decide it: the method of Dillig, Dillig and Aiken.
/// That looks at a formula as a tree, so a large one is simplified piece by piece from its leaves. It stops
/// searching after so many units of work.
std::vector<smt::Term> simplify(smt::TermBank& bank, Budget& budget, smt::Terms formulas,
                                std::uint64_t effort);

}  // namespace craigcert
