#pragma once

#include "lifter/interpolation/parts/vocabulary.hpp"
#include "lifter/search/core/valuation.hpp"

namespace craigcert {

bool has_arrays(const smt::TermBank& bank, smt::Terms formulas);

/// Asserts the instances of `read_other` that the valuation breaks; false if there is none.
/// With a vocabulary, instances that some part can speak of go first.
bool refine_stores(Core& core, Valuation& valuation, Vocabulary* vocabulary);

}  // namespace craigcert
