// Long calls run on a thread of their own, so that the caller's thread can listen for Ctrl-C.
#pragma once

#include <functional>

namespace craigcert::python {

/// Runs `work`, which must not touch Python, without the interpreter's lock. If a signal handler raises an
/// exception, it calls `interrupt` until the work has ended, and then passes that exception on.
void run_released(const std::function<void()>& work, const std::function<void()>& interrupt);

/// Has the end of the interpreter interrupt all work and wait for it, since a daemon thread's work would
/// otherwise run on while the library's statics are destroyed.
void stop_work_at_exit();

}  // namespace craigcert::python
