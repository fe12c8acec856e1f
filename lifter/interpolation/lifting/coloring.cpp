#include "lifter/interpolation/lifting/coloring.hpp"

#include <algorithm>

namespace craigcert {
namespace {

constexpr Part either = 2;

}  // namespace

void Coloring::color_edges(PathId path, Part consumer) {
  colors_.clear();
  for (const Edge& edge : graph_->edges(path)) {
    if (edge.hypothesis != CongruenceGraph::no_hypothesis) {
      colors_.push_back(known_[edge.hypothesis].side);
      continue;
    }
    const Region region = vocabulary_.meet(vocabulary_.of(edge.from), vocabulary_.of(edge.to));
    colors_.push_back(region == Region::everywhere ? either : vocabulary_.top(region));
  }
  for (auto first = colors_.begin(); (first = std::find(first, colors_.end(), either)) != colors_.end();) {
    const auto last = std::find_if(first, colors_.end(), [](Part color) { return color != either; });
    const Part before = first == colors_.begin() ? consumer : first[-1];
    const Part after = last == colors_.end() ? consumer : *last;
    std::fill(first, last, before == after ? before : consumer);
  }
}

/// The label of a factor, as the view in which it is derived: 0 is strong, 1 weak.
Part Coloring::view_for(smt::Term from, smt::Term to) const { return strength_.is_weak(from, to) ? 1 : 0; }

/// Calls `visit` with each longest stretch of one color, and the role in which it is derived. Only a premise
/// that the part playing A takes from the other has a label of its own.
template <typename Visit>
void Coloring::for_each_factor(PathId path, Role role, Visit visit) {
  color_edges(path, role.side);
  const std::span<const Edge> edges = graph_->edges(path);
  for (std::size_t first = 0, last = 0; first < edges.size(); first = last) {
    while (last < edges.size() && colors_[last] == colors_[first]) ++last;
    const bool is_premise = role.plays_a() && colors_[first] != role.side;
    visit(edges.subspan(first, last - first),
          Role{colors_[first], is_premise ? view_for(edges[first].from, edges[last - 1].to) : role.view});
  }
}

const Rule& Coloring::reflexivity(Role role) const {
  if (role.view == 0) return role.plays_a() ? rule::refl_a : rule::refl_b;
  return role.plays_a() ? rule::dual_refl_a : rule::dual_refl_b;
}

Coloring::Id Coloring::join(Role role, Id first, Id second) {
  return first == EquationProof::none
             ? second
             : proof_.apply(role.plays_a() ? rule::trans_a : rule::trans_b, first, second);
}

Coloring::Id Coloring::prove_edge(const Edge& edge, Role role) {
  if (edge.hypothesis == CongruenceGraph::no_hypothesis) {
    Id applied = proof_.of_function(reflexivity(role), edge.from);
    for (const PathId argument : graph_->arguments(edge)) {
      applied = proof_.apply(role.plays_a() ? rule::cong_a : rule::cong_b, applied,
                             proofs_[argument].at(role.index()));
    }
    return applied;
  }
  Id known = known_[edge.hypothesis].proof;
  if (edge.is_predicate)
    known = proof_.apply(
        graph_->hypotheses()[edge.hypothesis].value ? rule::colored_true : rule::colored_false, known);
  const Rule& in_view_a = role.plays_a() ? rule::base_a : rule::base_b;
  const Rule& in_view_b = role.plays_a() ? rule::dual_base_a : rule::dual_base_b;
  const Id base = proof_.apply(role.view == 0 ? in_view_a : in_view_b, known);
  return graph_->is_reversed(edge) ? proof_.apply(rule::sym_ab, base) : base;
}

Coloring::Id Coloring::prove_path(PathId path, Role role) {
  Id whole = EquationProof::none;
  bool has_color = false;
  for_each_factor(path, role, [&](std::span<const Edge> edges, Role own) {
    Id factor = EquationProof::none;
    for (const Edge& edge : edges) factor = join(own, factor, prove_edge(edge, own));
    if (own.view != role.view) factor = proof_.apply(rule::swap, factor);
    has_color = whole != EquationProof::none || own.side == role.side;
    whole = join(role, whole, factor);
  });
  // Transitivity with a trivial premise changes a derivation's color.
  return has_color ? whole : join(role, whole, proof_.of_term(reflexivity(role), graph_->path(path).to));
}

Coloring::Id Coloring::lift(const CongruenceGraph& graph, std::span<const Known> known) {
  graph_ = &graph;
  known_ = known;
  const PathId root = graph.root();
  const bool is_clash = graph.violated() == CongruenceGraph::no_hypothesis;
  const Role goal{is_clash ? 1 : known[graph.violated()].side,
                  view_for(graph.path(root).from, graph.path(root).to)};
  const auto for_each_demand = [&](PathId path, auto visit) {
    for (Part index = 0; index < 4; ++index) {
      if ((demands_[path] >> index & 1) != 0) visit(Role{index / 2, index % 2});
    }
  };

  demands_.assign(graph.path_count(), 0);
  demands_[root] = 1U << goal.index();
  for (PathId path = root + 1; path-- > 0;) {
    for_each_demand(path, [&](Role role) {
      for_each_factor(path, role, [&](std::span<const Edge> edges, Role own) {
        for (const Edge& edge : edges) {
          for (const PathId argument : graph.arguments(edge)) demands_[argument] |= 1U << own.index();
        }
      });
    });
  }
  proofs_.resize(graph.path_count());
  for (PathId path = 0; path <= root; ++path) {
    for_each_demand(path, [&](Role role) { proofs_[path].at(role.index()) = prove_path(path, role); });
  }

  Id equation = proofs_[root].at(goal.index());
  if (goal.view != 0) equation = proof_.apply(rule::swap, equation);
  if (is_clash) return proof_.apply(rule::clash_b, equation);
  return proof_.apply(goal.side == 0 ? rule::contra_a : rule::contra_b, equation,
                      known[graph.violated()].proof);
}

std::vector<Part> Coloring::edge_colors(PathId path) {
  if (demands_[path] == 0) return {};
  color_edges(path, static_cast<Part>(__builtin_ctz(demands_[path]) / 2));
  return colors_;
}

}  // namespace craigcert
