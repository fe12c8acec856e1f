#pragma once

#include <string>

#include "lifter/interpolation/lifting/coloring.hpp"

namespace craigcert {

/// The paths that a coloring used, in the DOT language. `denier` is the part that has the false equation.
std::string draw_graph(const smt::TermBank& bank, Vocabulary& vocabulary, const CongruenceGraph& graph,
                       Coloring& coloring, Part denier);

}  // namespace craigcert
