#pragma once

#include <vector>

#include "checker/smtlib/problem.hpp"
#include "checker/verdict/decoder.hpp"

namespace craigcert {

/// Colors and vectors split the cuts [first, last) here.
constexpr std::size_t middle_cut(std::size_t first, std::size_t last) { return first + (last - first) / 2; }

/// The tree whose parts, in post-order, have exactly these colors. Rejects if there is none.
smt::Tree decode_tree(lfsc::TermStore& store, const Constants& constants,
                      const std::vector<lfsc::Term>& colors);

/// The formula that a vector gives to one of `count` cuts.
lfsc::Term formula_at(const lfsc::TermStore& store, const Constants& constants, lfsc::Term vector,
                      std::size_t cut, std::size_t count);

}  // namespace craigcert
