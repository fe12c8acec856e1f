#include "checker/verdict/vocabulary.hpp"

#include <algorithm>

#include "checker/smtlib/walk.hpp"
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
             quote(bank.name(symbol)) + ", which does not occur " + (below == 0 ? "in" : "outside") +
             " the parts that it summarises");
    });
  }
}

void require_known_sorts(const smt::TermBank& bank, smt::Terms parts, smt::Terms interpolants) {
  std::vector<smt::Sort> bound;
  for (Term prefix : interpolants) {
    for (; bank.op(prefix) == smt::Op::forall || bank.op(prefix) == smt::Op::exists;
         prefix = bank.argument(prefix, 1))
      bound.push_back(bank.sort(bank.argument(prefix, 0)));
  }
  if (bound.empty()) return;
  std::vector<smt::Sort> sorts;
  for (const Term term : smt::subterms(bank, parts)) sorts.push_back(bank.sort(term));
  sorts = smt::subterms(bank, sorts);
  for (const smt::Sort sort : bound) {
    if (std::ranges::find(sorts, sort) == sorts.end())
      reject("an interpolant quantifies over " + quote(bank.sort_name(sort)) + ", which no part has");
  }
}

void require_unshadowed_theories(const smt::TermBank& bank, const smt::Declarations& declarations,
                                 smt::Terms interpolants) {
  const auto require_free = [](const smt::NameTable& table, std::string_view name) {
    if (table.find(name) != nullptr)
      reject("an interpolant uses the theory of " + quote(name) + ", a name that the script declares");
  };
  std::vector<smt::Sort> bound_sorts;
  for (const Term term : smt::subterms(bank, interpolants)) {
    const smt::Op op = bank.op(term);
    if (op == smt::Op::variable) bound_sorts.push_back(bank.sort(term));
    if (op >= smt::Op::plus && op <= smt::Op::store) require_free(declarations.functions, smt::spelling(op));
    if (!smt::holds_number(op)) continue;
    if (bank.number(term).sign() < 0) require_free(declarations.functions, "-");
    if (!bank.number(term).is_integer()) require_free(declarations.functions, "/");
  }
  for (const smt::Sort sort : smt::subterms(bank, bound_sorts)) {
    if (bank.op(sort) == smt::Op::array_sort) require_free(declarations.sorts, "Array");
    if (bank.op(sort) == smt::Op::builtin_sort) require_free(declarations.sorts, bank.name(sort));
  }
}

}  // namespace craigcert
