#include "lifter/search/arithmetic/arithmetic_theory.hpp"

#include <algorithm>

#include "lifter/search/arithmetic/elimination.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;

ArithmeticTheory::ArithmeticTheory(smt::TermBank& bank, Linearizer& linearizer, Search& search,
                                   Refutation& refutation, Budget& budget)
    : bank_(bank),
      linearizer_(linearizer),
      search_(search),
      refutation_(refutation),
      budget_(budget),
      id_(search.add_theory(*this)),
      simplex_(budget) {}

Unknown ArithmeticTheory::unknown_of(Term leaf) {
  const auto [entry, is_new] = leaf_unknowns_.emplace(leaf, simplex_.size());
  if (!is_new) return entry->second;
  leaves_.push_back(leaf);
  columns_.push_back({leaf, bank_.sort(leaf) == smt::TermBank::int_sort, true, {}});
  return simplex_.add_unknown();
}

/// The factors must be coprime integers, the first positive.
Unknown ArithmeticTheory::unknown_of(const std::vector<Monomial>& monomials) {
  if (monomials.size() == 1) return unknown_of(monomials[0].leaf);
  if (const auto known = sum_unknowns_.find(monomials); known != sum_unknowns_.end()) return known->second;
  std::vector<Simplex::Term> definition;
  definition.reserve(monomials.size());
  for (const auto& [leaf, factor] : monomials) definition.push_back({unknown_of(leaf), factor});
  columns_.push_back({smt::no_term, is_integer(definition[0].unknown), true, {}});
  return sum_unknowns_[monomials] = simplex_.add_unknown(std::move(definition));
}

LinearSum ArithmeticTheory::sum_of(Unknown unknown) const {
  if (columns_[unknown].leaf != smt::no_term) return {{{columns_[unknown].leaf, 1}}, 0};
  LinearSum sum;
  for (const Simplex::Term& term : simplex_.definition(unknown))
    sum.monomials.push_back({columns_[term.unknown].leaf, term.factor});
  return sum;
}

LinearSum ArithmeticTheory::sum_of(const Simplex::Bound& bound) const {
  LinearSum sum = sum_of(bound.unknown);
  sum.constant = -bound.limit.value;
  if (!bound.is_upper) sum.scale(-1);
  return sum;
}

void ArithmeticTheory::add_term(Term term) {
  for (const Monomial& monomial : linearizer_.sum_of(term).monomials) unknown_of(monomial.leaf);
}

Rational ArithmeticTheory::value(Term term) {
  const LinearSum& sum = linearizer_.sum_of(term);
  DeltaRational total{sum.constant, 0};
  for (const auto& [leaf, factor] : sum.monomials) total.add(simplex_.value(leaf_unknowns_.at(leaf)), factor);
  return total.value + total.delta * delta_;
}

/// An equation that always holds needs trichotomy, like any that must not be false.
void ArithmeticTheory::decide_constant(Variable variable, const LinearSum& difference) {
  const Op op = bank_.op(refutation_.atoms[variable]);
  const int sign = difference.constant.sign();
  if (op == Op::equal && sign == 0) return;
  const bool holds = op != Op::equal && (sign < 0 || (sign == 0 && op == Op::at_most));
  premises_.assign(1, {Literal(variable, !holds), op == Op::equal ? sign : 1});
  search_.add_clause(log_lemma());
}

