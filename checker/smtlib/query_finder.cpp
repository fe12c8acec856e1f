// Runs a script up to one of its queries, and decides which of its errors matter there.
#include "checker/smtlib/query.hpp"

namespace craigcert::smt {
namespace {

/// Whether the command, unless the script carries it out, is known to change no assertion.
bool only_reports(std::string_view name) {
  for (const std::string_view known :
       {"set-info", "set-option", "echo", "eval", "simplify", "display", "help"}) {
    if (name == known) return true;
  }
  return name.starts_with("get-");
}

bool may_have_labels(Expression command) {
  return command.source().find(":named") != std::string_view::npos && !command.starts_with("set-info") &&
         !command.starts_with("set-option") && !command.starts_with("echo");
}

bool is_declaration(Expression command) {
  return command.is_list() && !command.empty() &&
         ((*command.begin()).source().starts_with("declare-") ||
          (*command.begin()).source().starts_with("define-"));
}

bool is_check(Expression command) {
  return command.starts_with("check-sat") || command.starts_with("check-sat-assuming");
}

/// The errors that still bear on a query. The script itself knows those of assertions.
class OpenErrors {
 public:
  explicit OpenErrors(const Script& script) : script_(script) {}

  void note_failure(Expression command, const Fault& fault) {
    const bool is_scoped = is_declaration(command) || command.starts_with("assert") || is_check(command);
    if (is_check(command)) of_check_ = fault;
    if (!is_scoped && !lasting_) lasting_ = fault;
    if (is_scoped && (is_declaration(command) || may_have_labels(command)) && !of_declaration_) {
      of_declaration_ = fault;
      declaration_depth_ = script_.has_global_declarations() ? 0 : script_.depth();
    }
  }

  void note_success(Expression command) {
    const bool forgets_all = command.starts_with("reset");
    const bool forgets_names = command.starts_with("reset-assertions") && !script_.has_global_declarations();
    if (forgets_all) lasting_.reset();
    if (forgets_all || is_check(command)) of_check_.reset();
    if (forgets_all || forgets_names || script_.depth() < declaration_depth_) of_declaration_.reset();
  }

  void require_none() const {
    for (const std::optional<Fault>* fault : {&lasting_, &of_declaration_, &script_.refusal(), &of_check_}) {
      if (*fault) throw Fault(**fault);
    }
  }

 private:
  const Script& script_;
  std::optional<Fault> lasting_;         ///< Until `reset`, as the levels or the logic are in doubt.
  std::optional<Fault> of_declaration_;  ///< Until its level is popped.
  std::optional<Fault> of_check_;        ///< Until the next check replaces the assumptions.
  std::size_t declaration_depth_ = 0;
};

/// `:named` defines its name in any command.
void pass_over(Script& script, Expression command) {
  const std::string_view name = command_name(command);
  if (only_reports(name) && !may_have_labels(command)) return;
  if (is_query(command)) return script.declare_labels(read_query(script, command).labels);
  if (name != "get-value") command.reject("unsupported command " + quote(name));
  TermReader reader = script.term_reader();
  for (const Expression term : command.items(2, 2, "(get-value (term ...))")[1]) reader.read(term);
  script.declare_labels(reader.labels());
}

}  // namespace

Query find_query(Script& script, ExpressionReader& reader, std::size_t number,
                 const std::function<void(Expression)>& on_other_command) {
  std::size_t seen = 0;
  OpenErrors errors(script);
  while (const std::optional<Expression> command = reader.next()) {
    if (command->starts_with("exit")) break;
    if (is_query(*command) && ++seen == number) {
      errors.require_none();
      return read_query(script, *command);
    }
    try {
      const bool changes_state = script.execute(*command);
      if (!changes_state) pass_over(script, *command);
      errors.note_success(*command);
      if (changes_state) continue;
    } catch (Fault& fault) {
      if (!fault.place()) fault.set_place(command->place());
      // Nobody knows where a command with a backslash ends, nor on which level its rest stands.
      if (fault.failure() != Failure::input || !reader.backslashed_symbols().empty()) throw;
      errors.note_failure(*command, fault);
      continue;
    }
    if (on_other_command) on_other_command(*command);
  }
  errors.require_none();
  reject("the script has " + std::to_string(seen) + " interpolation queries, so no query " +
         std::to_string(number));
}

}  // namespace craigcert::smt
