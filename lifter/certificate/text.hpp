#pragma once

#include <charconv>
#include <cstring>
#include <string>
#include <vector>

#include "checker/smtlib/term_bank.hpp"
#include "lifter/certificate/rules.hpp"

namespace craigcert {

/// A name that a certificate binds: a letter for its kind, and a number.
struct Label {
  // clang-format off
  enum Kind : char {
    term = 't', sort = 's', color = 'k', part = 'p', home = 'h', fact = 'f', variable = 'v', atom = 'a',
    clause = 'c', path = 'w', hypothesis = 'u', equation = 'e', none = '?'
  };
  // clang-format on
  Kind kind = none;
  std::uint32_t number = 0;
};

/// A stretch of a certificate. Only this folder spells LFSC.
class Text {
 public:
  /// The terms, sorts and symbols that the text names are added to `mentions`.
  explicit Text(std::vector<bool>& mentions) : mentions_(&mentions) {}

  Text& open(Rule rule) { return word(" (").word(rule.opening).opened(); }
  Text& constant(Rule rule) { return word(" ").word(rule.opening); }
  Text& lambda(Label label) { return word(" (\\").name(label).opened(); }
  Text& let(Label label) { return word("\n(@").name(label).opened(); }
  Text& new_line() { return word("\n"); }
  /// Like `open`, on a new line.
  Text& step(Rule rule) { return word("\n(").word(rule.opening).opened(); }

  Text& name(Label label) {
    char* out = room(2 + max_digits);
    out[0] = ' ';
    out[1] = label.kind;
    size_ = std::to_chars(out + 2, out + 2 + max_digits, label.number).ptr - bytes_.data();
    return *this;
  }
  Text& term(smt::Term term) { return mention(term).name({Label::term, term}); }
  Text& sort(smt::Sort sort) { return mention(sort).name({Label::sort, sort}); }
  /// The function of an application, a select or a store.
  Text& function(const smt::TermBank& bank, smt::Term application) {
    if (bank.op(application) == smt::Op::apply) return term(bank.symbol(application));
    const smt::Sort array = bank.sort(bank.argument(application, 0));
    return word(" (")
        .word(smt::spelling(bank.op(application)))
        .sort(bank.argument(array, 0))
        .sort(bank.argument(array, 1))
        .word(")");
  }
  Text& integer(const Rational& value) {
    return value.sign() < 0 ? word(" (~ ").word((-value).to_string()).word(")")
                            : word(" ").word(value.to_string());
  }

  /// The number of open parentheses.
  std::size_t depth() const { return depth_; }
  Text& close() { return close_to(depth_ - 1); }
  Text& close_to(std::size_t depth) {
    std::memset(room(depth_ - depth), ')', depth_ - depth);
    size_ += depth_ - depth;
    depth_ = depth;
    return *this;
  }

  /// Moves the other text, with its open parentheses, to the end of this one.
  Text& append(Text& other) {
    word(other.view());
    depth_ += std::exchange(other.depth_, 0);
    other.size_ = 0;
    return *this;
  }

  std::string_view view() const { return {bytes_.data(), size_}; }

 private:
  friend class Statement;
  friend class TermWriter;
  static constexpr std::size_t max_digits = 10;

  char* room(std::size_t count) {
    if (bytes_.size() < size_ + count) [[unlikely]]
      bytes_.resize(size_ + count + std::min<std::size_t>(size_ + 256, 1 << 16));
    return bytes_.data() + size_;
  }
  Text& word(std::string_view text) {
    std::memcpy(room(text.size()), text.data(), text.size());
    size_ += text.size();
    return *this;
  }
  Text& opened() {
    ++depth_;
    return *this;
  }
  Text& mention(smt::Term node) {
    if (node >= mentions_->size()) mentions_->resize(2 * node + 1);
    (*mentions_)[node] = true;
    return *this;
  }

  std::string bytes_;
  std::size_t size_ = 0;
  std::size_t depth_ = 0;
  std::vector<bool>* mentions_;
};

}  // namespace craigcert
