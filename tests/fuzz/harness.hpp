#pragma once

#include <cstdint>
#include <string>

#include "checker/support/budget.hpp"
#include "checker/support/error.hpp"

namespace craigcert::testing {

inline const Limits fuzz_limits{.seconds = 0.25};

/// Any input may be refused with a Fault that can be shown. Every other way to fail is a finding.
template <typename Body>
int survive(const std::uint8_t* data, std::size_t size, Body body) {
  try {
    body(std::string(reinterpret_cast<const char*>(data), size));
  } catch (const Fault& fault) {
    if (fault.report().empty()) std::abort();
  }
  return 0;
}

}  // namespace craigcert::testing
