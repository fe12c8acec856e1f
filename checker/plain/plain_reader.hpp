#pragma once

#include "checker/kernel/kernel.hpp"

namespace craigcert::lfsc {

/// Runs a file with any of LFSC's commands, and returns how many were checks. `output` gets the values of
/// ascription holes and "success" for each, and the result of each `run`. No line can pass for `certified`.
std::size_t read_plain(Kernel& kernel, const Source& source, const LineSink& output);

}  // namespace craigcert::lfsc
