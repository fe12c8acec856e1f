#include "checker/kernel/kernel.hpp"

#include <algorithm>

#include "checker/evaluator/code_reader.hpp"
#include "checker/evaluator/compiler.hpp"
#include "checker/terms/printer.hpp"

namespace craigcert::lfsc {

/// The top-level commands of one file.
class Kernel::CommandReader {
 public:
  CommandReader(Kernel& kernel, const Source& source, const LineSink& output)
      : kernel_(kernel),
        context_(kernel.context_),
        store_(context_.store),
        lexer_(source, context_.names),
        output_(output),
        checker_(context_, kernel.programs_, kernel.machine_, kernel.instruments_, lexer_,
                 kernel.rule_counts_) {}

  std::size_t read_all() try {
    for (Token token = lexer_.next(); token != Token::end; token = lexer_.next()) {
      // Proof printers miscount their closing parentheses, and lfscc lets them.
      if (token == Token::close) continue;
      if (token != Token::open) lexer_.unexpected("'(' and a command");
      lexer_.expect(Token::name, "a command");
      read_command(lexer_.name());
    }
    return checks_;
  } catch (Fault& fault) {
    locate(fault);
    throw;
  }

  Judgment read_sealed(bool builds_proof) try {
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

 private:
  void locate(Fault& fault) const {
    if (!fault.place()) fault.set_place(lexer_.source().place(lexer_.offset()));
  }

  void read_command(Name command) {
    switch (command) {
      case keyword::check: return announce(read_check(false));
      case keyword::check_assuming: return announce(read_check_assuming());
      case keyword::program:
      case keyword::function: return read_program(command == keyword::function);
      case keyword::run: return read_run();
      case keyword::declare:
      case keyword::declare_rule:
      case keyword::declare_type: return read_declaration(command);
      case keyword::define:
      case keyword::define_const:
      case keyword::opaque: return read_definition(command);
      default: lexer_.unexpected("a command such as declare, define, program or check");
    }
  }

  Name read_new_name() {
    lexer_.expect(Token::name, "a name");
    if (context_.scope.lookup(lexer_.name()).type != no_term)
      reject(quote(lexer_.text()) + " is already declared");
    return lexer_.name();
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

  /// Reads the closing parenthesis, and insists that every hole has been filled.
  Findings end_command() {
    lexer_.expect(Token::close, "')' at the end of the command");
    Findings findings = checker_.take_findings();
    for (Term& hole : findings.open_holes) hole = settled(hole);
    return findings;
  }

  Term settled(Term term) {
    term = context_.substitution.resolve(term);
    if (store_.has_hole(term)) reject("nothing determines a hole of an ascription");
    return term;
  }

  void read_declaration(Name command) {
    const Name name = read_new_name();
    std::vector<Term> variables;
    if (command != keyword::declare) variables = read_items();
    Typed declared =
        command == keyword::declare_type ? Typed{context_.type, context_.kind} : checker_.check({});
    checker_.require_classifier(declared.type);
    for (; !variables.empty(); variables.pop_back())
      declared.value = checker_.close_pi(variables.back(), declared.value);
    end_command();
    const Term type = settled(declared.value);
    context_.scope.bind(name, {store_.make_symbol(name, type, 0), type});
  }

  void read_definition(Name command) {
    const Name name = read_new_name();
    std::vector<Term> variables;
    if (command == keyword::define_const) variables = read_items();
    Typed defined = checker_.check({.builds = command != keyword::opaque});
    if (defined.type == context_.kind) reject("a kind cannot be defined");
    for (; !variables.empty(); variables.pop_back())
      defined = checker_.close_function(variables.back(), defined);
    end_command();
    const Term type = settled(defined.type);
    const Term value =
        command == keyword::opaque ? store_.make_symbol(name, type, 0) : settled(defined.value);
    context_.scope.bind(name, {value, type});
  }

  Judgment read_check(bool builds_proof) {
    const Typed proof = checker_.check({.builds = builds_proof, .may_assume = true});
    return {end_command(), settled(proof.type), builds_proof ? settled(proof.value) : no_term};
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
    kernel_.machine_.clear_marks();
    ++checks_;
    if (!output_) return;
    for (const Term value : judgment.findings.open_holes) output_(print(context_, value));
    output_("success");
  }

  void read_run() {
    std::vector<Term> arguments;
    const std::uint32_t program = checker_.read_side_condition(arguments);
    end_command();
    const Term result = kernel_.machine_.run(program, arguments);
    if (output_) output_(result == no_term ? "fail" : print(context_, result));
  }

  void read_program(bool is_pure) {
    Programs& programs = kernel_.programs_;
    lexer_.expect(Token::name, "a name");
    Program program;
    program.name = lexer_.name();
    program.is_pure = is_pure;
    if (programs.by_name.contains(program.name))
      reject("the program " + quote(lexer_.text()) + " is already defined");
    CodeReader reader(context_, programs, lexer_);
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

    const auto number = static_cast<std::uint32_t>(programs.all.size());
    programs.by_name.emplace(program.name, number);
    programs.all.push_back(std::move(program));
    Routine routine = reader.read();
    if (routine.body.type != result_type) {
      reject("the program's body has the wrong type" + contrast(context_, result_type, routine.body.type));
    }
    end_command();
    compile(store_, programs, number, std::move(routine), !kernel_.instruments_.trace);
  }

  /// A type that is no function type, or a bare family.
  Term read_parameter_type() {
    const Typed parameter = checker_.check({});
    Term classifier = parameter.type;
    while (store_.kind(classifier) == Kind::pi) classifier = store_.child(classifier, 1);
    if (classifier != context_.type || store_.kind(parameter.value) == Kind::pi) {
      reject("a parameter's type must be a datatype, not " + sketch(context_, parameter.value));
    }
    return settled(parameter.value);
  }

  Kernel& kernel_;
  Context& context_;
  TermStore& store_;
  Lexer lexer_;
  const LineSink& output_;
  TypeChecker checker_;
  std::size_t checks_ = 0;
};

std::size_t Kernel::read(const Source& source, const LineSink& output) {
  return CommandReader(*this, source, output).read_all();
}

Judgment Kernel::read_sealed(const Source& source, bool builds_proof) {
  const LineSink nobody;
  return CommandReader(*this, source, nobody).read_sealed(builds_proof);
}

void Kernel::checkpoint() {
  machine_.save_marks();
  machine_.forget_results();
  context_.store.checkpoint();
  saved_names_ = context_.names.size();
  saved_bindings_ = context_.scope.size();
  saved_programs_ = programs_.all.size();
  rule_counts_.clear();
}

void Kernel::rollback() {
  machine_.restore_marks();
  machine_.forget_results();
  for (; programs_.all.size() > saved_programs_; programs_.all.pop_back()) {
    programs_.by_name.erase(programs_.all.back().name);
  }
  context_.scope.truncate(saved_bindings_);
  context_.names.truncate(saved_names_);
  context_.store.rollback();
  rule_counts_.clear();
}

std::vector<std::pair<std::string, std::size_t>> Kernel::rule_counts() const {
  std::vector<std::pair<std::string, std::size_t>> counts;
  for (Name name = 1; name < rule_counts_.size(); ++name) {
    if (rule_counts_[name] > 0 && context_.scope.lookup(name).type != no_term) {
      counts.emplace_back(context_.names.text(name), rule_counts_[name]);
    }
  }
  std::stable_sort(counts.begin(), counts.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  return counts;
}

}  // namespace craigcert::lfsc
