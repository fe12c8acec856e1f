#include "lifter/search/arrays/arrays.hpp"

#include <algorithm>
#include <map>

#include "checker/smtlib/walk.hpp"

namespace craigcert {
namespace {

using smt::Term;

/// By index value, the first select at it.
std::map<Term, Term> reads_by_index(const smt::TermBank& bank, Valuation& valuation, Term array) {
  std::map<Term, Term> reads;
  for (const Term read : std::vector(valuation.reads(array)))
    reads.emplace(valuation.value(bank.argument(read, 1)), read);
  return reads;
}

/// An index of the same class that one part can speak of together with the store, or no_term.
Term local_index(Valuation& valuation, Vocabulary& vocabulary, Term store, Term index) {
  const auto fits = [&](Term term) {
    return vocabulary.meet(vocabulary.of(store), vocabulary.of(term)) != Region::nowhere;
  };
  if (fits(index)) return index;
  for (const Term term : valuation.terms()) {
    if (valuation.are_congruent(term, index) && fits(term)) return term;
  }
  return smt::no_term;
}

}  // namespace

bool has_arrays(const smt::TermBank& bank, smt::Terms formulas) {
  return std::ranges::any_of(smt::subterms(bank, formulas),
                             [&](Term term) { return bank.op(bank.sort(term)) == smt::Op::array_sort; });
}

bool refine_stores(Core& core, Valuation& valuation, Vocabulary* vocabulary) {
  const smt::TermBank& bank = core.bank;
  std::vector<Axiom> local;
  std::vector<Axiom> broken;
  for (const Term store : valuation.terms()) {
    if (bank.op(store) != smt::Op::store) continue;
    const Term written = valuation.value(bank.argument(store, 1));
    const std::array sides{reads_by_index(bank, valuation, store),
                           reads_by_index(bank, valuation, bank.argument(store, 0))};
    for (std::size_t side = 0; side < 2; ++side) {
      for (const auto& [position, read] : sides.at(side)) {
        core.budget.spend(4);
        const auto twin = sides.at(1 - side).find(position);
        const bool has_twin = twin != sides.at(1 - side).end();
        if (position == written ||
            (has_twin && (side == 1 || valuation.value(twin->second) == valuation.value(read))))
          continue;
        broken.push_back({Axiom::Kind::read_other, store, bank.argument(read, 1)});
        if (vocabulary == nullptr) continue;
        const Term index = local_index(valuation, *vocabulary, store, bank.argument(read, 1));
        if (index != smt::no_term) local.push_back({Axiom::Kind::read_other, store, index});
      }
    }
  }
  bool progress = false;
  for (const std::vector<Axiom>* instances : {&local, &broken}) {
    for (const Axiom& axiom : *instances) progress = core.assert_axiom(axiom) || progress;
    if (progress) break;
  }
  return progress;
}

}  // namespace craigcert
