#pragma once

#include <functional>
#include <vector>

#include "checker/support/budget.hpp"
#include "checker/support/containers.hpp"
#include "lifter/search/models/values.hpp"

namespace craigcert {

/// The classes of the arrays of one sort under a full assignment, joined by their stores.
///
/// What is read of an array also holds of its neighbours, unless the store between them writes to that index.
/// So each read is spread as far as it goes, and that gives the arrays their values. Axioms are needed only
/// where two reads meet and differ.
class StoreGraph {
 public:
  using TermMap = std::function<smt::Term(smt::Term)>;

  /// Two reads that should agree, and the stores between them, from the first to the second.
  struct Clash {
    smt::Term first;
    smt::Term second;
    std::vector<smt::Term> stores;
  };

  /// `terms` are the stores and the selects. `value` is asked only for indices and elements.
  StoreGraph(const smt::TermBank& bank, Budget& budget, smt::Terms terms, TermMap representative,
             TermMap value);

  const std::vector<Clash>& clashes() const { return clashes_; }
  values::Cells cells_of(smt::Term representative) const;

 private:
  using Node = std::uint32_t;
  struct Edge {
    Node to;
    smt::Term store;
    smt::Term written;  ///< The value of its index.
  };
  struct Read {
    smt::Term term;
    Node array;
    smt::Term value;
  };
  struct Class {
    std::vector<Edge> edges;
    std::vector<std::pair<smt::Term, smt::Term>> cells;
    /// While the reads at one index are spread: that index, the read that got here, and the way back to it.
    smt::Term position = smt::no_term;
    const Read* read = nullptr;
    Edge back{};
  };

  Node node_of(smt::Term representative);
  void spread(smt::Term position, const std::vector<Read>& reads);
  void note_clash(Node first, smt::Term store, Node second);

  Budget& budget_;
  Map<smt::Term, Node> nodes_;
  std::vector<Class> classes_;
  std::vector<Clash> clashes_;
};

}  // namespace craigcert
