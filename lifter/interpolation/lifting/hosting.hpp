#pragma once

#include "lifter/interpolation/lifting/placement.hpp"

namespace craigcert {

/// The placement for a pair when no strength is asked for.
///
/// An atom is usually at home where it is used, so that it is resolved away. But a long refutation then
/// changes sides all the time, and the interpolant grows with it. If one part hosts all atoms over shared
/// symbols, much of the refutation may stay on that side and add nothing.
Placement place_for_size(const Refutation& refutation, const std::vector<StepId>& needed,
                         std::span<const Part> owners, Vocabulary& vocabulary);

}  // namespace craigcert
