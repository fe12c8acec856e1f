#pragma once

#include <vector>

#include "lifter/interpolation/parts/vocabulary.hpp"
#include "lifter/refutation/refutation.hpp"

namespace craigcert {

/// Widens the parts of a problem with arrays until its refutation is local. An index at which two arrays
/// differ becomes a new constant of one part, and a part is lent a foreign symbol through a fact `t = t`.
class Widening {
 public:
  /// A new constant, and the equation between arrays whose falsity it witnesses.
  struct Skolem {
    smt::Term constant;
    smt::Term equation;
    Part owner;
  };

  Widening(smt::TermBank& bank, smt::Problem problem) : bank_(bank), problem_(std::move(problem)) {}

  const smt::Problem& problem() const { return problem_; }
  const std::vector<Skolem>& skolems() const { return skolems_; }

  /// Removes some of what keeps this refutation of `problem()` from being local.
  void widen(const Refutation& refutation, Vocabulary& vocabulary);

 private:
  bool name_witnesses(const Refutation& refutation, const std::vector<StepId>& needed,
                      Vocabulary& vocabulary);
  Part cheapest_part(smt::Terms terms, Vocabulary& vocabulary);
  bool lend(smt::Terms terms, Vocabulary& vocabulary);
  void add_fact(smt::Term fact, Part part);

  smt::TermBank& bank_;
  smt::Problem problem_;
  std::vector<Skolem> skolems_;
};

}  // namespace craigcert
