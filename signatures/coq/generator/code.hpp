#pragma once

#include "signatures/coq/generator/signature.hpp"

namespace craigcert::coq {

/// Translates side-condition code into the operators of statement/Code.v. The text speaks of `the'fuel`, and
/// of `the'marks` if the code uses marks.
class CodeWriter {
 public:
  CodeWriter(const Signature& signature, std::vector<std::string> variables)
      : signature_(signature), variables_(std::move(variables)) {}

  bool uses_marks(const Expression& code) const;

  /// An optional value; with marks, an optional pair of the value and the marks that remain.
  std::string computation(const Expression& code, bool with_marks);

 private:
  /// Binds that are open, to the right of which the computation goes on.
  struct Steps {
    std::string opening;
    std::size_t count = 0;
  };

  bool is_variable(const std::string& name) const;
  bool builds_term(const Expression& code) const;
  void add_step(Steps& steps, const std::string& name, const Expression& code);
  std::string value(Steps& steps, const Expression& code);
  std::string values(Steps& steps, std::span<const Expression> operands);
  std::string last_step(Steps& steps, const Expression& code, bool with_marks);
  std::string match(Steps& steps, const Expression& code, bool with_marks);

  const Signature& signature_;
  std::vector<std::string> variables_;
  std::size_t temporaries_ = 0;
};

/// A `program` or a `function` command, as a recursion on fuel.
std::string translate_program(Signature& signature, const Expression& command);

}  // namespace craigcert::coq
