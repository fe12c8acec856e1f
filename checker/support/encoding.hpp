#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace craigcert {

/// Whether a file that starts with these bytes is UTF-16 or UTF-32, with or without a byte-order mark.
bool is_wide(std::string_view start);

/// Converts a file for which `is_wide` holds to UTF-8; nothing if it is malformed.
std::optional<std::string> narrow(std::string_view bytes);

std::string_view without_byte_order_mark(std::string_view utf8);

/// The length of the UTF-8 character that starts `text`, or 0 if there is none.
std::size_t character_length(std::string_view text);

bool is_utf8(std::string_view text);

/// Any ASCII control character but the five that are white space.
constexpr bool is_control(unsigned char c) { return c < '\t' || (c > '\r' && c < ' ') || c == 0x7F; }

/// Valid UTF-8 on one line: stray bytes and control characters become `\xNN`, white space a blank.
std::string printable(std::string_view text);

}  // namespace craigcert
