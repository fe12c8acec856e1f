#include "lifter/search/arrays/arrays.hpp"

#include <algorithm>

#include "checker/smtlib/walk.hpp"

namespace craigcert {
namespace {

using smt::Term;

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
  for (const auto& [sort, accesses] : valuation.accesses()) {
    for (const StoreGraph::Clash& clash : valuation.stores(sort).clashes()) {
      std::array indices{bank.argument(clash.first, 1), bank.argument(clash.second, 1)};
      // What a store has written is read there by an axiom. The other read is the question, and will be asked
      // of more stores than this one.
      const Term array = bank.argument(clash.first, 0);
      if (bank.op(array) == smt::Op::store && bank.argument(array, 1) == indices[0])
        std::swap(indices[0], indices[1]);
      for (const Term store : clash.stores) {
        broken.push_back({Axiom::Kind::read_other, store, indices[0]});
        for (std::size_t i = 0; i < 2 && vocabulary != nullptr; ++i) {
          const Term index = local_index(valuation, *vocabulary, store, indices.at(i));
          if (index != smt::no_term) local.push_back({Axiom::Kind::read_other, store, index});
        }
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
