#pragma once

#include "checker/syntax/keywords.hpp"
#include "checker/terms/scope.hpp"
#include "checker/terms/unifier.hpp"

namespace craigcert::lfsc {

/// The state that the type checker and the side-condition evaluator share.
struct Context {
  explicit Context(Budget& budget) : store(budget) {
    for (const std::string_view spelling : keyword::spellings) names.intern(spelling);
    scope.bind(keyword::type, {type, kind});
    scope.bind(keyword::integer, {integer, type});
    scope.bind(keyword::rational, {rational, type});
  }

  NamePool names;
  TermStore store;
  Substitution substitution{store};
  Unifier unifier{store, substitution};
  Scope scope;

  const Term kind = store.make_symbol(keyword::none, no_term, 0);
  const Term type = store.make_symbol(keyword::type, kind, 0);
  const Term integer = store.make_symbol(keyword::integer, type, 0);
  const Term rational = store.make_symbol(keyword::rational, type, 0);
};

}  // namespace craigcert::lfsc
