#pragma once

#include <vector>

#include "checker/smtlib/term_bank.hpp"
#include "checker/support/budget.hpp"
#include "checker/support/containers.hpp"

namespace craigcert::smt {

/// Calls `visit` on each subterm of `root` for which `is_done` does not hold yet, arguments first.
/// `visit` must make `is_done` hold, and may itself make terms or start another walk.
template <typename IsDone, typename Visit>
void walk(const TermBank& bank, Term root, IsDone is_done, Visit visit) {
  if (is_done(root)) return;
  struct Pending {
    Term term;
    std::uint32_t next;
  };
  std::vector<Pending> pending;
  pending.reserve(16);
  pending.push_back({root, 0});
  while (!pending.empty()) {
    const auto [term, next] = pending.back();
    if (next == bank.arity(term)) {
      pending.pop_back();
      if (!is_done(term)) visit(term);
      continue;
    }
    ++pending.back().next;
    if (const Term argument = bank.argument(term, next); !is_done(argument)) pending.push_back({argument, 0});
  }
}

/// Each subterm of the roots once, arguments first.
std::vector<Term> subterms(const TermBank& bank, Terms roots);

/// Replaces the keys of `replacements` in `root`. The map grows into a cache for further calls.
Term substitute(TermBank& bank, Term root, Map<Term, Term>& replacements);

/// Replaces variables where they are free, in patterns too. No quantifier may bind one of the replacements'.
Term substitute_variables(TermBank& bank, Term root, const Map<Term, Term>& replacements, Budget& budget);

}  // namespace craigcert::smt
