#include "lifter/interpolation/lifting/farkas_splitting.hpp"

#include <algorithm>

namespace craigcert {

const FarkasSplitting::Form& FarkasSplitting::form_of(const Summand& summand) {
  const smt::Term atom = atoms_.formula(summand.literal);
  const bool holds =
      bank_.op(atom) == smt::Op::equal ? summand.factor.sign() > 0 : !summand.literal.is_positive();
  const auto [entry, is_new] = forms_.try_emplace(pair_key(atom, holds ? 1 : 0));
  if (is_new) entry->second = {linearizer_.inequality(atom, holds), linearizer_.certificate_scale(atom)};
  return entry->second;
}

Inequality FarkasSplitting::add_up(std::span<const Summand> summands) {
  SumBuilder total;
  bool is_strict = false;
  for (const Summand& summand : summands) {
    const Inequality& inequality = form_of(summand).inequality;
    total.add(inequality.sum, summand.factor.abs());
    is_strict = is_strict || inequality.is_strict;
  }
  return {total.finish(), is_strict};
}

/// The checker's running sum is a list. Following shared leaves from summand to summand keeps it short.
void FarkasSplitting::order(std::vector<Summand>& summands) {
  constexpr std::size_t too_few_to_matter = 16;
  if (summands.size() <= too_few_to_matter) return;
  Map<smt::Term, std::vector<std::size_t>> users;
  for (std::size_t i = 0; i < summands.size(); ++i) {
    for (const Monomial& monomial : form_of(summands[i]).inequality.sum.monomials)
      users[monomial.leaf].push_back(i);
  }
  std::vector<Summand> ordered;
  std::vector<bool> is_taken(summands.size());
  std::vector<std::size_t> todo;
  for (std::size_t i = summands.size(); i-- > 0;) todo.push_back(i);
  while (!todo.empty()) {
    const std::size_t next = todo.back();
    todo.pop_back();
    if (is_taken[next]) continue;
    is_taken[next] = true;
    ordered.push_back(summands[next]);
    for (const Monomial& monomial : form_of(summands[next]).inequality.sum.monomials) {
      for (const std::size_t user : std::exchange(users[monomial.leaf], {})) todo.push_back(user);
    }
  }
  summands = std::move(ordered);
}

ClauseWriter::Id FarkasSplitting::write(Part part, std::vector<Summand>& summands) {
  order(summands);
  clause_.clear();
  factors_.clear();
  Rational common;
  for (const Summand& summand : summands) {
    clause_.push_back(summand.literal);
    factors_.push_back(summand.factor / form_of(summand).scale);
    common = gcd(common, factors_.back());
  }
  for (Rational& factor : factors_) factor /= common;
  return writer_.farkas(atoms_.stated(part), factors_, clause_);
}

ClauseWriter::Id FarkasSplitting::lift(Literals clause, std::span<const Rational> factors) {
  // Latest part first, so that the next ones to add up are at the back.
  std::vector<Summand> pending;
  for (std::size_t i = 0; i < clause.size(); ++i)
    pending.push_back({clause[i], factors[i], atoms_.anchor(clause[i])});
  const auto by_later_part = [](const Summand& a, const Summand& b) { return a.part > b.part; };
  std::stable_sort(pending.begin(), pending.end(), by_later_part);
  Rational gift;
  if (pending.front().part != pending.back().part && !strength_.slack.is_zero())
    gift = add_up(pending).sum.constant * strength_.slack;

  std::vector<Link> links;
  std::vector<Summand> group;
  for (bool is_first = true;; is_first = false) {
    const Part part = pending.back().part;
    for (group.clear(); !pending.empty() && pending.back().part == part; pending.pop_back())
      group.push_back(std::move(pending.back()));
    if (pending.empty()) break;
    Inequality sum = add_up(group);
    if (sum.sum.is_constant()) {
      if (sum.is_false()) break;
      continue;
    }
    const Part target = vocabulary_.common_ancestor(part, pending.back().part);
    Summand carried = group[0];
    // The slack is given away once, by the first partial sum; the later ones contain it.
    const bool is_weakened = is_first && !gift.is_zero();
    if (is_weakened || group.size() > 1 ||
        !vocabulary_.holds(vocabulary_.of(atoms_.formula(carried.literal)), target)) {
      if (is_weakened) {
        sum.sum.constant -= gift;
        sum.is_strict = strength_.slack == 1 && !add_up(pending).is_strict;
      }
      carried = {Literal(atoms_.link(linearizer_.atom_of(sum), part), false), sum.sum.content(), part};
      group.push_back({~carried.literal, carried.factor, part});
      links.push_back({write(part, group), ~carried.literal});
    }
    carried.part = target;
    pending.insert(std::upper_bound(pending.begin(), pending.end(), carried, by_later_part),
                   std::move(carried));
  }
  links.push_back({write(group[0].part, group), {}});
  std::reverse(links.begin(), links.end());
  return chains_.write(links);
}

}  // namespace craigcert
