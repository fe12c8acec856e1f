#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "checker/terms/context.hpp"

namespace craigcert::cli {

using RuleCounts = std::vector<std::pair<std::string, std::size_t>>;

class RuleCounter {
 public:
  void clear() { counts_.clear(); }

  void count(Name name) {
    if (name >= counts_.size()) counts_.resize(name + 1);
    ++counts_[name];
  }

  /// How often each declared name was applied, the most frequent first.
  RuleCounts list(const lfsc::Context& context) const {
    RuleCounts listed;
    for (Name name = 1; name < counts_.size(); ++name) {
      if (counts_[name] > 0 && context.scope.lookup(name).type != lfsc::no_term)
        listed.emplace_back(context.names.text(name), counts_[name]);
    }
    std::stable_sort(listed.begin(), listed.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    return listed;
  }

 private:
  std::vector<std::size_t> counts_;
};

}  // namespace craigcert::cli
