#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "checker/support/name_pool.hpp"
#include "checker/support/source.hpp"

namespace craigcert::lfsc {

enum class Token : std::uint8_t { open, close, hole, name, integer, rational, end };

/// Splits LFSC text into tokens, one at a time. Nesting is left to the callers' explicit stacks.
class Lexer {
 public:
  Lexer(const Source& source, NamePool& names) : source_(source), names_(names) { start_piece(); }

  Token next();
  /// Makes `next` return the current token again.
  void back() { next_ = start_; }
  void seek(std::size_t offset);

  /// Of the current token.
  Name name() const { return name_; }
  std::string_view text() const { return {start_, next_}; }
  std::size_t offset() const { return source_.start() + (start_ - source_.text().data()); }

  void expect(Token token, std::string_view wanted) {
    if (next() != token) unexpected(wanted);
  }
  /// The name that a binder or a command introduces.
  Name expect_name();
  [[noreturn]] void unexpected(std::string_view wanted) const;
  [[noreturn]] void reject_at(std::size_t offset, const std::string& message) const;

  const Source& source() const { return source_; }

 private:
  void start_piece();
  Token at_end_of_piece();
  [[noreturn]] void reject_control_character() const;

  const Source& source_;
  NamePool& names_;
  const char* start_ = nullptr;
  const char* next_ = nullptr;
  const char* end_ = nullptr;
  Name name_ = 0;
};

}  // namespace craigcert::lfsc
