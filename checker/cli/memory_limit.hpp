#pragma once

#include <cstddef>

namespace craigcert::cli {

/// From now on, `new` throws a limit Fault rather than take the process past so many megabytes; 0 means none.
/// A Budget looks only now and then, and one table that doubles in between can overshoot by far.
void hold_memory_to(std::size_t megabytes);

}  // namespace craigcert::cli
