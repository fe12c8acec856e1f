#pragma once

#include <map>
#include <string>

#include "lifter/interpolation/engines/interpolator.hpp"

namespace craigcert {

/// Totals over the queries of a run.
struct Statistics {
  std::size_t queries = 0;
  std::size_t certificate_bytes = 0;
  std::size_t interpolant_nodes = 0;
  std::map<Route, std::size_t> routes;

  /// Calls `line` with the name and the value of each figure.
  template <typename Line>
  void list(const PhaseTimes& times, Line line) const {
    line("read seconds", times.read);
    line("solve seconds", times.solve);
    line("lift seconds", times.lift);
    line("check seconds", times.check);
    line("queries", queries);
    line("certificate bytes", certificate_bytes);
    line("interpolant nodes", interpolant_nodes);
    for (const auto& [route, count] : routes) line("route " + std::string(describe(route)), count);
    line("peak memory MB", peak_memory_bytes() >> 20);
  }

  /// Lines of the form "name: value".
  std::string report(const PhaseTimes& times) const {
    std::string text;
    list(times,
         [&](const std::string& name, auto value) { text += name + ": " + std::to_string(value) + "\n"; });
    return text;
  }
};

}  // namespace craigcert
