#include "lifter/interpolation/parts/vocabulary.hpp"

#include <algorithm>
#include <numeric>

#include "checker/smtlib/walk.hpp"

namespace craigcert {

using smt::Term;

Vocabulary::Vocabulary(const smt::TermBank& bank, const smt::Problem& problem, Budget& budget)
    : bank_(bank),
      budget_(budget),
      tree_(problem.tree),
      starts_(tree_.subtree_starts()),
      regions_(bank.size(), unknown) {
  boost::dynamic_bitset<> parts(tree_.size());
  intern(parts, 0);
  intern(parts.set(), tree_.root());

  std::vector<std::size_t> by_part(problem.facts.size());
  std::iota(by_part.begin(), by_part.end(), 0);
  std::ranges::stable_sort(by_part, {}, [&](std::size_t fact) { return problem.owner[fact]; });
  Map<smt::Symbol, std::vector<Part>> users;
  std::vector<Part> last_user(bank.size(), UINT32_MAX);
  for (const std::size_t fact : by_part) {
    const Part part = problem.owner[fact];
    smt::walk(
        bank, problem.facts[fact], [&](Term term) { return last_user[term] == part; },
        [&](Term term) {
          budget.spend();
          last_user[term] = part;
          if (bank.op(term) == smt::Op::apply && std::exchange(last_user[bank.symbol(term)], part) != part) {
            users[bank.symbol(term)].push_back(part);
          }
        });
  }
  for (const auto& [symbol, users_of_symbol] : users) regions_[symbol] = span(users_of_symbol);
}

Region Vocabulary::intern(boost::dynamic_bitset<> parts, Part top) {
  const auto [entry, is_new] = numbers_.emplace(parts, static_cast<Region>(sets_.size()));
  if (is_new) sets_.push_back({std::move(parts), top});
  return entry->second;
}

Part Vocabulary::common_ancestor(Part first, Part second) const {
  Part ancestor = std::max(first, second);
  while (!is_below(std::min(first, second), ancestor)) ancestor = tree_.parent[ancestor];
  return ancestor;
}

Region Vocabulary::span(const std::vector<Part>& parts) {
  const auto [least, most] = std::ranges::minmax(parts);
  const Part top = common_ancestor(least, most);
  boost::dynamic_bitset<> members(tree_.size());
  members.set(top);
  for (Part part : parts) {
    for (; !members.test_set(part); part = tree_.parent[part]) budget_.spend();
  }
  return intern(std::move(members), top);
}

Region Vocabulary::meet(Region first, Region second) {
  if (first > second) std::swap(first, second);
  if (first == second || first == Region::nowhere) return first;
  if (first == Region::everywhere) return second;
  const auto [entry, is_new] =
      meets_.try_emplace(pair_key(static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(second)));
  if (is_new) {
    entry->second =
        intern(sets_[static_cast<std::size_t>(first)].parts & sets_[static_cast<std::size_t>(second)].parts,
               std::min(top(first), top(second)));
  }
  return entry->second;
}

Region Vocabulary::of_symbol(smt::Symbol symbol) const {
  return symbol < regions_.size() && regions_[symbol] != unknown ? regions_[symbol] : Region::nowhere;
}

Region Vocabulary::compute(Term root) {
  regions_.resize(std::max(regions_.size(), bank_.size()), unknown);
  smt::walk(
      bank_, root, [&](Term term) { return regions_[term] != unknown; },
      [&](Term term) {
        Region region = bank_.op(term) == smt::Op::apply ? of_symbol(bank_.symbol(term)) : Region::everywhere;
        if (bank_.op(term) == smt::Op::difference) region = Region::nowhere;
        for (const Term argument : bank_.arguments(term)) region = meet(region, regions_[argument]);
        regions_[term] = region;
      });
  return regions_[root];
}

}  // namespace craigcert
