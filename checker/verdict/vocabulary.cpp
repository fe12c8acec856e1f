#include "checker/verdict/vocabulary.hpp"

#include <algorithm>

#include "checker/support/containers.hpp"
#include "checker/support/error.hpp"

namespace craigcert {

using smt::Part;
using smt::Term;

void require_shared_symbols(const smt::TermBank& bank, const smt::Tree& tree, smt::Terms parts,
                            smt::Terms interpolants, Budget& budget) {
  std::vector<std::uint32_t> last_walk(bank.size());
  std::uint32_t walk = 0;
  std::vector<Term> todo;
  const auto for_each_symbol = [&](Term root, auto visit) {
    last_walk[root] = ++walk;
    for (todo.assign(1, root); !todo.empty();) {
      budget.spend();
      const Term term = todo.back();
      todo.pop_back();
      if (bank.op(term) == smt::Op::apply && std::exchange(last_walk[bank.symbol(term)], walk) != walk)
        visit(bank.symbol(term));
      for (const Term argument : bank.arguments(term)) {
        if (std::exchange(last_walk[argument], walk) != walk) todo.push_back(argument);
      }
    }
  };

  Map<smt::Symbol, std::vector<Part>> occurrences;
  for (Part part = 0; part < parts.size(); ++part) {
    for_each_symbol(parts[part], [&](smt::Symbol symbol) { occurrences[symbol].push_back(part); });
  }
  const std::vector<Part> starts = tree.subtree_starts();
  for (Part cut = 0; cut < interpolants.size(); ++cut) {
    for_each_symbol(interpolants[cut], [&](smt::Symbol symbol) {
      const std::vector<Part>& users = occurrences[symbol];
      const auto below = std::ranges::upper_bound(users, cut) - std::ranges::lower_bound(users, starts[cut]);
      if (below > 0 && below < std::ssize(users)) return;
      reject("interpolant " + std::to_string(cut + 1) + " uses the unshared symbol " +
             quote(bank.name(symbol)) + ", which does not occur " + (below == 0 ? "before" : "after") +
             " its cut");
    });
  }
}

}  // namespace craigcert
