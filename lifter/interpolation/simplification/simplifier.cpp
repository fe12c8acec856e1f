#include "lifter/interpolation/simplification/simplifier.hpp"

#include <algorithm>

#include "checker/smtlib/printer.hpp"
#include "checker/smtlib/walk.hpp"
#include "lifter/interpolation/simplification/junctions.hpp"
#include "lifter/search/decider.hpp"

namespace craigcert {
namespace {

using smt::Op;
using smt::Term;
using smt::TermBank;

/// In literals. It also bounds the depth of the recursion.
constexpr std::size_t largest_piece = 200;

/// Simplifies one piece, with a solver that knows only that piece.
class Context {
 public:
  Context(TermBank& bank, Budget& budget, Junctions& junctions, std::uint64_t allowance)
      : bank_(bank),
        budget_(budget),
        junctions_(junctions),
        allowance_(allowance),
        decider_(bank, budget, nullptr) {}

  Term simplify(Term formula) {
    if (formula == TermBank::truth || formula == TermBank::falsity || budget_.work() >= allowance_)
      return formula;
    if (!junctions_.is_junction(formula))
      return is_impossible(formula, true)    ? TermBank::falsity
             : is_impossible(formula, false) ? TermBank::truth
                                             : formula;
    const Op op = bank_.op(formula);
    std::vector<Term> operands = junctions_.operands(formula);
    const std::size_t outer = assumptions_.size();
    // The large ones first, as it is they that should give way to the small ones.
    std::vector<std::size_t> order(operands.size());
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = order.size() - 1 - i;
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t i) { return junctions_.is_junction(operands[i]); });
    Clause undecisive;
    for (const Term operand : operands) undecisive.push_back(literal(operand, op == Op::conjunction));
    for (const std::size_t i : order) {
      for (std::size_t other = 0; other < operands.size(); ++other) {
        if (other != i) assumptions_.push_back(undecisive[other]);
      }
      operands[i] = simplify(operands[i]);
      assumptions_.resize(outer);
      if (operands[i] == (op == Op::conjunction ? TermBank::falsity : TermBank::truth)) return operands[i];
      undecisive[i] = literal(operands[i], op == Op::conjunction);
    }
    return junctions_.join(op, operands);
  }

 private:
  Literal literal(Term formula, bool value) {
    for (; bank_.op(formula) == Op::negation; value = !value) formula = bank_.argument(formula, 0);
    return {decider_.core.define(formula), value};
  }

  bool is_impossible(Term formula, bool value) {
    constexpr std::uint64_t patience = 20000;
    assumptions_.push_back(literal(formula, value));
    const Answer answer = decider_.decide(assumptions_, budget_.work() + patience);
    assumptions_.pop_back();
    return answer == Answer::refuted;
  }

  TermBank& bank_;
  Budget& budget_;
  Junctions& junctions_;
  std::uint64_t allowance_;
  Decider decider_;
  Clause assumptions_;
};

class Simplifier {
 public:
  Simplifier(TermBank& bank, Budget& budget) : bank_(bank), budget_(budget), junctions_(bank, budget) {}

  Term simplify(Term formula, std::uint64_t allowance) {
    formula = junctions_.normalize(formula);
    for (Term before = smt::no_term; formula != before && budget_.work() < allowance;) {
      before = formula;
      formula = simplify_pieces(formula, allowance);
    }
    return formula;
  }

 private:
  /// As a tree, and at most one more than a piece may have.
  std::size_t literal_count(Term formula) {
    const auto known = [&](Term part) { return junctions_.is_junction(part) ? counts_.at(part) : 1; };
    smt::walk(
        bank_, formula, [&](Term part) { return !junctions_.is_junction(part) || counts_.contains(part); },
        [&](Term part) {
          const std::size_t count = known(bank_.argument(part, 0)) + known(bank_.argument(part, 1));
          counts_.emplace(part, std::min(count, largest_piece + 1));
        });
    return known(formula);
  }

  Term simplify_piece(Term piece, std::uint64_t allowance) {
    if (const auto known = pieces_.find(piece); known != pieces_.end()) return known->second;
    if (budget_.work() >= allowance) return piece;
    constexpr std::int64_t new_solver = 200;
    budget_.spend(new_solver);
    return pieces_[piece] = Context(bank_, budget_, junctions_, allowance).simplify(piece);
  }

  Term simplify_pieces(Term formula, std::uint64_t allowance) {
    Map<Term, Term> results;
    const auto is_piece = [&](Term part) { return literal_count(part) <= largest_piece; };
    const auto result = [&](Term part) {
      return is_piece(part) ? simplify_piece(part, allowance) : results.at(part);
    };
    smt::walk(
        bank_, formula, [&](Term part) { return is_piece(part) || results.contains(part); },
        [&](Term part) {
          budget_.spend();
          const std::vector<Term> operands{result(bank_.argument(part, 0)), result(bank_.argument(part, 1))};
          const bool is_small = is_piece(operands[0]) && is_piece(operands[1]);
          const Term neutral = bank_.op(part) == Op::conjunction ? TermBank::truth : TermBank::falsity;
          const auto constant =
              std::ranges::find_if(operands, [](Term operand) { return operand <= TermBank::falsity; });
          Term rebuilt = constant == operands.end() ? bank_.rebuild(part, operands)
                         : *constant == neutral     ? operands[constant == operands.begin() ? 1 : 0]
                                                    : *constant;
          // Simplified operands may make a piece together, so that one pass can climb to the root.
          if (is_small && literal_count(rebuilt) <= largest_piece)
            rebuilt = simplify_piece(rebuilt, allowance);
          results.emplace(part, rebuilt);
        });
    return result(formula);
  }

  TermBank& bank_;
  Budget& budget_;
  Junctions junctions_;
  Map<Term, std::size_t> counts_;
  Map<Term, Term> pieces_;
};

}  // namespace

std::vector<Term> simplify(TermBank& bank, Budget& budget, smt::Terms formulas, std::uint64_t effort) {
  const std::uint64_t end = budget.work() + effort;
  Simplifier simplifier(bank, budget);
  std::vector<Term> results;
  for (const Term formula : formulas) {
    const std::uint64_t share = (end - std::min(end, budget.work())) / (formulas.size() - results.size());
    const Term simpler = simplifier.simplify(formula, budget.work() + share);
    const bool is_better = smt::printed_size(bank, {&simpler, 1}) <= smt::printed_size(bank, {&formula, 1});
    results.push_back(is_better ? simpler : formula);
  }
  return results;
}

}  // namespace craigcert
