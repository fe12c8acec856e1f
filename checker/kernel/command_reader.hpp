#pragma once

#include "checker/kernel/kernel.hpp"

namespace craigcert::lfsc {

/// The top-level commands of one file, as far as the shipped signatures and certificates have them.
class CommandReader {
 public:
  CommandReader(Kernel& kernel, const Source& source);
  CommandReader(const CommandReader&) = delete;
  virtual ~CommandReader() = default;

  void read_all();
  Judgment read_sealed(bool builds_proof);

 protected:
  /// After its name.
  virtual void read_command(Name command);
  Name read_new_name();
  /// Reads the closing parenthesis, and insists that every hole has been filled.
  Findings end_command();
  Term settled(Term term);
  /// These two end the command.
  void declare(Name name, Term type);
  void define(Name name, Typed meaning);
  Term read_classifier();
  Typed read_definiens(bool builds);
  Judgment read_check(bool builds_proof);

  Context& context_;
  Machine& machine_;
  Lexer lexer_;
  TypeChecker checker_;

 private:
  void locate(Fault& fault) const;
  void read_program(bool is_pure);
  Term read_parameter_type();

  TermStore& store_;
  Programs& programs_;
  const Instruments& instruments_;
};

}  // namespace craigcert::lfsc
