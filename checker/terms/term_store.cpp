#include "checker/terms/term_store.hpp"

#include <algorithm>
#include <array>

#include "checker/support/error.hpp"

namespace craigcert::lfsc {

TermStore::TermStore(Budget& budget) : budget_(budget), words_(region_.words()) {}

Term TermStore::make_symbol(Name name, Term type, std::uint32_t level) {
  if (level > max_level) exceed("more than " + std::to_string(max_level) + " binders are open");
  const Term symbol = allocate(header + 4);
  write_header(symbol, Kind::symbol, symbol, 0);
  words_[symbol + 1] |= level << level_shift;
  words_[symbol + header] = name;
  words_[symbol + header + 1] = type;
  marks(symbol) = 0;
  words_[symbol + header + 3] = symbol_count_++;
  return symbol;
}

Term TermStore::make_hole(std::uint32_t scope_level, std::uint32_t owner) {
  const Term hole = allocate(header + 4);
  write_header(hole, Kind::hole, no_term, 0);
  words_[hole] |= hole_flag;
  filling(hole) = no_term;
  scope(hole) = scope_level;
  words_[hole + header + 2] = owner;
  return hole;
}

Term TermStore::make_bound(std::uint32_t index) {
  if (index > max_index)
    exceed("a variable is used more than " + std::to_string(max_index) + " binders deep");
  return intern(Kind::bound, no_term, {&index, 1});
}

[[gnu::noinline]] std::int64_t TermStore::index_of_big(const Rational& value) {
  const auto [entry, added] = big_number_index_.emplace(value, big_numbers_.size());
  if (added) big_numbers_.push_back(value);
  return entry->second;
}

[[gnu::noinline]] Rational TermStore::big_number(std::int64_t index) const { return big_numbers_[index]; }

Term TermStore::make_pi(Term domain, Term body, bool dependent) {
  const Term pi = intern(Kind::pi, no_term, std::array{domain, body});
  if (!dependent || is_dependent(pi)) return pi;
  if (pi < saved_top_) flagged_since_checkpoint_.push_back(pi);
  words_[pi] |= dependent_flag;
  return pi;
}

Term TermStore::rebuild(Term term, Terms children) {
  if (kind(term) == Kind::pi) return make_pi(children[0], children[1], is_dependent(term));
  return intern(kind(term), no_term, children);
}

inline bool TermStore::is_made_of(Term candidate, Kind kind, Term head, Terms payload) const {
  if (this->head(candidate) != head || this->kind(candidate) != kind) return false;
  if (kind >= Kind::application && arity(candidate) != payload.size()) return false;
  for (std::uint32_t i = 0; i < payload.size(); ++i) {
    if (child(candidate, i) != payload[i]) return false;
  }
  return true;
}

Term TermStore::intern(Kind kind, Term head, Terms payload) {
  if (kind < Kind::application) return intern_in_table(kind, head, payload);
  Term& parent = first_parent(payload.back());
  if (const Term first = parent & ~more_parents; first != no_term && is_made_of(first, kind, head, payload))
    return first;
  // An older term must not refer to one that a collection or a rollback may free.
  if (parent == no_term && payload.back() >= generation_) {
    parent = create(kind, head, payload);
    ++outside_table_;
    return parent;
  }
  parent |= more_parents;
  return intern_in_table(kind, head, payload);
}

Term TermStore::intern_in_table(Kind kind, Term head, Terms payload) {
  std::uint64_t wide_hash = pair_key(head, static_cast<std::uint32_t>(kind));
  for (const Term word : payload) wide_hash = mix(wide_hash, word) * 5;
  const auto hash = static_cast<std::uint32_t>(wide_hash >> 32);
  const Term known =
      table_.find(hash, [&](Term candidate) { return is_made_of(candidate, kind, head, payload); });
  if (known != no_term) return known;
  const Term term = create(kind, head, payload);
  table_.insert(hash, term);
  return term;
}

Term TermStore::create(Kind kind, Term head, Terms payload) {
  if (payload.size() > max_arity) exceed("a term has more than " + std::to_string(max_arity) + " arguments");
  budget_.spend();
  const auto size = static_cast<std::uint32_t>(payload.size());
  const bool is_leaf = kind < Kind::application;
  const Term term = allocate(header + size);
  write_header(term, kind, head, is_leaf ? 0 : size);
  std::uint32_t flags = words_[head];
  std::uint32_t loosest = kind == Kind::bound ? payload[0] + 1 : loose(head);
  std::uint32_t innermost = level(head);
  for (std::uint32_t i = 0; i < size; ++i) {
    const Term part = payload[i];
    words_[term + header + i] = part;
    if (is_leaf) continue;
    const bool is_body = (kind == Kind::pi || kind == Kind::lambda) && i + 1 == size;
    flags |= words_[part];
    loosest = std::max(loosest, is_body && loose(part) > 0 ? loose(part) - 1 : loose(part));
    innermost = std::max(innermost, level(part));
  }
  words_[term] |= (flags & hole_flag) | loosest << loose_shift;
  words_[term + 1] |= innermost << level_shift;
  return term;
}

[[gnu::noinline]] Term TermStore::promote_young(Term root) {
  const auto copy_of = [&](Term young) -> Term& { return words_[young - 1]; };
  pending_.assign(1, root);
  while (!pending_.empty()) {
    const Term term = pending_.back();
    const std::size_t waiting = pending_.size();
    const std::span<Term> parts(young_arguments(term), arity(term));
    for (Term& part : parts) {
      if (!is_young(part)) continue;
      if (copy_of(part) == no_term) {
        pending_.push_back(part);
      } else {
        part = copy_of(part);
      }
    }
    if (pending_.size() > waiting) continue;
    pending_.pop_back();
    if (copy_of(term) != no_term) continue;
    copy_of(term) =
        intern(kind(term), head(term), is_number(term) ? Terms(parts.data(), number_words) : parts);
  }
  return copy_of(root);
}

}  // namespace craigcert::lfsc
