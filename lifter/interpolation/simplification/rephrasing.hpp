#pragma once

#include "lifter/interpolation/simplification/simplifier.hpp"

namespace craigcert {

/// Goes on from the formulas to equivalent ones that compare words instead of their integer values.
void rephrase_in_words(smt::TermBank& bank, Budget& budget, Simplified& simplified);

}  // namespace craigcert
