#include "checker/terms/substitution.hpp"

#include <boost/container/small_vector.hpp>

#include "checker/support/error.hpp"
#include "checker/support/nesting_guard.hpp"

namespace craigcert::lfsc {
namespace {

/// One reduction starts another only for a variable of a lower type, so this bounds the order of types.
constexpr unsigned max_reduction_depth = 200;

}  // namespace

/// Rebuilds `root` bottom-up. `replace(term, binders)` gives a term's result, or no_term to descend;
/// to descend into a hole is to descend into its filling.
template <typename Replace>
Term Substitution::rewrite(Term root, Replace replace) {
  if (const Term direct = replace(root, 0); direct != no_term) return direct;
  struct Visit {
    Term term;
    std::uint32_t binders;
    std::uint32_t next_part;
  };
  boost::container::small_vector<Visit, 16> visits{{root, 0, 0}};
  boost::container::small_vector<Term, 32> results;
  Map<std::uint64_t, Term> done;
  constexpr std::size_t too_few_to_remember = 24;
  std::size_t rebuilt = 0;
  while (!visits.empty()) {
    store_.budget().spend();
    const auto [term, binders, index] = visits.back();
    const Kind kind = store_.kind(term);
    const std::uint32_t leading = kind == Kind::application || kind == Kind::hole ? 1 : 0;
    const std::uint32_t count = leading + store_.arity(term);
    if (index < count) {
      ++visits.back().next_part;
      const Term first = kind == Kind::hole ? store_.filling(term) : store_.head(term);
      const Term part = index < leading ? first : store_.child(term, index - leading);
      const bool is_body = (kind == Kind::pi || kind == Kind::lambda) && index + 1 == count;
      const std::uint32_t inner = binders + (is_body ? 1 : 0);
      if (const Term result = replace(part, inner); result != no_term) {
        results.push_back(result);
      } else if (const auto known = done.find(pair_key(part, inner)); known != done.end()) {
        results.push_back(known->second);
      } else {
        visits.push_back({part, inner, 0});
      }
      continue;
    }
    const Terms parts(results.data() + results.size() - count, count);
    const Term result = leading == 1 ? apply(parts[0], parts.subspan(1)) : store_.rebuild(term, parts);
    results.erase(results.end() - count, results.end());
    results.push_back(result);
    visits.pop_back();
    if (++rebuilt > too_few_to_remember) done.emplace(pair_key(term, binders), result);
  }
  return results.back();
}

Term Substitution::shift(Term term, std::uint32_t distance) {
  if (distance == 0) return term;
  return rewrite(term, [&](Term part, std::uint32_t binders) {
    if (store_.loose(part) <= binders) return part;
    return store_.kind(part) == Kind::bound ? store_.make_bound(store_.loose(part) - 1 + distance) : no_term;
  });
}

Term Substitution::instantiate(Term body, Terms values) {
  const auto count = static_cast<std::uint32_t>(values.size());
  return rewrite(body, [&](Term part, std::uint32_t binders) {
    if (store_.loose(part) <= binders) return part;
    if (store_.kind(part) != Kind::bound) return no_term;
    const std::uint32_t index = store_.loose(part) - 1;
    if (index - binders >= count) return store_.make_bound(index - count);
    return shift(values[count - 1 - (index - binders)], binders);
  });
}

Term Substitution::apply(Term function, Terms arguments) {
  if (arguments.empty()) return function;
  if (store_.kind(function) == Kind::application) {
    const Terms first = store_.children(function);
    boost::container::small_vector<Term, 8> all(first.begin(), first.end());
    all.insert(all.end(), arguments.begin(), arguments.end());
    return store_.make_application(store_.head(function), {all.data(), all.size()});
  }
  if (store_.kind(function) != Kind::lambda) return store_.make_application(function, arguments);
  const NestingGuard guard(reduction_depth_, max_reduction_depth, "beta reductions");
  std::size_t taken = 0;
  for (; taken < arguments.size() && store_.kind(function) == Kind::lambda; ++taken) {
    function = store_.child(function, 0);
  }
  return apply(instantiate(function, arguments.first(taken)), arguments.subspan(taken));
}

Term Substitution::abstract(Term body, Term variable) {
  const std::uint32_t level = store_.level(variable);
  return rewrite(resolve(body), [&](Term part, std::uint32_t binders) {
    if (part == variable) return store_.make_bound(binders);
    if (store_.kind(part) == Kind::hole) store_.scope(part) = std::min(store_.scope(part), level - 1);
    const bool untouched = store_.level(part) < level && !store_.has_hole(part);
    return untouched || store_.arity(part) == 0 ? part : no_term;
  });
}

Term Substitution::follow(Term term) {
  const auto is_filled = [&](Term part) {
    return store_.kind(part) == Kind::hole && store_.filling(part) != no_term;
  };
  Term end = term;
  while (is_filled(end)) end = store_.filling(end);
  while (term != end) term = std::exchange(store_.filling(term), end);
  return end;
}

Term Substitution::resolve_holes(Term term) {
  const Term result = rewrite(follow(term), [&](Term part, std::uint32_t /*binders*/) {
    if (!store_.has_hole(part)) return part;
    if (store_.kind(part) != Kind::hole) return no_term;
    const Term end = follow(part);
    return store_.has_hole(end) && store_.kind(end) != Kind::hole ? no_term : end;
  });
  if (result != term && store_.kind(term) == Kind::hole) store_.filling(term) = result;
  return result;
}

}  // namespace craigcert::lfsc
