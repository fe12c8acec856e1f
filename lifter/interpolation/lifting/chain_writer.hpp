#pragma once

#include <vector>

#include "lifter/interpolation/lifting/atom_table.hpp"

namespace craigcert {

/// Replays resolution chains on the clauses as they were really written, which may be stronger than the
/// solver's, and orders each chain so that its partial interpolants stay small.
class ChainWriter {
 public:
  using Id = ClauseWriter::Id;

  ChainWriter(ClauseWriter& writer, const AtomTable& atoms, Budget& budget)
      : writer_(writer), atoms_(atoms), budget_(budget) {}

  /// The links' premises are clauses of the writer. A link whose pivot is not needed is left out.
  Id write(std::span<const Link> links);

 private:
  void replay(std::span<const Link> links);
  void gather(Id clause, Literal pivot);
  void reorder();

  ClauseWriter& writer_;
  const AtomTable& atoms_;
  Budget& budget_;
  std::vector<std::uint8_t> is_present_;  ///< By literal: in the running resolvent.
  Clause seen_;
  std::vector<Link> used_;
  std::vector<Id> premises_;
  std::vector<std::uint32_t> resolver_;  ///< By literal: the position of the link that resolves it, or 0.
  std::vector<std::uint32_t> waiting_;   ///< By link: premises still to come that bring in its literal.
  std::vector<std::uint32_t> ready_;
  std::vector<std::vector<std::uint32_t>> ready_by_home_;
  Map<std::vector<Id>, Id> written_;
};

}  // namespace craigcert
