#include "checker/plain/plain_reader.hpp"

#include "checker/diagnostics/printer.hpp"
#include "checker/kernel/command_reader.hpp"

namespace craigcert::lfsc {
namespace {

/// In bars if it could pass for the verdict of certificate mode.
std::string plain_line(const std::string& line) {
  // Beyond ASCII, some characters do not show, and some readers strip them.
  std::string visible = line;
  std::erase_if(visible, [](unsigned char byte) { return byte >= 0x80; });
  return visible == "certified" ? "|" + line + "|" : line;
}

class PlainReader : public CommandReader {
 public:
  PlainReader(Kernel& kernel, const Source& source, const LineSink& output)
      : CommandReader(kernel, source), output_(output) {}

  std::size_t checks() const { return checks_; }

 private:
  void read_command(Name command) override {
    switch (command) {
      case keyword::check: return announce(read_check(false));
      case keyword::check_assuming: return announce(read_check_assuming());
      case keyword::run: return read_run();
      case keyword::declare_rule:
      case keyword::declare_type: return read_listed_declaration(command == keyword::declare_type);
      case keyword::define_const: return read_listed_definition();
      case keyword::opaque: {
        const Name name = read_new_name();
        return declare(name, read_definiens(false).type);
      }
      default: return CommandReader::read_command(command);
    }
  }

  /// Opens a variable for each item of a declaration list.
  std::vector<Term> read_items() {
    std::vector<Term> variables;
    lexer_.expect(Token::open, "a list of declarations");
    while (lexer_.next() != Token::close) {
      lexer_.back();
      const std::optional<Name> name = checker_.read_item_name();
      const Term type = checker_.check({{context_.type, 0}}).value;
      if (name) lexer_.expect(Token::close, "')'");
      variables.push_back(checker_.open_variable(name.value_or(0), type));
    }
    return variables;
  }

  void read_listed_declaration(bool is_type) {
    const Name name = read_new_name();
    std::vector<Term> variables = read_items();
    Term type = is_type ? context_.type : read_classifier();
    for (; !variables.empty(); variables.pop_back()) type = checker_.close_pi(variables.back(), type);
    declare(name, type);
  }

  void read_listed_definition() {
    const Name name = read_new_name();
    std::vector<Term> variables = read_items();
    Typed meaning = read_definiens(true);
    for (; !variables.empty(); variables.pop_back())
      meaning = checker_.close_function(variables.back(), meaning);
    define(name, meaning);
  }

  Judgment read_check_assuming() {
    const std::vector<Term> variables = read_items();
    const Term type = checker_.check({{context_.type, 0}}).value;
    checker_.check({.expected = {type, 0}, .builds = false});
    for (std::size_t i = 0; i < variables.size(); ++i) checker_.close_variable();
    Judgment judgment{end_command(), settled(type)};
    judgment.findings.assumptions = variables;
    return judgment;
  }

  void announce(const Judgment& judgment) {
    machine_.clear_marks();
    ++checks_;
    for (const Term value : judgment.findings.open_holes) output_(plain_line(print(context_, value)));
    output_("success");
  }

  void read_run() {
    std::vector<Term> arguments;
    const std::uint32_t program = checker_.read_side_condition(arguments);
    end_command();
    const Term result = machine_.run(program, arguments);
    output_(result == no_term ? "fail" : plain_line(print(context_, result)));
  }

  const LineSink& output_;
  std::size_t checks_ = 0;
};

}  // namespace

std::size_t read_plain(Kernel& kernel, const Source& source, const LineSink& output) {
  PlainReader reader(kernel, source, output);
  reader.read_all();
  return reader.checks();
}

}  // namespace craigcert::lfsc
