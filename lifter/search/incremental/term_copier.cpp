#include "lifter/search/incremental/term_copier.hpp"

#include "checker/smtlib/walk.hpp"
#include "lifter/search/models/values.hpp"

namespace craigcert {

using smt::Op;
using smt::Term;

/// Its arguments have been copied. Symbols and sorts are shallow, so they are reached by recursion.
Term TermCopier::make(Term node) {
  const Op op = source_.op(node);
  if (op == Op::builtin_sort || op == Op::truth || op == Op::falsity) return node;
  const Term head = op == Op::apply                          ? (*this)(source_.symbol(node))
                    : op == Op::symbol || op == Op::variable ? (*this)(source_.sort(node))
                                                             : smt::no_term;
  arguments_.clear();
  for (const Term argument : source_.arguments(node)) arguments_.push_back(copies_[argument]);
  switch (op) {
    case Op::array_sort: return target_.make_array_sort(arguments_[0], arguments_[1]);
    case Op::named_sort: return target_.make_named_sort(source_.name(node), arguments_);
    case Op::symbol: return target_.make_symbol(source_.name(node), arguments_, head);
    case Op::variable: return target_.make_variable(source_.index(node), head);
    case Op::apply: return target_.make_application(head, arguments_);
    case Op::numeral: return target_.make_numeral(source_.number(node), source_.sort(node));
    default:
      return smt::holds_number(op) ? target_.make_scaled(op, arguments_[0], source_.number(node))
                                   : target_.make(op, arguments_);
  }
}

Term TermCopier::operator()(Term node) {
  if (node >= copies_.size()) copies_.resize(node + 1);
  smt::walk(
      source_, node, [&](Term part) { return copies_[part] != smt::no_term; },
      [&](Term part) {
        budget_.spend();
        copies_[part] = make(part);
      });
  return copies_[node];
}

/// The recursion is as deep as the sort.
Term TermCopier::copy_value(Term value) {
  if (source_.op(value) != Op::store) return (*this)(value);
  values::Cells cells;
  for (const auto& [index, element] : values::cells_of(source_, value)) {
    const Term copied = copy_value(index);
    cells.emplace(copied, copy_value(element));
  }
  return values::of_cells(target_, (*this)(source_.sort(value)), cells);
}

}  // namespace craigcert
