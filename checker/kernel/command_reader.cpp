#include "checker/kernel/command_reader.hpp"

#include "checker/evaluator/code_reader.hpp"
#include "checker/evaluator/compiler.hpp"
#include "checker/terms/messages.hpp"

namespace craigcert::lfsc {

CommandReader::CommandReader(Kernel& kernel, const Source& source)
    : context_(kernel.context_),
      machine_(kernel.machine_),
      lexer_(source, context_.names),
      checker_(context_, kernel.programs_, machine_, kernel.instruments_, lexer_),
      store_(context_.store),
      programs_(kernel.programs_),
      instruments_(kernel.instruments_) {}

void CommandReader::read_all() try {
  for (Token token = lexer_.next(); token != Token::end; token = lexer_.next()) {
    // Proof printers miscount their closing parentheses, and lfscc lets them.
    if (token == Token::close) continue;
    if (token != Token::open) lexer_.unexpected("'(' and a command");
    lexer_.expect(Token::name, "a command");
    read_command(lexer_.name());
  }
} catch (Fault& fault) {
  locate(fault);
  throw;
}

Judgment CommandReader::read_sealed(bool builds_proof) try {
  checker_.seal();
  lexer_.expect(Token::open, "'(check'");
  if (lexer_.next() != Token::name || lexer_.name() != keyword::check) {
    lexer_.unexpected("'check' (this file may not declare or define anything)");
  }
  Judgment judgment = read_check(builds_proof);
  lexer_.expect(Token::end, "the end of the file after its one check");
  return judgment;
} catch (Fault& fault) {
  locate(fault);
  throw;
}

void CommandReader::locate(Fault& fault) const {
  if (!fault.place()) fault.set_place(lexer_.source().place(lexer_.offset()));
}

void CommandReader::read_command(Name command) {
  if (command == keyword::program || command == keyword::function)
    return read_program(command == keyword::function);
  if (command != keyword::declare && command != keyword::define)
    lexer_.unexpected("a command such as declare, define, program or check");
  const Name name = read_new_name();
  if (command == keyword::declare) return declare(name, read_classifier());
  define(name, read_definiens(true));
}

Name CommandReader::read_new_name() {
  lexer_.expect(Token::name, "a name");
  if (context_.scope.lookup(lexer_.name()).type != no_term)
    reject(quote(lexer_.text()) + " is already declared");
  return lexer_.name();
}

Findings CommandReader::end_command() {
  lexer_.expect(Token::close, "')' at the end of the command");
  Findings findings = checker_.take_findings();
  for (Term& hole : findings.open_holes) hole = settled(hole);
  return findings;
}

Term CommandReader::settled(Term term) {
  term = context_.substitution.resolve(term);
  if (store_.has_hole(term)) reject("nothing determines a hole of an ascription");
  return term;
}

Term CommandReader::read_classifier() {
  const Typed classifier = checker_.check({});
  checker_.require_classifier(classifier.type);
  return classifier.value;
}

Typed CommandReader::read_definiens(bool builds) {
  const Typed meaning = checker_.check({.builds = builds});
  if (meaning.type == context_.kind) reject("a kind cannot be defined");
  return meaning;
}

void CommandReader::declare(Name name, Term type) {
  end_command();
  type = settled(type);
  context_.scope.bind(name, {store_.make_symbol(name, type, 0), type});
}

void CommandReader::define(Name name, Typed meaning) {
  end_command();
  const Term type = settled(meaning.type);
  context_.scope.bind(name, {settled(meaning.value), type});
}

Judgment CommandReader::read_check(bool builds_proof) {
  const Typed proof = checker_.check({.builds = builds_proof, .may_assume = true});
  return {end_command(), settled(proof.type), builds_proof ? settled(proof.value) : no_term};
}

void CommandReader::read_program(bool is_pure) {
  lexer_.expect(Token::name, "a name");
  Program program;
  program.name = lexer_.name();
  program.is_pure = is_pure;
  if (programs_.by_name.contains(program.name))
    reject("the program " + quote(lexer_.text()) + " is already defined");
  CodeReader reader(context_, programs_, lexer_);
  lexer_.expect(Token::open, "a list of parameters");
  while (lexer_.next() != Token::close) {
    lexer_.back();
    lexer_.expect(Token::open, "a parameter");
    const Name name = read_new_name();
    const Term type = read_parameter_type();
    lexer_.expect(Token::close, "')'");
    program.parameter_types.push_back(type);
    reader.add_parameter(name, type);
    checker_.open_variable(name, type);
  }
  if (program.parameter_types.empty()) reject("a program needs at least one parameter");
  const Term result_type = settled(checker_.check({{context_.type, 0}}).value);
  if (store_.level(result_type) > 0) reject("a program's result type cannot mention its parameters");
  for (std::size_t i = 0; i < program.parameter_types.size(); ++i) checker_.close_variable();
  program.result_type = result_type;

  const auto number = static_cast<std::uint32_t>(programs_.all.size());
  programs_.by_name.emplace(program.name, number);
  programs_.all.push_back(std::move(program));
  Routine routine = reader.read();
  if (routine.body.type != result_type) {
    reject("the program's body has the wrong type" + contrast(context_, result_type, routine.body.type));
  }
  end_command();
  compile(store_, programs_, number, std::move(routine), !instruments_.trace);
}

/// A type that is no function type, or a bare family.
Term CommandReader::read_parameter_type() {
  const Typed parameter = checker_.check({});
  Term classifier = parameter.type;
  while (store_.kind(classifier) == Kind::pi) classifier = store_.child(classifier, 1);
  if (classifier != context_.type || store_.kind(parameter.value) == Kind::pi) {
    reject("a parameter's type must be a datatype, not " + sketch(context_, parameter.value));
  }
  return settled(parameter.value);
}

}  // namespace craigcert::lfsc
