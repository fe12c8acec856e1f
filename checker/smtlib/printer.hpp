#pragma once

#include <string>

#include "checker/smtlib/problem.hpp"

namespace craigcert::smt {

/// With `let`, a text is linear in the DAG. Without, it can be exponential.
enum class Sharing : std::uint8_t { by_let, none };

/// The term on one line, with nested `and`, `or` and `+` flattened.
std::string print(const TermBank& bank, Term term, Sharing sharing = Sharing::by_let);

/// "(term term ...)".
/// The start of a term, quoted for a message.
std::string sketch(const TermBank& bank, Term term);
std::string print_list(const TermBank& bank, Terms terms, Sharing sharing = Sharing::by_let);

/// How many distinct subterms the printed terms have.
std::size_t printed_size(const TermBank& bank, Terms terms);

/// A prefix for new names, with which no symbol among `terms` starts.
std::string unused_prefix(const TermBank& bank, Terms terms, std::string prefix);

std::string print_number(const Rational& value, Sort sort);

}  // namespace craigcert::smt
