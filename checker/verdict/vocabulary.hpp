#pragma once

#include "checker/smtlib/problem.hpp"
#include "checker/support/budget.hpp"

namespace craigcert {

/// Rejects, by name, a symbol of an interpolant that does not occur both in the parts below its cut and
/// in the others. Nothing but the formulas is consulted: colors play no role.
void require_shared_symbols(const smt::TermBank& bank, const smt::Tree& tree, smt::Terms parts,
                            smt::Terms interpolants, Budget& budget);

}  // namespace craigcert
