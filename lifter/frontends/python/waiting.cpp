#include "lifter/frontends/python/waiting.hpp"

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <atomic>
#include <future>
#include <list>
#include <mutex>
#include <thread>

namespace craigcert::python {
namespace {

constexpr std::chrono::milliseconds listening_interval(20);

/// The work that is running in this process.
class Jobs {
 public:
  using Interrupt = const std::function<void()>*;

  /// Never destroyed, because threads may outlive the statics.
  static Jobs& all() {
    static Jobs* const jobs = new Jobs;
    return *jobs;
  }

  void run(const std::function<void()>& work, Interrupt interrupt) {
    const Entry entry(*this, interrupt);
    if (!is_closed_) work();
  }

  void close() {
    is_closed_ = true;
    for (;; std::this_thread::sleep_for(listening_interval)) {
      const std::lock_guard lock(mutex_);
      // The child of a fork inherits the entries, but not their threads.
      std::erase_if(running_, [](const Job& job) { return job.process != getpid(); });
      if (running_.empty()) return;
      for (const Job& job : running_) (*job.interrupt)();
    }
  }

 private:
  struct Job {
    Interrupt interrupt;
    pid_t process;
  };

  struct Entry {
    Entry(Jobs& owner, Interrupt interrupt) : jobs(owner) {
      const std::lock_guard lock(jobs.mutex_);
      position = jobs.running_.insert(jobs.running_.end(), {interrupt, getpid()});
    }
    Entry(const Entry&) = delete;
    ~Entry() {
      const std::lock_guard lock(jobs.mutex_);
      jobs.running_.erase(position);
    }

    Jobs& jobs;
    std::list<Job>::iterator position;
  };

  std::mutex mutex_;
  std::list<Job> running_;
  std::atomic<bool> is_closed_ = false;
};

bool ends_soon(const std::future<void>& result) {
  PyThreadState* const thread = PyEval_SaveThread();
  const bool has_ended = result.wait_for(listening_interval) == std::future_status::ready;
  try {
    PyEval_RestoreThread(thread);
  } catch (...) {
    // An interpreter that is ending unwinds its daemon threads here, and no destructor above is safe then.
    for (;;) pause();
  }
  return has_ended;
}

}  // namespace

void run_released(const std::function<void()>& work, const std::function<void()>& interrupt) {
  std::future<void> result = std::async(std::launch::async, [&] { Jobs::all().run(work, &interrupt); });
  while (!ends_soon(result)) {
    if (PyErr_CheckSignals() == 0) continue;
    const pybind11::error_already_set raised;
    // Again and again, because a request that comes before the call has begun is lost.
    do {
      interrupt();
    } while (!ends_soon(result));
    throw raised;
  }
  result.get();
}

void stop_work_at_exit() {
  Py_AtExit([] { Jobs::all().close(); });
}

}  // namespace craigcert::python
