#include "lifter/search/arrays/store_graph.hpp"

#include <algorithm>
#include <map>

namespace craigcert {

using smt::Term;

StoreGraph::StoreGraph(const smt::TermBank& bank, Budget& budget, smt::Terms terms, TermMap representative,
                       TermMap value)
    : budget_(budget) {
  std::map<Term, std::vector<Read>> reads;
  for (const Term term : terms) {
    const Node array = node_of(representative(bank.argument(term, 0)));
    const Term position = value(bank.argument(term, 1));
    if (bank.op(term) == smt::Op::select) {
      reads[position].push_back({term, array, value(term)});
      continue;
    }
    const Node result = node_of(representative(term));
    classes_[array].edges.push_back({result, term, position});
    classes_[result].edges.push_back({array, term, position});
  }
  for (const auto& [position, reads_there] : reads) spread(position, reads_there);
}

StoreGraph::Node StoreGraph::node_of(Term representative) {
  const auto [entry, is_new] = nodes_.emplace(representative, classes_.size());
  if (is_new) classes_.emplace_back();
  return entry->second;
}

/// From all reads at once and breadth first, so that a clash has a short path.
void StoreGraph::spread(Term position, const std::vector<Read>& reads) {
  std::vector<Node> reached;
  const auto reach = [&](Node node, const Read* read, Edge back) {
    Class& own = classes_[node];
    if (std::exchange(own.position, position) == position) return;
    own.read = read;
    own.back = back;
    own.cells.emplace_back(position, read->value);
    reached.push_back(node);
  };
  for (const Read& read : reads) reach(read.array, &read, {read.array, smt::no_term, smt::no_term});
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const Node node = reached[i];
    budget_.spend(static_cast<std::int64_t>(1 + classes_[node].edges.size() / 4));
    for (const Edge& edge : classes_[node].edges) {
      if (edge.written == position) continue;
      reach(edge.to, classes_[node].read, {node, edge.store, edge.written});
      if (node < edge.to && classes_[node].read->value != classes_[edge.to].read->value)
        note_clash(node, edge.store, edge.to);
    }
  }
}

void StoreGraph::note_clash(Node first, Term store, Node second) {
  Clash& clash = clashes_.emplace_back(Clash{classes_[first].read->term, classes_[second].read->term, {}});
  const auto walk_back = [&](Node node) {
    for (; classes_[node].back.store != smt::no_term; node = classes_[node].back.to)
      clash.stores.push_back(classes_[node].back.store);
  };
  walk_back(first);
  std::ranges::reverse(clash.stores);
  clash.stores.push_back(store);
  walk_back(second);
  budget_.spend(static_cast<std::int64_t>(clash.stores.size()));
}

values::Cells StoreGraph::cells_of(Term representative) const {
  const auto node = nodes_.find(representative);
  if (node == nodes_.end()) return {};
  return {classes_[node->second].cells.begin(), classes_[node->second].cells.end()};
}

}  // namespace craigcert
