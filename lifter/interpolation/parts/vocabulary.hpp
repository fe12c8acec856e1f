#pragma once

#include <boost/dynamic_bitset.hpp>
#include <vector>

#include "checker/smtlib/problem.hpp"
#include "checker/support/budget.hpp"
#include "checker/support/containers.hpp"

namespace craigcert {

using smt::Part;

/// A connected set of parts, or the empty one. Equal sets have equal numbers.
enum class Region : std::uint32_t { nowhere, everywhere };

/// Which parts can speak of which terms. A part's vocabulary is its own symbols, and those that pass through
/// it between two parts that use them. A term that no part can speak of is *mixed*.
class Vocabulary {
 public:
  Vocabulary(const smt::TermBank& bank, const smt::Problem& problem, Budget& budget);

  const smt::Tree& tree() const { return tree_; }
  bool is_below(Part part, Part ancestor) const { return starts_[ancestor] <= part && part <= ancestor; }
  Part common_ancestor(Part first, Part second) const;

  Region of(smt::Term term) {
    return term < regions_.size() && regions_[term] != unknown ? regions_[term] : compute(term);
  }
  Region of_symbol(smt::Symbol symbol) const;
  bool is_mixed(smt::Term term) { return of(term) == Region::nowhere; }
  Region meet(Region first, Region second);
  /// The smallest region that holds the parts.
  Region span(const std::vector<Part>& parts);

  bool holds(Region region, Part part) const { return sets_[static_cast<std::size_t>(region)].parts[part]; }
  /// Whether the region has parts on both sides of the cut.
  bool crosses(Region region, Part cut) const {
    return holds(region, cut) && holds(region, tree_.parent[cut]);
  }
  Part first(Region region) const {
    return static_cast<Part>(sets_[static_cast<std::size_t>(region)].parts.find_first());
  }
  /// The part nearest to the root, which is also the last.
  Part top(Region region) const { return sets_[static_cast<std::size_t>(region)].top; }
  /// For two disjoint regions, a cut with one of them inside and the other outside.
  Part cut_between(Region first, Region second) const { return std::min(top(first), top(second)); }

 private:
  static constexpr auto unknown = static_cast<Region>(UINT32_MAX);
  struct PartSet {
    boost::dynamic_bitset<> parts;
    Part top;
  };

  Region compute(smt::Term root);
  Region intern(boost::dynamic_bitset<> parts, Part top);

  const smt::TermBank& bank_;
  Budget& budget_;
  smt::Tree tree_;
  std::vector<Part> starts_;
  std::vector<PartSet> sets_;
  Map<boost::dynamic_bitset<>, Region> numbers_;
  Map<std::uint64_t, Region> meets_;
  std::vector<Region> regions_;  ///< By term or symbol.
};

}  // namespace craigcert
