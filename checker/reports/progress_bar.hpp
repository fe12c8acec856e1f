#pragma once

#include <unistd.h>

#include <iostream>
#include <string>

#include "checker/support/budget.hpp"

namespace craigcert::cli {

/// Appears on standard error if that is a terminal and the work takes a while, and leaves no trace.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { erase(); }

  void show(std::size_t done, std::size_t total) {
    if (!on_terminal_ || seconds_since(start_) < next_drawing_) return;
    next_drawing_ = seconds_since(start_) + 0.1;
    constexpr std::size_t width = 40;
    const std::size_t filled = done * width / total;
    std::cerr << "\r[" + std::string(filled, '#') + std::string(width - filled, ' ') + "] " +
                     std::to_string(done * 100 / total) + "%";
    is_drawn_ = true;
  }

  void erase() {
    if (is_drawn_) std::cerr << "\r\033[K";
    is_drawn_ = false;
  }

 private:
  bool on_terminal_ = ::isatty(STDERR_FILENO) != 0;
  Clock::time_point start_ = Clock::now();
  double next_drawing_ = 0.5;
  bool is_drawn_ = false;
};

}  // namespace craigcert::cli
