#include "checker/support/budget.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "checker/support/error.hpp"

namespace craigcert {
namespace {

constexpr std::int64_t poll_interval = 1 << 13;

std::size_t resident_bytes() {
  std::size_t virtual_pages = 0;
  std::size_t resident_pages = 0;
  if (!(std::ifstream("/proc/self/statm") >> virtual_pages >> resident_pages)) return peak_memory_bytes();
  return resident_pages * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

}  // namespace

void Budget::restart(Limits limits, double spent) {
  spent_ = spent;
  limits_ = std::move(limits);
  start_ = Clock::now();
  next_memory_poll_ = 0;
  until_poll_ = poll_interval;
  spare_units_ = INT64_MAX - poll_interval;
}

void Budget::poll() {
  const std::int64_t units = spare_units_ + until_poll_;
  until_poll_ = std::clamp<std::int64_t>(units, 0, poll_interval);
  spare_units_ = units - until_poll_;
  if (units < 0) exceed("resource limit: the allowed work has been done");
  if (limits_.stop.stop_requested()) exceed("interrupted");
  const double elapsed = seconds_since(start_);
  if (limits_.seconds > 0 && spent_ + elapsed > limits_.seconds) {
    std::ostringstream message;
    message << "timeout: the limit of " << limits_.seconds << " s was reached";
    exceed(message.str());
  }
  if (elapsed >= next_memory_poll_) {
    next_memory_poll_ = elapsed + 0.002;
    require_bytes(0);
  }
}

void Budget::require_bytes(std::size_t bytes) const {
  const auto fits = [&](std::size_t used) { return ((used + bytes) >> 20) < limits_.megabytes; };
  // The peak is the cheaper figure to get, and settles the usual case.
  if (limits_.megabytes == 0 || fits(peak_memory_bytes()) || fits(resident_bytes())) return;
  exceed("out of memory: the limit of " + std::to_string(limits_.megabytes) + " MB was reached");
}

std::size_t peak_memory_bytes() {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
}

}  // namespace craigcert
