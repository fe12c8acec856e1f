#pragma once

#include <vector>

#include "checker/terms/substitution.hpp"

namespace craigcert::lfsc {

enum class Unified : std::uint8_t {
  yes,
  clash,   ///< The terms differ.
  cycle,   ///< A hole would contain itself.
  escape,  ///< A hole would contain a variable that is bound further in.
};

/// First-order unification, extended to holes that are applied to distinct variables.
class Unifier {
 public:
  Unifier(TermStore& store, Substitution& substitution) : store_(store), substitution_(substitution) {}

  /// Where two holes meet, the one in `expected` is filled. A failure may leave holes filled.
  Unified unify(Term expected, Term actual) {
    return expected == actual ? Unified::yes : solve(expected, actual);
  }

  /// Whether `value`, which must be resolved, may fill `hole` at level `scope`. If so, the holes in
  /// it are confined to that level.
  Unified admit(Term value, std::uint32_t scope, Term hole = no_term) {
    if (store_.level(value) > scope) return Unified::escape;
    return store_.has_hole(value) ? confine_holes(value, scope, hole) : Unified::yes;
  }

 private:
  struct Equation {
    Term expected;
    Term actual;
  };

  Unified solve(Term expected, Term actual);
  Unified decompose(Term expected, Term actual);
  Term expose(Term term);
  bool is_flexible(Term term) const;
  Unified fill(Term flexible, Term value);
  Unified confine_holes(Term value, std::uint32_t scope, Term hole);

  TermStore& store_;
  Substitution& substitution_;
  std::vector<Equation> pending_;
};

}  // namespace craigcert::lfsc
