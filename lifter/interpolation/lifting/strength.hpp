#pragma once

#include <cstdint>

#include "checker/support/rational.hpp"

namespace craigcert {

/// Where an atom that several parts use is at home. The first six are in the order of OpenSMT's numbers.
enum class BooleanSystem : std::uint8_t {
  mcmillan,                ///< In the last of them.
  pudlak,                  ///< In all of them.
  dual_mcmillan,           ///< In the first.
  proof_sensitive,         ///< In the one whose clauses the refutation uses it in most.
  proof_sensitive_weak,    ///< There if that is the first, and otherwise in all.
  proof_sensitive_strong,  ///< There if that is the last, and otherwise in all.
};

/// Which side's share of a Farkas sum is kept as several inequalities, where its local symbols allow that.
enum class Decomposition : std::uint8_t {
  none,
  primal,  ///< The earlier side's, which gives a conjunction that is stronger than their sum.
  dual,    ///< The later side's, which gives a weaker disjunction.
};

/// Which of the interpolants of one refutation to take.
struct Strength {
  BooleanSystem system = BooleanSystem::mcmillan;
  /// The share of the factors of a congruence proof that are labelled weak, drawn with `seed`.
  /// With one seed, a larger share labels more factors weak and none strong.
  double weak_factors = 0;
  std::uint64_t seed = 0;
  /// The share of a Farkas sum's slack that the interpolant gives away: 0 is Farkas, 1 its dual.
  Rational slack = 0;
  /// The labels were asked for by name, so a query that cannot use them is an error.
  bool insists_on_labels = false;
  /// It takes the place of the slack.
  Decomposition decomposition = Decomposition::none;

  static Strength strong() { return {BooleanSystem::mcmillan, 0, 0, 0}; }
  static Strength weak() { return {BooleanSystem::dual_mcmillan, 1, 0, 1}; }
};

}  // namespace craigcert
