#pragma once

#include <functional>
#include <vector>

#include "checker/support/containers.hpp"
#include "lifter/certificate/text.hpp"

namespace craigcert {

/// Writes the sorts, symbols and terms that a certificate mentions. A term is named if the proof mentions it
/// or it has two parents, and is otherwise written where it is used.
class TermWriter {
 public:
  using ColorOf = std::function<std::string_view(smt::Symbol)>;

  TermWriter(const smt::TermBank& bank, const std::vector<bool>& mentions, Text& out, ColorOf color_of)
      : bank_(bank), mentions_(mentions), out_(out), color_of_(std::move(color_of)) {}

  /// Leaves its binders open.
  void write();

 private:
  /// What is still to be written of a term: a subterm, or text.
  struct Piece {
    smt::Term term;
    std::string_view text;
  };

  void count_parents();
  void write_sort(smt::Sort sort);
  void write_symbol(smt::Symbol symbol);
  void write_term(smt::Term root);
  void open_term(smt::Term term);
  void open_application(smt::Term term);
  void write_number(smt::Term term);

  const smt::TermBank& bank_;
  const std::vector<bool>& mentions_;
  Text& out_;
  ColorOf color_of_;
  std::vector<std::uint8_t> parents_;  ///< Up to 2, which means "named".
  std::vector<Piece> pieces_;
  Set<std::string> sort_names_;
};

}  // namespace craigcert
