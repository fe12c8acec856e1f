#pragma once

#include "checker/terms/messages.hpp"

namespace craigcert::lfsc {

/// The whole term. A large one names its shared subterms with `@`, so the text is linear in the DAG.
std::string print(Context& context, Term term);

}  // namespace craigcert::lfsc
