#pragma once

#include <random>

#include "lifter/interpolation/parts/vocabulary.hpp"
#include "lifter/search/arithmetic/diophantine.hpp"
#include "lifter/search/core/core.hpp"

namespace craigcert {

/// Branch and bound, with the cuts from proofs of Dillig, Dillig and Aiken. A cut is a branch on a sum that
/// the tight bounds force to be fractional, so the refutation needs only Farkas lemmas.
class Integrality {
 public:
  explicit Integrality(Core& core) : core_(core), simplex_(core.arithmetic.simplex()) {}

  /// False if all integers have integer values. With a vocabulary, it makes no mixed atom.
  bool refine(Vocabulary* vocabulary);

 private:
  Rational value(const LinearSum& sum);
  bool sits_on(Unknown unknown, bool upper) const;
  bool is_fixed(Unknown unknown) const { return sits_on(unknown, true) && sits_on(unknown, false); }
  bool move_inward(Unknown fractional);
  bool patch(Unknown fractional);
  bool cut(Unknown fractional, Vocabulary* vocabulary);
  std::vector<Unknown> tight_unknowns(Unknown fractional);
  bool branch(LinearSum sum, const Rational& value);
  bool branch_locally(LinearSum obstacle, std::vector<LinearSum> summands, Vocabulary& vocabulary);

  Core& core_;
  Simplex& simplex_;
  std::size_t branches_ = 0;
  Set<Variable> plain_branches_;
  std::minstd_rand random_;
};

}  // namespace craigcert
