// How the term store gets its memory back: by marking and sweeping during a proof, and by rollback after it.
#include "checker/terms/term_store.hpp"

namespace craigcert::lfsc {
namespace {

/// Small enough for the terms and their table to stay in the processor's cache.
constexpr std::int64_t words_between_collections = 1 << 18;

}  // namespace

void TermStore::next_gap(std::uint32_t size) {
  while (!gaps_.empty()) {
    gap_ = gaps_.back();
    gaps_.pop_back();
    if (gap_.last - gap_.first >= size) return;
  }
  constexpr std::uint32_t fresh_words = 2 * (header + max_arity);
  region_.extend(top_, top_ + fresh_words);
  gap_ = {top_, top_ + fresh_words};
  top_ = gap_.last;
}

void TermStore::start_generation() {
  if (gap_.last == top_) top_ = gap_.first;
  gap_ = {};
  gaps_.clear();
  generation_ = top_;
  words_until_collection_ = words_between_collections + static_cast<std::int64_t>(table_.size());
}

std::uint32_t TermStore::size_of(Term term) const {
  if (kind(term) >= Kind::application) return header + arity(term);
  return header + (kind(term) == Kind::bound ? 1 : 4);
}

void TermStore::begin_collection() {
  pending_.clear();  // A promotion that was cut short leaves its work there.
  is_live_.clear();
  is_live_.resize(top_ - generation_);
}

void TermStore::mark(Term root) {
  const auto visit = [&](Term term) {
    if (term >= generation_ && !is_live_.test_set(term - generation_)) pending_.push_back(term);
  };
  for (visit(root); !pending_.empty();) {
    const Term term = pending_.back();
    pending_.pop_back();
    visit(head(term));
    for (const Term part : children(term)) visit(part);
    if (kind(term) == Kind::symbol) visit(type_of(term));
    if (kind(term) == Kind::hole) visit(filling(term));
  }
}

void TermStore::end_collection() {
  table_.retain([&](Term term) { return term < generation_ || is_live_[term - generation_]; });
  gap_ = {};
  gaps_.clear();
  Term free = generation_;
  std::int64_t live_words = 0;
  outside_table_ = saved_outside_table_;
  for (std::size_t bit = is_live_.find_first(); bit < is_live_.size(); bit = is_live_.find_next(bit)) {
    const Term term = generation_ + static_cast<Term>(bit);
    if (term - free > header) gaps_.push_back({free, term});
    free = term + size_of(term);
    live_words += size_of(term);
    const Term parent = first_parent(term) & ~more_parents;
    if (parent != no_term && !is_live_[parent - generation_]) first_parent(term) &= more_parents;
    outside_table_ += (first_parent(term) & ~more_parents) != no_term ? 1 : 0;
  }
  top_ = free;
  words_until_collection_ = words_between_collections + live_words + static_cast<std::int64_t>(table_.size());
}

void TermStore::checkpoint() {
  start_generation();
  saved_top_ = top_;
  saved_table_ = table_;
  saved_outside_table_ = outside_table_;
  saved_big_numbers_ = big_numbers_.size();
  saved_symbol_count_ = symbol_count_;
  flagged_since_checkpoint_.clear();
}

void TermStore::rollback() {
  region_.release(saved_top_, top_);
  top_ = saved_top_;
  gap_ = {};
  table_ = HandleTable(saved_table_);
  outside_table_ = saved_outside_table_;
  start_generation();
  symbol_count_ = saved_symbol_count_;
  for (const Term pi : std::exchange(flagged_since_checkpoint_, {})) words_[pi] &= ~dependent_flag;
  for (; big_numbers_.size() > saved_big_numbers_; big_numbers_.pop_back())
    big_number_index_.erase(big_numbers_.back());
  clear_young();
}

}  // namespace craigcert::lfsc
