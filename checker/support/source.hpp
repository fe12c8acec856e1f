#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "checker/support/error.hpp"

namespace craigcert {

/// A named text in UTF-8. This is the one place where files are read and decoded.
class Source {
 public:
  /// "-" is standard input. A regular file is mapped, so that a large proof need not stay in memory.
  static Source open(const std::string& path);
  static Source from_bytes(std::string name, std::string bytes);
  /// The caller keeps `utf8` alive.
  static Source borrow(std::string name, std::string_view utf8);
  /// A text that arrives in pieces, which split no token. Each is valid until the next is asked for, and an
  /// empty one is the end.
  static Source stream(std::string name, std::function<std::string_view()> next_piece);

  const std::string& name() const { return name_; }
  /// Of a stream, the piece at hand, which starts at `start()`.
  std::string_view text() const { return text_; }
  std::size_t start() const { return start_; }
  /// Moves on to a stream's next piece. False at the end.
  bool advance() const;
  Place place(std::size_t offset) const;

  /// Lets the system drop the text before `offset`; it is read again if an error message needs it.
  void release_before(std::size_t offset) const;

 private:
  std::string name_;
  mutable std::string_view text_;
  mutable std::size_t start_ = 0;
  mutable std::size_t first_line_ = 1;
  mutable std::function<std::string_view()> next_piece_;
  std::shared_ptr<const void> storage_;
  void* mapping_ = nullptr;
};

/// The place of `offset` in `text`, whose first character stands at `start`.
Place locate(std::string_view text, std::size_t offset, Place start);

/// The caller closes the descriptor.
int open_for_reading(const std::string& path);

/// Appends what the descriptor has ready, waiting for at least one byte. False at the end of input.
bool read_some(int descriptor, const std::string& name, std::string& bytes);

}  // namespace craigcert
