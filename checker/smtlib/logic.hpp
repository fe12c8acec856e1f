#pragma once

#include <string_view>

#include "checker/smtlib/names.hpp"

namespace craigcert::smt {

/// The supported theories that a logic has. They decide the sort of a numeral, and which names are taken.
struct Logic {
  bool has_integers = true;
  bool has_reals = true;
  bool has_arrays = true;
  bool names_words = false;  ///< Bit-vectors are read under any logic, but their names are taken only then.

  /// Any name will do. One that does not follow SMT-LIB's scheme has every theory.
  static Logic named(std::string_view name);

  bool includes(Theory theory) const;
  bool operator==(const Logic&) const = default;
};

}  // namespace craigcert::smt
