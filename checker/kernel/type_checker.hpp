#pragma once

#include <functional>
#include <vector>

#include "checker/evaluator/machine.hpp"
#include "checker/kernel/environment.hpp"
#include "checker/syntax/lexer.hpp"

namespace craigcert::lfsc {

/// What is asked of the next term in the text.
struct Goal {
  Closure expected{};          ///< With no pattern, the type is inferred.
  bool builds = true;          ///< Proofs that no type mentions are checked and never built.
  bool in_ascription = false;  ///< Holes may stay open until the end of the command.
  bool may_assume = false;     ///< `%` is allowed: only `%` and `@` lie between here and a `check`.
  bool may_run = false;        ///< `^` is allowed: this is the domain of a `!`.
};

/// What checking leaves for the command to act on.
struct Findings {
  std::vector<Term> assumptions;  ///< The variables that `%` bound, outermost first.
  std::vector<Term> open_holes;   ///< The holes of ascriptions.
};

/// Observers, which are told and never asked.
struct Instruments {
  LineSink trace;                                          ///< Receives the calls of side conditions.
  std::function<void(std::size_t, std::size_t)> progress;  ///< Bytes done, bytes in all.
  std::function<void(Name)> on_application;                ///< With 0 if the head is no name.
};

/// Checks LF terms while it reads them. Nesting lives in `frames_`, not on the C++ stack.
/// Binders are in binders.cpp, applications in applications.cpp.
class TypeChecker {
 public:
  TypeChecker(Context& context, Programs& programs, Machine& machine, const Instruments& instruments,
              Lexer& lexer)
      : context_(context),
        store_(context.store),
        programs_(programs),
        machine_(machine),
        instruments_(instruments),
        lexer_(lexer),
        environment_(context) {}

  /// Reads one term. Its value is set if the goal builds, its type if the goal expects none.
  Typed check(Goal goal);

  /// Reads the start of an item of a declaration list: `(: name` if it is there. Returns the name or 0.
  std::optional<Name> read_item_name();
  Term open_variable(Name name, Term type);
  /// Closes the innermost open variable over `body`, as a pi.
  Term close_pi(Term variable, Term body);
  /// Closes it over a function's body. As in lfscc, the body's type must not mention it.
  Typed close_function(Term variable, Typed body);
  void close_variable();
  void require_classifier(Term type);

  /// Reads code, and compiles it into a nameless program. Returns its number and its arguments.
  std::uint32_t read_side_condition(std::vector<Term>& arguments);

  /// Refuses code from here on. It could set the marks that the signature's own programs rely on.
  void seal() { is_sealed_ = true; }

  Findings take_findings() { return std::exchange(findings_, {}); }

 private:
  /// Each names what has just been checked when the frame resumes.
  enum class Stage : std::uint8_t {
    head,
    argument,
    pi_domain,
    pi_body,
    item,
    named_item,
    arrow_body,
    arrow_end,
    function_domain,
    function_body,
    lambda_body,
    assumption_type,
    assumption_body,
    let_value,
    let_body,
    ascribed_type,
    ascribed_term,
    run_result,
    negated,
  };

  struct Frame {
    std::size_t offset = 0;  ///< Of the opening parenthesis.
    Goal goal;
    Stage stage = Stage::head;
    bool offers_result = false;  ///< Its last premise is being checked, and its result type is known already.
    bool result_matched = false;
    std::uint16_t argument_count = 0;
    Name name = 0;
    Term subject = no_term;  ///< The head, the variable or the side condition.
    Term type = no_term;     ///< What remains of the head's type, or the ascribed type.
    std::uint32_t base = 0;  ///< Where the frame's slots begin in the environment.
    std::uint32_t end = 0;   ///< Where they end while an argument is checked.
  };

  // The steps return true when `result_` is ready, and false when `goal_` asks for a subterm.
  bool start();
  bool start_form();
  bool resume(Frame& frame);
  bool ask(Frame& frame, Stage stage, Goal goal) {
    frame.stage = stage;
    goal_ = goal;
    return false;
  }
  Goal a_type() const { return {{context_.type, 0}}; }
  bool conclude(Typed result);
  bool finish(Typed result);
  void pop_frame() {
    frames_.pop_back();
    if (matched_frames_ >= frames_.size()) matched_frames_ = frames_.empty() ? 0 : frames_.size() - 1;
  }
  void report_progress();
  void collect_garbage();

  bool start_lambda(Frame& frame);
  bool start_item(Frame& frame);
  bool start_run(Frame& frame);
  bool resume_item(Frame& frame);
  bool resume_function_domain(Frame& frame);
  Closure enter_function(Closure function_type, Term variable);
  bool resume_lambda_body(Frame& frame);
  bool resume_assumption_type(Frame& frame);

  bool start_arguments(Frame& frame, Typed head);
  bool resume_argument(Frame& frame);
  bool read_arguments(Frame& frame);
  bool finish_application(Frame& frame);
  bool awaits_side_condition(const Frame& frame) const;
  void run_side_condition(Frame& frame);
  void match_results_early();
  Term determined(Closure closure);
  void require_filled_holes(const Frame& frame);

  Typed lookup(Name name) const;
  /// `depth` frames enclose the term at `offset`.
  void require(Closure expected, Closure actual, std::size_t offset, std::size_t depth) {
    if (expected.pattern == actual.pattern && store_.loose(actual.pattern) == 0) return;
    const Unified outcome = environment_.match(expected, actual);
    if (outcome != Unified::yes) reject_mismatch(outcome, expected, actual, offset, depth);
  }
  [[noreturn]] void reject_mismatch(Unified outcome, Closure expected, Closure actual, std::size_t offset,
                                    std::size_t depth);
  std::string describe_head(const Frame& frame) const;

  Context& context_;
  TermStore& store_;
  Programs& programs_;
  Machine& machine_;
  const Instruments& instruments_;
  Lexer& lexer_;
  Environment environment_;
  std::vector<Frame> frames_;
  std::size_t matched_frames_ = 0;  ///< So many outer frames offer no result.
  Goal goal_;
  Typed result_;
  std::uint32_t level_ = 0;  ///< Open variables.
  std::vector<Term> scratch_;
  Findings findings_;
  std::size_t next_report_ = 0;
  bool is_sealed_ = false;
};

}  // namespace craigcert::lfsc
