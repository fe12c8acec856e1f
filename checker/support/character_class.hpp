#pragma once

#include <array>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/operator.hpp>

namespace craigcert {

/// A Spirit X3 parser for one byte that satisfies `Accepts`. X3's own classes consult the locale
/// and assert on bytes above 127; this one is a table look-up.
template <bool (*Accepts)(unsigned char)>
struct CharacterClass : boost::spirit::x3::char_parser<CharacterClass<Accepts>> {
  using attribute_type = boost::spirit::x3::unused_type;
  static constexpr bool has_attribute = false;

  template <typename Context>
  bool test(char byte, const Context& /*context*/) const {
    return table[static_cast<unsigned char>(byte)];
  }

  static constexpr std::array<bool, 256> table = [] {
    std::array<bool, 256> accepted{};
    for (unsigned byte = 0; byte < accepted.size(); ++byte) accepted[byte] = Accepts(byte);
    return accepted;
  }();
};

constexpr bool is_blank(unsigned char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(unsigned char c) { return c >= '0' && c <= '9'; }
constexpr bool is_within_line(unsigned char c) { return c != '\n' && c != '\r'; }

namespace grammar {

constexpr CharacterClass<is_blank> blank;
constexpr CharacterClass<is_digit> digit;
/// LFSC and SMT-LIB agree on what stands between tokens.
constexpr auto spacing = *blank >> *(';' >> *CharacterClass<is_within_line>{} >> *blank);

}  // namespace grammar
}  // namespace craigcert
