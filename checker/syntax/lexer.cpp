#include "checker/syntax/lexer.hpp"

#include "checker/support/character_class.hpp"
#include "checker/support/encoding.hpp"

namespace craigcert::lfsc {
namespace {

namespace x3 = boost::spirit::x3;

constexpr bool continues_name(unsigned char c) {
  return !is_blank(c) && !is_control(c) && c != '(' && c != ')' && c != ';';
}

/// These stand alone at the start of a token, so that `(\x` reads as `(\ x`.
constexpr bool is_operator(unsigned char c) {
  return c == '!' || c == '%' || c == '@' || c == ':' || c == '\\' || c == '^' || c == '~';
}

constexpr CharacterClass<continues_name> name_character;
constexpr auto word = CharacterClass<is_operator>{} | +name_character;
constexpr auto digits = +grammar::digit;
constexpr auto denominator = '/' >> digits;

}  // namespace

[[gnu::flatten]] Token Lexer::next() {
  const char* cursor = next_;
  const char* const end = end_;
  const auto reads = [&](const auto& parser) { return x3::parse(cursor, end, parser); };
  const auto finish = [&](Token token) {
    next_ = cursor;
    return token;
  };
  reads(grammar::spacing);
  start_ = cursor;
  if (reads(x3::lit('('))) return finish(Token::open);
  if (reads(x3::lit(')'))) return finish(Token::close);
  if (reads('_' >> !name_character)) return finish(Token::hole);
  if (reads(digits)) return finish(reads(denominator) ? Token::rational : Token::integer);
  if (cursor == end) return at_end_of_piece();
  if (!reads(word)) reject_control_character();
  name_ = names_.intern({start_, cursor});
  return finish(Token::name);
}

void Lexer::start_piece() {
  start_ = next_ = source_.text().data();
  end_ = start_ + source_.text().size();
}

[[gnu::noinline]] Token Lexer::at_end_of_piece() {
  next_ = end_;
  if (!source_.advance()) return Token::end;
  start_piece();
  return next();
}

void Lexer::seek(std::size_t offset) {
  if (offset < source_.start()) reject_at(offset, "a declaration is split between two pieces of a stream");
  start_ = next_ = source_.text().data() + (offset - source_.start());
}

[[gnu::noinline]] void Lexer::reject_control_character() const {
  reject_at(offset(), "unexpected control character " + quote({start_, 1}));
}

Name Lexer::expect_name() {
  const Token token = next();
  if (token == Token::name) return name_;
  if (token == Token::hole) return 0;
  unexpected("a name");
}

void Lexer::unexpected(std::string_view wanted) const {
  const std::string found = start_ == end_ ? "the end of the file" : quote(text());
  reject_at(offset(), "expected " + std::string(wanted) + ", found " + found);
}

void Lexer::reject_at(std::size_t offset, const std::string& message) const {
  throw Fault(Failure::input, message, source_.place(offset));
}

}  // namespace craigcert::lfsc
