#pragma once

#include <random>
#include <vector>

namespace craigcert::testing {

/// The seeded random choices of a generator.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  /// From 0 to sides - 1.
  int roll(int sides) { return static_cast<int>(engine_() % sides); }
  int between(int least, int most) { return least + roll(most - least + 1); }
  bool one_in(int sides) { return roll(sides) == sides - 1; }

  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[roll(static_cast<int>(items.size()))];
  }

 private:
  std::mt19937 engine_;
};

}  // namespace craigcert::testing
