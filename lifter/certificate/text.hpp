#pragma once

#include <algorithm>
#include <charconv>
#include <memory>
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
    next_ = std::to_chars(out + 2, out + 2 + max_digits, label.number).ptr;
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
    next_ = std::fill_n(room(depth_ - depth), depth_ - depth, ')');
    depth_ = depth;
    return *this;
  }

  /// Moves the other text, with its open parentheses, to the end of this one.
  Text& append(Text& other) {
    seal();
    other.seal();
    std::move(other.chunks_.begin(), other.chunks_.end(), std::back_inserter(chunks_));
    other.chunks_.clear();
    depth_ += std::exchange(other.depth_, 0);
    return *this;
  }

 private:
  friend class Statement;
  friend class TermWriter;
  static constexpr std::size_t max_digits = 10;

  /// A certificate can have hundreds of megabytes, so its text is never moved while it grows.
  struct Chunk {
    std::unique_ptr<char[]> bytes;
    std::size_t size;
  };

  /// Fixes the size of the last chunk, and writes no more to it.
  void seal() {
    if (next_ != nullptr) chunks_.back().size = next_ - chunks_.back().bytes.get();
    next_ = end_ = nullptr;
  }
  [[gnu::noinline]] void add_chunk(std::size_t least) {
    seal();
    const std::size_t size = std::max(least, std::size_t{1024} << std::min<std::size_t>(chunks_.size(), 8));
    chunks_.push_back({std::make_unique_for_overwrite<char[]>(size), 0});
    next_ = chunks_.back().bytes.get();
    end_ = next_ + size;
  }
  char* room(std::size_t count) {
    if (static_cast<std::size_t>(end_ - next_) < count) [[unlikely]]
      add_chunk(count);
    return next_;
  }
  Text& word(std::string_view text) {
    next_ = std::copy(text.begin(), text.end(), room(text.size()));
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

  std::vector<Chunk> chunks_;
  char* next_ = nullptr;
  char* end_ = nullptr;
  std::size_t depth_ = 0;
  std::vector<bool>* mentions_;
};

}  // namespace craigcert
