#include "lifter/certificate/term_writer.hpp"

#include "checker/verdict/format.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;

namespace {

constexpr std::uint8_t named = 2;

}  // namespace

/// Nodes are younger than their parts, so one pass from the youngest sees all parents first.
void TermWriter::count_parents() {
  parents_.assign(std::min(mentions_.size(), bank_.size()), 0);
  for (auto node = static_cast<Term>(parents_.size()); node-- > 1;) {
    if (mentions_[node]) parents_[node] = named;
    if (parents_[node] == 0) continue;
    const Op op = bank_.op(node);
    for (const Term argument : bank_.arguments(node))
      parents_[argument] = parents_[argument] == 0 && op > Op::symbol ? 1 : named;
    if (op == Op::apply) parents_[bank_.symbol(node)] = named;
    if (op == Op::symbol || op == Op::variable) parents_[bank_.sort(node)] = named;
    if (op == Op::select || op == Op::store) parents_[bank_.sort(bank_.argument(node, 0))] = named;
  }
}

void TermWriter::write() {
  count_parents();
  // Sorts go first, because a symbol may have a sort's name and hide it.
  for (Term node = 1; node < parents_.size(); ++node) {
    if (parents_[node] == named && bank_.op(node) < Op::symbol) write_sort(node);
  }
  for (Term node = 1; node < parents_.size(); ++node) {
    if (parents_[node] != named || bank_.op(node) < Op::symbol) continue;
    if (bank_.op(node) == Op::symbol) {
      write_symbol(node);
    } else {
      out_.let({Label::term, node});
      write_term(node);
    }
  }
}

void TermWriter::write_sort(smt::Sort sort) {
  const Op op = bank_.op(sort);
  const std::string name = op == Op::array_sort   ? ""
                           : op == Op::named_sort ? encode_name(bank_.name(sort))
                                                  : std::string(bank_.name(sort));
  if (op == Op::named_sort && sort_names_.insert(name).second)
    out_.word("\n(% ").word(name).word(" sort").opened();
  out_.let({Label::sort, sort});
  if (op == Op::array_sort) {
    out_.word(" (Array")
        .name({Label::sort, bank_.argument(sort, 0)})
        .name({Label::sort, bank_.argument(sort, 1)})
        .word(")");
    return;
  }
  for (std::size_t i = 0; i < bank_.arity(sort); ++i) out_.word(" (instance");
  out_.word(" ").word(name);
  for (const smt::Sort parameter : bank_.arguments(sort)) out_.name({Label::sort, parameter}).word(")");
}

void TermWriter::write_symbol(smt::Symbol symbol) {
  const std::string name = encode_name(bank_.name(symbol));
  out_.word("\n(% ").word(name).word(" name").opened();
  out_.word(" (@").name({Label::term, symbol}).opened().word(" (symbol ").word(name);
  for (const smt::Sort parameter : bank_.arguments(symbol))
    out_.word(" (arrow").name({Label::sort, parameter});
  out_.name({Label::sort, bank_.sort(symbol)}).word(std::string(bank_.arity(symbol), ')'));
  out_.word(" ").word(color_of_(symbol)).word(")");
}

void TermWriter::write_term(Term root) {
  open_term(root);
  while (!pieces_.empty()) {
    const Piece piece = pieces_.back();
    pieces_.pop_back();
    if (!piece.text.empty()) {
      if (piece.term != smt::no_term) out_.integer(bank_.number(piece.term));
      out_.word(piece.text);
    } else if (parents_[piece.term] == named) {
      out_.name({Label::term, piece.term});
    } else {
      open_term(piece.term);
    }
  }
}

void TermWriter::open_application(Term term) {
  for (std::size_t i = bank_.arity(term); i-- > 0;) {
    out_.word(" (apply");
    pieces_.push_back({smt::no_term, ")"});
    pieces_.push_back({bank_.argument(term, i), {}});
  }
  out_.function(bank_, term);
}

void TermWriter::write_number(Term term) {
  const Rational value = bank_.number(term);
  if (bank_.sort(term) == smt::TermBank::int_sort) {
    out_.word(" (int").integer(value).word(")");
  } else {
    out_.word(" (real").integer(value.numerator()).integer(value.denominator()).word(")");
  }
}

void TermWriter::open_term(Term term) {
  const Op op = bank_.op(term);
  if (op == Op::apply || op == Op::select || op == Op::store) return open_application(term);
  if (op == Op::numeral) return write_number(term);
  if (op == Op::variable) {
    out_.word(" (bound").integer(bank_.index(term)).name({Label::sort, bank_.sort(term)}).word(")");
    return;
  }
  out_.word(bank_.arity(term) == 0 ? " " : " (").word(smt::spelling(op));
  if (bank_.arity(term) == 0) return;
  if (op == Op::times) out_.integer(bank_.number(term));
  pieces_.push_back({smt::holds_number(op) && op != Op::times ? term : smt::no_term, ")"});
  if (op == Op::distinct) {
    pieces_.insert(pieces_.end(), bank_.arity(term), {smt::no_term, ")"});
    pieces_.push_back({smt::no_term, " no_terms"});
  }
  for (std::size_t i = bank_.arity(term); i-- > 0;) {
    pieces_.push_back({bank_.argument(term, i), {}});
    if (op == Op::distinct) pieces_.push_back({smt::no_term, " (more"});
  }
}

}  // namespace craigcert
