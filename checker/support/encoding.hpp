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

/// Valid UTF-8 on one line: stray bytes and control characters become `\xNN`, white space a blank.
std::string printable(std::string_view text);

}  // namespace craigcert
