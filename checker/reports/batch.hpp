#pragma once

#include "checker/cli/options.hpp"

namespace craigcert::cli {

/// For --each. Returns the exit code.
int check_each(const Options& options);

}  // namespace craigcert::cli
