#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <stop_token>

namespace craigcert {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Zero means no limit.
struct Limits {
  double seconds = 0;
  std::size_t megabytes = 0;  ///< Resident memory of the whole process.
  std::stop_token stop{};
};

/// Enforces Limits. Every loop that input can prolong spends from it, and the clock is read only
/// once per few thousand units, so a unit should be well under a microsecond of work.
class Budget {
 public:
  explicit Budget(Limits limits = {}) { restart(std::move(limits)); }

  /// `spent` seconds of the time limit are gone already.
  void restart(Limits limits, double spent = 0);

  /// Until the next `restart`, only so many more units may be spent. Unlike time, they are the same in each
  /// run.
  void allow_units(std::int64_t units) {
    until_poll_ = 0;
    spare_units_ = units;
  }

  void spend(std::int64_t units = 1) {
    work_ += units;
    until_poll_ -= units;
    if (until_poll_ < 0) [[unlikely]]
      poll();
  }

  /// Throws a limit Fault if time, memory or the units have run out, or a stop is requested.
  void poll();

  /// All units ever spent.
  std::uint64_t work() const { return work_; }

  /// Refuses now an allocation that would pass the memory limit.
  void require_bytes(std::size_t bytes) const;

 private:
  Limits limits_;
  std::uint64_t work_ = 0;
  Clock::time_point start_;
  double spent_ = 0;
  double next_memory_poll_ = 0;
  std::int64_t until_poll_ = 0;
  std::int64_t spare_units_ = 0;  ///< Beyond those until the next poll.
};

std::size_t peak_memory_bytes();

}  // namespace craigcert