void ArithmeticTheory::add_atom(Variable variable) {
  const Term term = refutation_.atoms[variable];
  if (variable >= atoms_.size()) atoms_.resize(refutation_.atoms.size());
  add_term(bank_.argument(term, 0));
  add_term(bank_.argument(term, 1));
  LinearSum sum = linearizer_.difference(bank_.argument(term, 0), bank_.argument(term, 1));
  if (sum.is_constant()) return decide_constant(variable, sum);

  Atom& atom = atoms_[variable];
  atom.is_equation = bank_.op(term) == Op::equal;
  atom.is_turned = sum.monomials[0].factor.sign() < 0;
  sum.scale((atom.is_turned ? -1 : 1) / sum.content());
  atom.unknown = unknown_of(sum.monomials);
  atom.below = Literal(variable, atom.is_equation || !atom.is_turned);
  const Rational limit = -sum.constant;
  const bool upper_is_strict = !atom.is_equation && (bank_.op(term) == Op::less) != atom.is_turned;
  const bool lower_is_strict = !atom.is_equation && !upper_is_strict;
  if (is_integer(atom.unknown)) {
    atom.upper.value = upper_is_strict ? limit.ceiling() - 1 : limit.floor();
    atom.lower.value = lower_is_strict ? limit.floor() + 1 : limit.ceiling();
  } else {
    atom.upper = {limit, upper_is_strict ? -1 : 0};
    atom.lower = {limit, lower_is_strict ? 1 : 0};
  }
  columns_[atom.unknown].atoms.push_back(variable);
  columns_[atom.unknown].is_sorted = false;
}

void ArithmeticTheory::exclude(Variable equation, Variable less) {
  const bool is_aligned =
      bank_.argument(refutation_.atoms[equation], 0) == bank_.argument(refutation_.atoms[less], 0);
  premises_ = {{Literal(equation, true), is_aligned ? -1 : 1}, {Literal(less, true), 1}};
  search_.add_clause(log_lemma());
}

/// The factor of an equation is negative where it is used from right to left.
ArithmeticTheory::Premise ArithmeticTheory::premise(Literal literal, bool upper, Rational factor) const {
  const bool is_reversed = !literal.is_none() && atoms_[literal.variable()].is_equation &&
                           upper == atoms_[literal.variable()].is_turned;
  return {literal, is_reversed ? -factor : std::move(factor)};
}

/// Implies the atoms on the same sum that the literal's bound settles, unless the bound in force did so
/// already. Bounds are not passed along the rows of the tableau, which costs more than it saves.
void ArithmeticTheory::imply_atoms(Literal literal, Unknown unknown, bool upper, const DeltaRational& limit) {
  Column& column = columns_[unknown];
  std::vector<Variable>& atoms = column.atoms;
  if (!std::exchange(column.is_sorted, true)) {
    std::sort(atoms.begin(), atoms.end(), [&](Variable a, Variable b) {
      return std::tie(atoms_[a].upper, atoms_[a].lower, a) < std::tie(atoms_[b].upper, atoms_[b].lower, b);
    });
  }
  // An upper bound excludes the lower limits above it, a lower bound the upper limits below it.
  const auto first_unsettled = [&](const DeltaRational& bound) {
    return std::partition_point(atoms.begin(), atoms.end(), [&](Variable variable) {
      return upper ? atoms_[variable].lower <= bound : atoms_[variable].upper < bound;
    });
  };
  const Simplex::Bound* old = simplex_.bound(unknown, upper);
  auto first = first_unsettled(limit);
  auto last = old != nullptr ? first_unsettled(old->limit) : upper ? atoms.end() : atoms.begin();
  if (!upper) std::swap(first, last);
  for (; first < last; ++first) {
    const Atom& atom = atoms_[*first];
    if (search_.is_assigned(atom.below)) continue;
    search_.imply(atom.below.being(upper && !atom.is_equation), id_, 2 * literal.code() + (upper ? 1 : 0));
  }
}

bool ArithmeticTheory::restrict(Literal literal, const Atom& atom, bool upper) {
  const DeltaRational& limit = upper ? atom.upper : atom.lower;
  if (!simplex_.improves(atom.unknown, upper, limit)) return true;
  if (columns_[atom.unknown].atoms.size() > 1) imply_atoms(literal, atom.unknown, upper, limit);
  ++new_bounds_;
  return simplex_.restrict(atom.unknown, upper, limit, literal);
}

StepId ArithmeticTheory::assume(Literal literal) {
  const Atom& atom = atoms_[literal.variable()];
  if (atom.unknown == no_unknown) return no_step;
  const bool holds = atom.is_equation ? restrict(literal, atom, true)&& restrict(literal, atom, false)
                                      : restrict(literal, atom, literal == atom.below);
  return holds ? no_step : log_conflict();
}

