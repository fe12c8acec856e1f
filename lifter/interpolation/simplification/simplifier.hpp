#pragma once

#include <vector>

#include "lifter/certificate/equivalence_proof.hpp"

namespace craigcert {

enum class Simplification : std::uint8_t { off, standard, thorough };

/// Equivalent formulas over no other symbols, with a derivation for each.
struct Simplified {
  std::vector<smt::Term> formulas;
  EquivalenceProof proof;
  std::vector<EquivalenceProof::Id> derivations;
};

/// Repeated operands and dead atoms always go, in linear time. Whatever needs a proof by the solver gets only
/// so many units of work. Quantified formulas stay as they are.
Simplified simplify(smt::TermBank& bank, Budget& budget, smt::Terms formulas, std::uint64_t effort);

/// Ends a statement whose proof has inferred `formulas`, so that it gives the simplified ones.
void restate(smt::TermBank& bank, Budget& budget, smt::Terms formulas, Simplified& simplified,
             Statement& statement);

}  // namespace craigcert
