#include "lifter/refutation/refutation.hpp"

#include <algorithm>

#include "checker/support/error.hpp"

namespace craigcert {

void Refutation::overflow() { exceed("out of memory: the refutation has more than 2^32 steps"); }

std::vector<StepId> Refutation::steps_below(StepId root, std::vector<bool>& is_known) const {
  is_known.resize(steps.size());
  std::vector<StepId> found;
  const auto visit = [&](StepId id) {
    if (!is_known[id]) found.push_back(id);
    is_known[id] = true;
  };
  visit(root);
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (steps[found[i]].kind != Step::Kind::chain) continue;
    for (const Link& link : links(steps[found[i]])) visit(link.premise);
  }
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<StepId> Refutation::steps_below(StepId root) const {
  std::vector<bool> is_known;
  return steps_below(root, is_known);
}

std::vector<std::size_t> Refutation::facts_below(StepId root) const {
  std::vector<std::size_t> facts;
  for (const StepId id : steps_below(root)) {
    if (steps[id].kind == Step::Kind::input) facts.push_back(conjuncts[steps[id].origin].fact);
  }
  std::sort(facts.begin(), facts.end());
  facts.erase(std::unique(facts.begin(), facts.end()), facts.end());
  return facts;
}

}  // namespace craigcert
