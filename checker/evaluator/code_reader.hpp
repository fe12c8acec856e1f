#pragma once

#include "checker/evaluator/code.hpp"
#include "checker/evaluator/program.hpp"
#include "checker/syntax/lexer.hpp"
#include "checker/terms/context.hpp"

namespace craigcert::lfsc {

/// Reads and types one piece of side-condition code.
class CodeReader {
 public:
  /// The level of a type that mentions a pattern's variable.
  static constexpr std::uint32_t pattern_level = TermStore::max_level;

  CodeReader(Context& context, const Programs& programs, Lexer& lexer)
      : context_(context), store_(context.store), programs_(programs), lexer_(lexer) {}

  void add_parameter(Name name, Term type) { routine_.parameters.push_back(bind(name, type)); }

  Routine read();

  /// The open terms of the enclosing type that the code names. Each became a further parameter.
  const std::vector<Term>& captured() const { return captured_; }

 private:
  struct Variable {
    Name name;
    std::uint32_t number;
    Term type;
  };

  std::uint32_t bind(Name name, Term type);
  Code read_code();
  Code read_name(Name name);
  Code read_form();
  Code read_operands(Form form, std::size_t count);
  Code read_arithmetic(Form form, std::size_t count);
  Code read_test(Form form, std::size_t tested);
  Code read_mark_operator(Form form, std::string_view digits);
  Code read_let();
  Code read_match();
  Code read_arm();
  Code read_application(Name head);
  void require_type(const Code& code, Term type, std::string_view role);
  void require_number(const Code& code);
  void require_simple_type(const Code& code);

  Context& context_;
  TermStore& store_;
  const Programs& programs_;
  Lexer& lexer_;
  Routine routine_;
  std::vector<Variable> variables_;
  std::vector<Term> captured_;
  unsigned depth_ = 0;
};

}  // namespace craigcert::lfsc
