#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "checker/smtlib/term_bank.hpp"

namespace craigcert::smt {

using Part = std::uint32_t;

/// Parts in post-order, so the root is the last. Cut i is the edge from part i to its parent.
struct Tree {
  std::vector<Part> parent;  ///< Of every part but the root.

  static Tree sequence(std::size_t parts) {
    Tree tree;
    for (Part part = 1; part < parts; ++part) tree.parent.push_back(part);
    return tree;
  }

  std::size_t cuts() const { return parent.size(); }
  std::size_t size() const { return parent.size() + 1; }
  Part root() const { return static_cast<Part>(parent.size()); }

  /// The subtree of part p is the range from `subtree_starts()[p]` to p.
  std::vector<Part> subtree_starts() const {
    std::vector<Part> starts(size());
    for (Part part = 0; part < size(); ++part) starts[part] = part;
    for (Part part = 0; part < cuts(); ++part)
      starts[parent[part]] = std::min(starts[parent[part]], starts[part]);
    return starts;
  }

  bool is_in_post_order() const {
    std::vector<Part> awaited;
    for (Part part = 0; part < cuts(); ++part) {
      while (!awaited.empty() && awaited.back() == part) awaited.pop_back();
      if (parent[part] <= part || parent[part] > (awaited.empty() ? root() : awaited.back())) return false;
      awaited.push_back(parent[part]);
    }
    return true;
  }

  bool operator==(const Tree&) const = default;
};

/// An interpolation problem.
struct Problem {
  Tree tree;
  std::vector<Term> facts;
  std::vector<Part> owner;  ///< Of each fact.

  /// For each part, the conjunction of its facts.
  std::vector<Term> formulas(TermBank& bank) const {
    std::vector<std::vector<Term>> members(tree.size());
    for (std::size_t i = 0; i < facts.size(); ++i) members[owner[i]].push_back(facts[i]);
    std::vector<Term> conjunctions;
    conjunctions.reserve(members.size());
    for (const std::vector<Term>& part : members)
      conjunctions.push_back(bank.make_nested(Op::conjunction, part));
    return conjunctions;
  }

  bool operator==(const Problem&) const = default;
};

}  // namespace craigcert::smt
