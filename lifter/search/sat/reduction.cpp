// Forgetting learned clauses, and simplifying the rest with the units found.
#include <algorithm>

#include "lifter/search/sat/search.hpp"

namespace craigcert {

using Role = ClauseArena::Role;

void Search::reduce() {
  constexpr std::size_t first_interval = 2000;
  constexpr std::size_t interval_growth = 300;
  next_reduction_ = conflicts_ + first_interval + interval_growth * ++reductions_;
  backtrack(0);
  std::vector<ClauseRef> idle;
  for (ClauseRef clause = 0; clause != arena_.end(); clause = arena_.next(clause)) {
    ClauseArena::Header& header = arena_.header(clause);
    if (header.role != Role::learned || header.glue <= 2) continue;
    if (header.used > 0) {
      --header.used;
    } else {
      idle.push_back(clause);
    }
  }
  std::stable_sort(idle.begin(), idle.end(), [&](ClauseRef a, ClauseRef b) {
    return std::pair(arena_.header(a).glue, arena_.header(a).size) >
           std::pair(arena_.header(b).glue, arena_.header(b).size);
  });
  for (std::size_t i = 0; i < idle.size() * 3 / 4; ++i) arena_.header(idle[i]).role = Role::garbage;
  compact();
}

/// At the root and fully propagated, so no clause is a reason, and none shrinks to fewer than two literals.
void Search::compact() {
  compacted_units_ = trail_.size();
  work_since_compaction_ = 0;
  for (std::vector<Watch>& list : watches_) list.clear();
  ClauseArena old = std::exchange(arena_, {});
  for (ClauseRef clause = 0; clause != old.end(); clause = old.next(clause)) {
    budget_.spend();
    const ClauseArena::Header header = old.header(clause);
    const Literals literals = old.literals(clause);
    if (header.role == Role::reason || header.role == Role::garbage) continue;
    if (std::any_of(literals.begin(), literals.end(), [&](Literal literal) { return is_true(literal); }))
      continue;
    const StepId proof = strip_root_literals(literals, header.proof);
    const ClauseRef kept = arena_.add(stripped_, proof, header.role);
    arena_.header(kept).glue = header.glue;
    arena_.header(kept).used = header.used;
    attach(kept);
  }
}

}  // namespace craigcert
