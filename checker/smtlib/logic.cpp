#include "checker/smtlib/logic.hpp"

#include <algorithm>

namespace craigcert::smt {

Logic Logic::named(std::string_view name) {
  const auto skips = [&](std::initializer_list<std::string_view> prefixes) {
    const auto* found = std::ranges::find_if(prefixes, [&](auto prefix) { return name.starts_with(prefix); });
    if (found != prefixes.end()) name.remove_prefix(found->size());
    return found != prefixes.end();
  };
  skips({"QF_"});
  Logic logic;
  logic.has_arrays = skips({"AX", "A"});
  logic.names_words = name.find("BV") != std::string_view::npos;
  while (skips({"UF", "BOOL", "BV", "DT"})) {
  }
  const bool has_both = skips({"LIRA", "NIRA"});
  logic.has_integers = has_both || skips({"LIA", "NIA", "IDL", "UTVPI"});
  logic.has_reals = has_both || skips({"LRA", "NRA", "RDL"});
  return name.empty() ? logic : Logic{};
}

bool Logic::includes(Theory theory) const {
  switch (theory) {
    case Theory::arithmetic: return has_integers || has_reals;
    case Theory::integers: return has_integers;
    case Theory::reals: return has_reals;
    case Theory::arrays: return has_arrays;
    default: return true;
  }
}

}  // namespace craigcert::smt
