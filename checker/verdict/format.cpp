#include "checker/verdict/format.hpp"

#include <algorithm>

#include "checker/smtlib/names.hpp"

namespace craigcert {
namespace {

constexpr std::string_view hexadecimal = "0123456789ABCDEF";

}  // namespace

bool claims_certificate(std::string_view text) {
  constexpr std::string_view start = "; craigcert ";
  return text.starts_with(start) && text.size() > start.size() && text[start.size()] >= '0' &&
         text[start.size()] <= '9';
}

bool claims_refutation(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of("\r\n", text.find_first_of("\r\n"))));
  return text.substr(0, text.find_first_of("\r\n")) == refutation_note;
}

std::string encode_name(std::string_view name) {
  std::string identifier = "$";
  for (const char letter : name) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte > ' ' && byte < 0x7F && letter != '%' && letter != '(' && letter != ')' && letter != ';') {
      identifier += letter;
    } else {
      identifier += {'%', hexadecimal[byte / 16], hexadecimal[byte % 16]};
    }
  }
  return identifier;
}

std::optional<std::string> decode_name(std::string_view identifier) {
  std::string name;
  for (std::size_t i = 1; i < identifier.size(); ++i) {
    if (identifier[i] == '%' && i + 2 < identifier.size()) {
      name +=
          static_cast<char>(hexadecimal.find(identifier[i + 1]) * 16 + hexadecimal.find(identifier[i + 2]));
      i += 2;
    } else {
      name += identifier[i];
    }
  }
  if (encode_name(name) != identifier || !smt::is_writable(name)) return std::nullopt;
  return name;
}

}  // namespace craigcert