StepId ArithmeticTheory::check_by_elimination() {
  std::vector<Inequality> system;
  premises_.clear();
  for (Unknown unknown = 0; unknown < simplex_.size(); ++unknown) {
    for (const bool upper : {true, false}) {
      const Simplex::Bound* bound = simplex_.bound(unknown, upper);
      if (bound == nullptr) continue;
      system.push_back({sum_of(*bound), !bound->limit.delta.is_zero()});
      premises_.push_back(premise(bound->reason, upper, 1));
    }
  }
  const std::vector<Rational> factors = refute_by_elimination(std::move(system), budget_);
  if (factors.empty()) return no_step;
  for (std::size_t i = 0; i < factors.size(); ++i) premises_[i].factor *= factors[i];
  std::erase_if(premises_, [](const Premise& premise) { return premise.factor.is_zero(); });
  return log_lemma();
}

StepId ArithmeticTheory::check() {
  constexpr std::size_t many_bounds = 256;
  if (new_bounds_ > std::max(many_bounds, simplex_.size() / 8)) {
    if (const StepId lemma = check_by_elimination(); lemma != no_step) return lemma;
  }
  if (!simplex_.solve()) return log_conflict();
  new_bounds_ = 0;
  return no_step;
}

StepId ArithmeticTheory::log_conflict() {
  premises_.clear();
  for (const auto& [bound, factor] : simplex_.conflict())
    premises_.push_back(premise(bound->reason, bound->is_upper, factor));
  return log_lemma();
}

StepId ArithmeticTheory::explain(Literal literal, std::uint32_t hint) {
  const bool upper = hint % 2 == 1;
  premises_ = {premise(Literal::from_code(hint / 2), upper, 1), premise(~literal, !upper, 1)};
  return log_lemma();
}

StepId ArithmeticTheory::log_lemma() {
  const auto first_factor = static_cast<std::uint32_t>(refutation_.factor_pool.size());
  lemma_.clear();
  for (Premise& premise : premises_) {
    lemma_.push_back(~premise.literal);
    refutation_.factor_pool.push_back(std::move(premise.factor));
  }
  return refutation_.add_leaf({Step::Kind::farkas, first_factor}, lemma_);
}

void ArithmeticTheory::backtrack(std::uint32_t level) {
  simplex_.undo(levels_[level]);
  levels_.resize(level);
  new_bounds_ = 0;
}

bool ArithmeticTheory::suggest(Variable variable, bool saved) {
  const Atom& atom = atoms_[variable];
  if (atom.unknown == no_unknown) return saved;
  const DeltaRational value = simplex_.value(atom.unknown);
  if (atom.is_equation) return value == atom.upper;
  if (value > atom.upper && value < atom.lower) return saved;
  return (value <= atom.upper) == atom.below.is_positive();
}

std::optional<ArithmeticTheory::Core> ArithmeticTheory::refute(Inequality inequality) {
  LinearSum& sum = inequality.sum;
  if (sum.is_constant()) return inequality.is_false() ? std::optional(Core()) : std::nullopt;
  const Rational content = sum.content();
  normalize(inequality, bank_.sort(sum.monomials[0].leaf) == smt::TermBank::int_sort);
  const bool upper = sum.monomials[0].factor.sign() > 0;
  if (!upper) sum.scale(-1);
  const Unknown unknown = unknown_of(sum.monomials);
  const DeltaRational limit{-sum.constant, inequality.is_strict ? (upper ? -1 : 1) : 0};
  const std::size_t before = simplex_.history();
  std::optional<Core> core;
  if (simplex_.improves(unknown, upper, limit) &&
      !(simplex_.restrict(unknown, upper, limit, {}) && simplex_.solve())) {
    core.emplace();
    Rational own_factor = 1;
    for (const auto& [bound, factor] : simplex_.conflict()) {
      if (bound->reason.is_none()) {
        own_factor = factor;
        continue;
      }
      LinearSum side = sum_of(*bound);
      side.scale(factor);
      core->emplace_back(refutation_.atoms[bound->reason.variable()], std::move(side));
    }
    for (auto& member : *core) member.second.scale(content / own_factor);
  }
  simplex_.undo(before);
  simplex_.solve();
  return core;
}

}  // namespace craigcert
