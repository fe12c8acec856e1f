#pragma once

#include <string>
#include <vector>

#include "checker/smtlib/script.hpp"
#include "checker/support/source.hpp"

namespace craigcert {

/// A command of an Alethe proof. Its rule's name and arguments are not kept: they are only hints.
struct AletheStep {
  enum class Kind : std::uint8_t {
    assumption,        ///< Of the problem.
    local_assumption,  ///< Of a subproof.
    inference,
    subproof,  ///< Its premises are the subproof's last step and then its assumptions.
  };

  std::string name;
  Place place;
  Kind kind = Kind::inference;
  bool is_inner = false;  ///< It stands inside a subproof.
  /// False if its clause has one of the producer's own operators or skolems.
  bool is_readable = true;
  /// cvc5 marks a lemma that it gives no proof for. It may be one that only keeps the problem satisfiable.
  bool is_unproved_lemma = false;
  std::vector<smt::Term> clause;
  std::vector<std::uint32_t> premises;
};

/// Reads a proof as cvc5 or veriT prints it, with the script's declarations.
std::vector<AletheStep> read_alethe(const Source& proof, smt::Script& script, Budget& budget);

}  // namespace craigcert
