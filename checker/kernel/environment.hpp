#pragma once

#include <vector>

#include "checker/terms/context.hpp"

namespace craigcert::lfsc {

/// A term whose de Bruijn indices count back from position `end` of the Environment.
struct Closure {
  Term pattern = no_term;
  std::uint32_t end = 0;
};

/// The arguments of the applications that are being checked. A rule's type is matched through them
/// and never copied. A `_` is only an empty slot, until some term has to mention it.
class Environment {
 public:
  explicit Environment(Context& context) : context_(context), store_(context.store) {}

  std::uint32_t size() const { return static_cast<std::uint32_t>(slots_.size()); }
  /// no_term stands for an argument that no type mentions.
  void push(Term value) { slots_.push_back(value); }
  void push_empty(std::uint32_t level) { slots_.push_back(empty_bit | level); }
  void truncate(std::uint32_t size) { slots_.resize(size); }
  Closure close(Term pattern) const { return {pattern, size()}; }

  /// The slot's term, with its filled holes resolved.
  Term value(std::uint32_t position) {
    const Term slot = slots_[position];
    return is_empty(slot) || store_.has_hole(slot) ? refresh(position) : slot;
  }
  /// Whether the slot began as a `_` and nothing has filled it.
  bool is_unfilled(std::uint32_t position) const {
    const Term slot = slots_[position];
    return is_empty(slot) || (store_.kind(slot) == Kind::hole && store_.owner(slot) == position &&
                              store_.filling(slot) == no_term);
  }

  Term instantiate(Closure closure) {
    int allowance = shortcut_size;
    return instantiate(closure, allowance);
  }

  Unified match(Closure expected, Closure actual) {
    int allowance = shortcut_size;
    return match(expected, actual, allowance);
  }

  template <typename Visit>
  void for_each_term(Visit visit) const {
    for (const Term slot : slots_) {
      if (!is_empty(slot)) visit(slot);
    }
  }

 private:
  static constexpr Term empty_bit = 1U << 31;
  /// Patterns up to this size are handled by plain recursion; larger ones by the general algorithms.
  static constexpr int shortcut_size = 48;

  static bool is_empty(Term slot) { return (slot & empty_bit) != 0; }
  std::uint32_t position_of(Closure variable) const { return variable.end - store_.loose(variable.pattern); }
  bool names_empty_slot(Closure closure) const {
    return store_.kind(closure.pattern) == Kind::bound && is_empty(slots_[position_of(closure)]);
  }
  bool is_rigid(Term term) const {
    return store_.kind(term) == Kind::application && store_.kind(store_.head(term)) == Kind::symbol;
  }

  Term refresh(std::uint32_t position);
  Term instantiate(Closure closure, int& allowance);
  Term instantiate_large(Closure closure);
  Unified match(Closure expected, Closure actual, int& allowance);
  Unified fill(std::uint32_t position, Closure source);

  Context& context_;
  TermStore& store_;
  std::vector<Term> slots_;
};

}  // namespace craigcert::lfsc
