#include "tests/calculus/bench.hpp"

#include <algorithm>
#include <sstream>

#include "checker/diagnostics/printer.hpp"
#include "checker/smtlib/printer.hpp"
#include "checker/verdict/cuts.hpp"
#include "checker/verdict/signatures.hpp"
#include "tests/support/process.hpp"

namespace craigcert::testing {
namespace {

struct Symbols {
  std::string names;
  std::string sort;
  std::string smtlib_sort;
  std::string color;
};

const std::vector<Symbols>& symbols() {
  static const std::vector<Symbols> all{
      {"u1 u2 u3", "$U", "() U", "AB"},      {"a1 a2", "$U", "() U", "A"},
      {"b1 b2", "$U", "() U", "B"},          {"f g", "(arrow $U $U)", "(U) U", "AB"},
      {"fa", "(arrow $U $U)", "(U) U", "A"}, {"fb", "(arrow $U $U)", "(U) U", "B"},
      {"p q r", "Bool", "() Bool", "AB"},    {"i j k", "Int", "() Int", "AB"},
      {"x y", "Real", "() Real", "AB"},      {"m n", "(Array Int Int)", "() (Array Int Int)", "AB"}};
  return all;
}

std::string for_each_symbol(const std::function<std::string(const std::string&, const Symbols&)>& write) {
  std::string text;
  for (const Symbols& kind : symbols()) {
    std::istringstream names(kind.names);
    for (std::string name; names >> name;) text += write(name, kind);
  }
  return text;
}

}  // namespace

const std::string& signature_text() {
  static const std::string text = [] {
    std::string all;
    for (const SignatureFile& file : shipped_signatures()) {
      std::istringstream lines(read_file(source_path("signatures/" + std::string(file.name))));
      for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line.substr(0, line.find(';')));
        for (std::string word; words >> word;) all += word + " ";
      }
    }
    return all;
  }();
  return text;
}

std::optional<std::string> mutated_signature(const std::string& piece, const std::string& replacement,
                                             std::size_t occurrence) {
  std::string text = signature_text();
  std::size_t position = text.find(piece);
  for (; occurrence > 0 && position != std::string::npos; --occurrence)
    position = text.find(piece, position + 1);
  if (position == std::string::npos) return std::nullopt;
  return text.replace(position, piece.size(), replacement);
}

Bench::Bench(const std::string& signatures) {
  kernel_.read(Source::borrow("signatures", signatures));
  constants_.emplace(kernel_.context());
  kernel_.checkpoint();
}

const std::string& Bench::declarations() {
  static const std::string text =
      "(declare-sort U 0)" + for_each_symbol([](const std::string& name, const Symbols& kind) {
        return "(declare-fun " + name + " " + kind.smtlib_sort + ")";
      });
  return text;
}

std::optional<lfsc::Term> Bench::infer(const std::string& binders, const std::string& proof) {
  static const std::string preamble =
      "(check (% $U sort " + for_each_symbol([](const std::string& name, const Symbols& kind) {
        return "(% $" + name + " name (@ " + name + " (symbol $" + name + " " + kind.sort + " " + kind.color +
               ") ";
      });
  std::string text = preamble + binders + " " + proof;
  text.append(std::ranges::count(text, '(') - std::ranges::count(text, ')'), ')');
  kernel_.rollback();
  try {
    const lfsc::Judgment judgment = kernel_.read_sealed(Source::borrow("derivation", text));
    names_ = judgment.findings.assumptions;
    std::erase_if(names_, [&](lfsc::Term name) { return !lfsc(name).starts_with('$'); });
    return judgment.type;
  } catch (const Fault& fault) {
    // A slip in a test must not pass for a rejection.
    const std::string message = fault.what();
    if (message.starts_with("undeclared") || message.starts_with("expected") ||
        message.find("but has more") != std::string::npos)
      throw;
    return std::nullopt;
  }
}

std::string Bench::head(lfsc::Term term) { return lfsc(kernel_.context().store.head(term)); }

std::string Bench::lfsc(lfsc::Term term) { return lfsc::print(kernel_.context(), term); }

std::optional<std::string> Bench::smtlib(lfsc::Term term) {
  smt::TermBank bank;
  Decoder decoder(kernel_.context(), *constants_, bank);
  for (const lfsc::Term name : names_) decoder.introduce(name);
  try {
    return smt::print(bank, decoder.formula(term));
  } catch (const Fault&) {
    return std::nullopt;
  }
}

lfsc::Term Bench::formula_at(lfsc::Term vector, std::size_t cut, std::size_t cuts) {
  return craigcert::formula_at(kernel_.context().store, *constants_, vector, cut, cuts);
}

}  // namespace craigcert::testing
