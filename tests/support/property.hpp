#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include "tests/support/dice.hpp"

namespace craigcert::testing {

/// Dice for the body of a rapidcheck property. rapidcheck picks the seed, and prints it on failure.
inline Dice property_dice() {
  return Dice(*rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<unsigned>())));
}

}  // namespace craigcert::testing
