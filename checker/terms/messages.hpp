// What a rejection says of terms. No verdict depends on it, so it is written in checker/diagnostics.
#pragma once

#include <string>

#include "checker/terms/context.hpp"

namespace craigcert::lfsc {

/// At most a line of the term, for messages.
std::string sketch(Context& context, Term term);

/// Indented lines that show two types, and the first place where they differ.
std::string contrast(Context& context, Term expected, Term actual);

}  // namespace craigcert::lfsc
