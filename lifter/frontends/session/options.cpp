#include "lifter/frontends/session/options.hpp"

#include <algorithm>
#include <array>

#include "checker/smtlib/script.hpp"

namespace craigcert {
namespace {

enum class Takes : std::uint8_t { boolean, numeral, anything };

struct Known {
  std::string_view keyword;
  Takes takes;
  std::string_view initial;
};

/// Most of these change nothing: models, cores and certified interpolants are always on offer. They are
/// accepted because some clients stop at `unsupported`.
constexpr std::array<Known, 32> known_options{{
    {":print-success", Takes::boolean, "false"},
    {":timeout", Takes::numeral, "0"},
    {":random-seed", Takes::numeral, "0"},
    {":interpolation-bool-algorithm", Takes::numeral, "0"},
    {":interpolation-euf-algorithm", Takes::numeral, "0"},
    {":interpolation-lra-algorithm", Takes::numeral, "0"},
    {":interpolation-lra-factor", Takes::anything, "\"1/2\""},
    {":produce-interpolants", Takes::boolean, "true"},
    {":produce-interpols", Takes::anything, "true"},
    {":produce-models", Takes::boolean, "true"},
    {":produce-unsat-cores", Takes::boolean, "true"},
    {":produce-unsat-assumptions", Takes::boolean, "true"},
    {":produce-assignments", Takes::boolean, "false"},
    {":produce-assertions", Takes::boolean, "false"},
    {":produce-proofs", Takes::boolean, "false"},
    {":interactive-mode", Takes::boolean, "false"},
    {":incremental", Takes::boolean, "true"},
    {":verbosity", Takes::numeral, "0"},
    {":reproducible-resource-limit", Takes::numeral, "0"},
    {":diagnostic-output-channel", Takes::anything, "\"stderr\""},
    {":regular-output-channel", Takes::anything, "\"stdout\""},
    {":simplify-interpolants", Takes::anything, "false"},
    {":certify-interpolants", Takes::anything, "true"},
    {":interpolant-check-mode", Takes::anything, "true"},
    {":check-interpolants", Takes::anything, "true"},
    {":proof-check-mode", Takes::anything, "true"},
    {":model-check-mode", Takes::anything, "true"},
    {":unsat-core-check-mode", Takes::anything, "false"},
    {":proof-transformation", Takes::anything, "NONE"},
    {":proof-reduce", Takes::anything, "false"},
    {":print-terms-cse", Takes::anything, "true"},
    {":smtlib2_compliant", Takes::anything, "true"},
}};

const Known* find_option(std::string_view keyword) {
  const auto* found = std::ranges::find(known_options, keyword, &Known::keyword);
  return found == known_options.end() ? nullptr : found;
}

}  // namespace

std::optional<Rational> parse_share(std::string_view text) {
  const std::size_t mark = text.find_first_not_of("0123456789");
  const bool is_number =
      mark == std::string_view::npos
          ? !text.empty()
          : mark > 0 && (text[mark] == '/' || text[mark] == '.') && mark + 1 < text.size() &&
                text.find_first_not_of("0123456789", mark + 1) == std::string_view::npos &&
                (text[mark] == '.' || text.find_first_not_of('0', mark + 1) != std::string_view::npos);
  if (!is_number || Rational::parse(text) > 1) return std::nullopt;
  return Rational::parse(text);
}

void Options::set_strength(std::string_view keyword, smt::Expression value) {
  if (keyword == ":interpolation-lra-factor") {
    const std::string_view text = value.source();
    const std::optional<Rational> share =
        parse_share(value.shape() == smt::Shape::string ? text.substr(1, text.size() - 2) : text);
    if (!share) value.reject("expected a factor from 0 to 1, such as \"1/2\"");
    farkas_factor_ = *share;
    if (farkas_algorithm_ == 3) strength.slack = farkas_factor_;
    return;
  }
  const std::size_t number = smt::read_count(value);
  if (keyword == ":interpolation-bool-algorithm") {
    if (number > 5) value.reject("the Boolean algorithms are numbered from 0 to 5");
    strength.system = static_cast<BooleanSystem>(number);
  } else if (keyword == ":interpolation-euf-algorithm") {
    if (number == 1 || number > 3) value.reject("the EUF algorithms are 0 (strong), 2 (weak) and 3 (random)");
    strength.weak_factors = number == 0 ? 0 : number == 2 ? 1 : 0.5;
    strength.insists_on_labels = true;
  } else {
    if (number == 4 || number == 5)
      value.reject("decomposed Farkas interpolants are not offered; use 0, 2 or 3");
    if (number == 1 || number > 5)
      value.reject("the LRA algorithms are 0 (Farkas), 2 (its dual) and 3 (by a factor)");
    farkas_algorithm_ = number;
    strength.slack = number == 3 ? farkas_factor_ : Rational(number == 2 ? 1 : 0);
  }
}

bool Options::set(smt::Expression keyword, smt::Expression value) {
  const Known* option = find_option(keyword.source());
  if (option == nullptr || (keyword.is(":regular-output-channel") && !value.is("\"stdout\""))) return false;
  if (option->takes == Takes::boolean) smt::read_boolean(value);
  if (option->takes == Takes::numeral && value.shape() != smt::Shape::numeral)
    value.reject("expected a numeral");
  // Any number of digits will do: a huge timeout is none, and any seed is as good as another.
  constexpr std::size_t digits_in_a_word = 18;
  const auto number = [&] { return std::stoull(std::string(value.source().substr(0, digits_in_a_word))); };
  if (keyword.is(":print-success")) prints_success = value.is("true");
  if (keyword.is(":timeout")) timeout_seconds = static_cast<double>(number()) / 1000;
  if (keyword.is(":random-seed")) strength.seed = number();
  if (option->keyword.starts_with(":interpolation-")) set_strength(option->keyword, value);
  written_[std::string(option->keyword)] = value.source();
  return true;
}

std::string Options::get(std::string_view keyword) const {
  if (keyword == ":interpolation-bool-algorithm") return std::to_string(static_cast<int>(strength.system));
  if (keyword == ":interpolation-euf-algorithm")
    return strength.weak_factors == 0 ? "0" : strength.weak_factors == 1 ? "2" : "3";
  if (keyword == ":interpolation-lra-algorithm" && farkas_algorithm_ != 3)
    return strength.slack == 0 ? "0" : strength.slack == 1 ? "2" : "3";
  if (const auto written = written_.find(keyword); written != written_.end()) return written->second;
  const Known* option = find_option(keyword);
  return option == nullptr ? "unsupported" : std::string(option->initial);
}

}  // namespace craigcert
