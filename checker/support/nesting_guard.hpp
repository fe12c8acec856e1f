#pragma once

#include <string>

#include "checker/support/error.hpp"

namespace craigcert {

/// Bounds one of the few recursions that use the C++ stack.
class NestingGuard {
 public:
  NestingGuard(unsigned& depth, unsigned limit, const char* what) : depth_(depth) {
    if (depth_ >= limit) exceed(std::string(what) + " nest more than " + std::to_string(limit) + " deep");
    ++depth_;
  }
  NestingGuard(const NestingGuard&) = delete;
  NestingGuard& operator=(const NestingGuard&) = delete;
  ~NestingGuard() { --depth_; }

 private:
  unsigned& depth_;
};

}  // namespace craigcert
