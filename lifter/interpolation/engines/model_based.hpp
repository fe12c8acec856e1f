#pragma once

#include "checker/smtlib/problem.hpp"
#include "checker/support/budget.hpp"

namespace craigcert {

/// Model-based interpolation for equality with linear arithmetic: while the inside has a model that the
/// interpolant does not cover, project it, and add a minimal core of the projection against the outside.
/// The facts must be unsatisfiable, and have no arrays.
std::vector<smt::Term> model_based_interpolants(smt::TermBank& bank, Budget& budget,
                                                const smt::Problem& problem);

}  // namespace craigcert
