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

/// The name as SMT-LIB text: between bars where it needs them.
std::string written_name(std::string_view name);

/// The text as an SMT-LIB string literal.
std::string written_string(std::string_view text);

/// A script may declare a theory's name for itself only if its logic lacks that theory.
enum class Theory : std::uint8_t { core, arithmetic, arrays };
std::optional<Theory> theory_of_function(std::string_view name);
std::optional<Theory> theory_of_sort(std::string_view name);

}  // namespace craigcert::smt
