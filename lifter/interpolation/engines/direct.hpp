#pragma once

#include <functional>

#include "lifter/certificate/statement.hpp"
#include "lifter/search/solver.hpp"

namespace craigcert {

/// Adds the instances that a step's quantified facts need. It gets the step's solver and its part.
using Instantiator = std::function<void(Solver&, Part)>;

/// The direct route: writes the statement's proof of `(interpolants _)` for formulas from anywhere, by
/// refuting each step on its own. Inference then gives back exactly these formulas.
///
/// Rejects wrong ones, naming the unshared symbol, or the step that fails with a counter-model.
void prove_directly(smt::TermBank& bank, Budget& budget, smt::Terms interpolants, Statement& statement,
                    const Instantiator& instantiate = {});

/// The same within so many units of work. False if they do not suffice, and the statement is then spoilt.
bool try_to_prove_directly(smt::TermBank& bank, Budget& budget, smt::Terms interpolants, Statement& statement,
                           std::uint64_t effort);

/// The values of the symbols of some formulas, as define-funs on indented lines. A long list is cut short.
std::string describe_model(const smt::TermBank& bank, const Model& model, smt::Terms formulas);

}  // namespace craigcert
