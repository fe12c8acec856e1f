#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace craigcert::smt {

constexpr bool is_symbol_character(unsigned char c) {
  constexpr std::string_view punctuation = "~!@$%^&*_-+=<>.?/";
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
         punctuation.find(static_cast<char>(c)) != std::string_view::npos;
}

/// Whether the name reads back as itself between bars. It may hold tabs and line feeds, but no other control
/// character, and some readers take a final backslash to escape the bar.
bool is_writable(std::string_view name);

/// The reserved words that shape terms. Between bars they are symbols.
bool is_term_keyword(std::string_view word);

/// Such as `-4` or `-0.5`: a symbol by the standard, but a number to many solvers.
bool is_negative_number(std::string_view word);

/// `to_real`, `to_int` and `is_int`.
bool is_conversion(std::string_view name);

/// The name as SMT-LIB text: between bars where it needs them.
std::string written_name(std::string_view name);

/// The text as an SMT-LIB string literal.
std::string written_string(std::string_view text);

/// A script may declare a theory's name for itself only if its logic lacks that theory.
/// `arithmetic` is what the integers and the reals have in common.
enum class Theory : std::uint8_t { core, arithmetic, integers, reals, arrays };
std::optional<Theory> theory_of_function(std::string_view name);
std::optional<Theory> theory_of_sort(std::string_view name);

}  // namespace craigcert::smt
