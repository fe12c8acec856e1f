#pragma once

#include <string>

#include "checker/terms/context.hpp"

namespace craigcert::lfsc {

/// The whole term. A large one names its shared subterms with `@`, so the text is linear in the DAG.
std::string print(Context& context, Term term);

/// At most a line of the term, for messages.
std::string sketch(Context& context, Term term);

/// Indented lines that show two types, and the first place where they differ.
std::string contrast(Context& context, Term expected, Term actual);

}  // namespace craigcert::lfsc
