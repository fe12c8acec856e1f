#pragma once

#include <functional>

#include "lifter/certificate/statement.hpp"
#include "lifter/interpolation/lifting/strength.hpp"
#include "lifter/refutation/refutation.hpp"

namespace craigcert {

/// How the facts of a refutation stand to a statement.
struct Division {
  /// The parts by which lemmas are made local. There may be more than the statement has.
  Vocabulary& vocabulary;
  std::span<const Part> owners;  ///< Of each fact, among those parts.
  std::vector<Part> stated;      ///< Of each of those parts, the statement's.
  /// A proof that its part knows a fact.
  std::function<Label(std::size_t)> fact;
};

/// Writes a proof of `(interpolants _)` to `out`. The refutation must be local: see `is_local`.
void lift_refutation(smt::TermBank& bank, Budget& budget, const Refutation& refutation,
                     const Division& division, const Strength& strength, Statement& statement, Text& out);

}  // namespace craigcert
