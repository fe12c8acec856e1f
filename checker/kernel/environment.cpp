#include "checker/kernel/environment.hpp"

#include <array>

namespace craigcert::lfsc {

Term Environment::refresh(std::uint32_t position) {
  Term& slot = slots_[position];
  if (is_empty(slot)) slot = store_.make_hole(slot & ~empty_bit, position);
  return slot = context_.substitution.resolve(slot);
}

Term Environment::instantiate(Closure closure, int& allowance) {
  const Term pattern = closure.pattern;
  if (store_.loose(pattern) == 0) return context_.substitution.resolve(pattern);
  if (store_.kind(pattern) == Kind::bound) return value(position_of(closure));
  std::array<Term, 8> arguments;
  const std::uint32_t arity = store_.arity(pattern);
  if (!is_rigid(pattern) || arity > arguments.size() || --allowance < 0) return instantiate_large(closure);
  for (std::uint32_t i = 0; i < arity; ++i) {
    arguments[i] = instantiate({store_.child(pattern, i), closure.end}, allowance);
  }
  return store_.make_application(store_.head(pattern), {arguments.data(), arity});
}

Term Environment::instantiate_large(Closure closure) {
  const std::uint32_t count = store_.loose(closure.pattern);
  for (std::uint32_t position = closure.end - count; position < closure.end; ++position) value(position);
  const Terms values(slots_.data() + closure.end - count, count);
  return context_.substitution.resolve(context_.substitution.instantiate(closure.pattern, values));
}

Unified Environment::match(Closure expected, Closure actual, int& allowance) {
  if (names_empty_slot(expected)) return fill(position_of(expected), actual);
  if (store_.kind(expected.pattern) == Kind::bound) expected.pattern = value(position_of(expected));
  if (names_empty_slot(actual) && store_.kind(expected.pattern) != Kind::hole) {
    return fill(position_of(actual), expected);
  }
  if (store_.kind(actual.pattern) == Kind::bound) actual.pattern = value(position_of(actual));
  const bool both_closed = store_.loose(expected.pattern) == 0 && store_.loose(actual.pattern) == 0;
  if (both_closed) return context_.unifier.unify(expected.pattern, actual.pattern);
  const std::uint32_t arity = store_.arity(expected.pattern);
  if (!is_rigid(expected.pattern) || store_.head(expected.pattern) != store_.head(actual.pattern) ||
      arity != store_.arity(actual.pattern) || --allowance < 0) {
    const Term wanted = instantiate(expected);
    return context_.unifier.unify(wanted, instantiate(actual));
  }
  for (std::uint32_t i = 0; i < arity; ++i) {
    const Unified outcome = match({store_.child(expected.pattern, i), expected.end},
                                  {store_.child(actual.pattern, i), actual.end}, allowance);
    if (outcome != Unified::yes) return outcome;
  }
  return Unified::yes;
}

Unified Environment::fill(std::uint32_t position, Closure source) {
  const Term term = instantiate(source);
  Term& slot = slots_[position];
  // Instantiating turns the slot into a hole if the source mentions it.
  if (!is_empty(slot)) return context_.unifier.unify(slot, term);
  const Unified outcome = context_.unifier.admit(term, slot & ~empty_bit);
  if (outcome == Unified::yes) slot = term;
  return outcome;
}

}  // namespace craigcert::lfsc
