#include "checker/diagnostics/printer.hpp"

#include "checker/support/encoding.hpp"

namespace craigcert::lfsc {
namespace {

class Printer {
 public:
  explicit Printer(Context& context) : context_(context), store_(context.store) {}

  /// Writes `...` for what lies deeper than `max_depth` or would pass `max_length`.
  void write(Term root, std::size_t max_depth, std::size_t max_length) {
    open(root, 0);
    while (!visits_.empty()) {
      const auto [term, binders, index] = visits_.back();
      if (index == store_.arity(term)) {
        text += ')';
        visits_.pop_back();
        continue;
      }
      if (text.size() > max_length) {
        text += " ...)";
        visits_.pop_back();
        continue;
      }
      ++visits_.back().next_child;
      text += ' ';
      const Term child = context_.substitution.follow(store_.child(term, index));
      const bool binds = store_.kind(term) == Kind::pi || store_.kind(term) == Kind::lambda;
      if (const auto name = shared.find(child); name != shared.end()) {
        text += new_name("?t", name->second);
      } else if (visits_.size() >= max_depth && store_.arity(child) > 0) {
        text += "...";
      } else {
        open(child, binders + (binds && index + 1 == store_.arity(term) ? 1 : 0));
      }
    }
  }

  /// A name that captures none of the user's.
  std::string new_name(const char* prefix, std::size_t number) const {
    std::string name = prefix + std::to_string(number);
    while (context_.names.find(name) != 0) name += '_';
    return name;
  }

  std::string text;
  Map<Term, std::size_t> shared;

 private:
  struct Visit {
    Term term;
    std::uint32_t binders;
    std::uint32_t next_child;
  };

  void open(Term term, std::uint32_t binders) {
    switch (store_.kind(term)) {
      case Kind::application: text += "(" + leaf(store_.head(term), binders); break;
      case Kind::pi: text += "(! " + new_name("?x", binders); break;
      case Kind::lambda: text += "(\\ " + new_name("?x", binders); break;
      case Kind::run: text += "(^"; break;
      default: text += leaf(term, binders); return;
    }
    visits_.push_back({term, binders, 0});
  }

  std::string leaf(Term term, std::uint32_t binders) const {
    if (term == context_.kind) return "kind";
    if (store_.kind(term) == Kind::symbol && store_.name(term) != keyword::none) {
      return std::string(context_.names.text(store_.name(term)));
    }
    if (store_.kind(term) == Kind::bound && store_.loose(term) <= binders) {
      return new_name("?x", binders - store_.loose(term));
    }
    if (!store_.is_number(term)) return "_";
    const Rational value = store_.number(term);
    const bool needs_denominator = store_.kind(term) == Kind::rational && value.is_integer();
    const std::string digits = value.abs().to_string() + (needs_denominator ? "/1" : "");
    return value.sign() < 0 ? "(~ " + digits + ")" : digits;
  }

  Context& context_;
  TermStore& store_;
  std::vector<Visit> visits_;
};

/// The closed compound subterms that have two parents, children first.
std::vector<Term> shared_subterms(const TermStore& store, Term root) {
  Map<Term, std::size_t> parents;
  std::vector<Term> order;
  for (std::vector<std::pair<Term, std::uint32_t>> todo{{root, 0}}; !todo.empty();) {
    const auto [term, next] = todo.back();
    if (next == store.arity(term)) {
      order.push_back(term);
      todo.pop_back();
      continue;
    }
    ++todo.back().second;
    if (const Term child = store.child(term, next); parents[child]++ == 0) todo.emplace_back(child, 0);
  }
  std::erase_if(
      order, [&](Term term) { return parents[term] < 2 || store.arity(term) == 0 || store.loose(term) > 0; });
  return order;
}

}  // namespace

std::string print(Context& context, Term term) {
  constexpr std::size_t short_enough = 2000;
  constexpr std::size_t unlimited = SIZE_MAX;
  term = context.substitution.resolve(term);
  Printer printer(context);
  printer.write(term, unlimited, short_enough);
  if (printer.text.size() <= short_enough) return printer.text;
  printer.text.clear();
  for (const Term subterm : shared_subterms(context.store, term)) {
    printer.text += "(@ " + printer.new_name("?t", printer.shared.size()) + " ";
    printer.write(subterm, unlimited, unlimited);
    printer.text += ' ';
    printer.shared.emplace(subterm, printer.shared.size());
  }
  printer.write(term, unlimited, unlimited);
  return printer.text + std::string(printer.shared.size(), ')');
}

std::string sketch(Context& context, Term term) {
  constexpr std::size_t depth = 6;
  constexpr std::size_t length = 120;
  Printer printer(context);
  printer.write(context.substitution.follow(term), depth, length);
  return printable(std::string_view(printer.text).substr(0, 2 * length));
}

std::string contrast(Context& context, Term expected, Term actual) {
  const TermStore& store = context.store;
  expected = context.substitution.resolve(expected);
  actual = context.substitution.resolve(actual);
  std::string text =
      "\n  expected: " + sketch(context, expected) + "\n  actual:   " + sketch(context, actual);
  const auto agree = [&](Term left, Term right) {
    return left == right || store.kind(left) == Kind::hole || store.kind(right) == Kind::hole;
  };
  Term left = expected;
  Term right = actual;
  while (store.kind(left) == store.kind(right) && store.head(left) == store.head(right) &&
         store.arity(left) == store.arity(right)) {
    const Terms children = store.children(left);
    const auto [first, second] =
        std::mismatch(children.begin(), children.end(), store.children(right).begin(), agree);
    if (first == children.end()) break;
    left = *first;
    right = *second;
  }
  if (left == expected) return text;
  return text + "\n  they first differ at: " + sketch(context, left) +
         "\n  against:              " + sketch(context, right);
}

}  // namespace craigcert::lfsc
