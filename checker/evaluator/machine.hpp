#pragma once

#include <functional>
#include <string>
#include <vector>

#include "checker/evaluator/memo.hpp"
#include "checker/evaluator/program.hpp"
#include "checker/terms/context.hpp"

namespace craigcert::lfsc {

using LineSink = std::function<void(const std::string&)>;

/// Runs compiled side conditions, on a stack of its own.
class Machine {
 public:
  Machine(Context& context, const Programs& programs, LineSink trace)
      : context_(context), store_(context.store), programs_(programs), trace_(std::move(trace)) {}

  /// The arguments must have no holes. Returns no_term if the program fails.
  Term run(std::uint32_t program, Terms arguments);

  /// After a failed run: indented lines with the cause and the chain of calls.
  std::string describe_failure() const;

  void clear_marks();
  /// A signature's `run` may leave marks on constants. Every proof then starts from those.
  void save_marks();
  void restore_marks();
  void forget_results() { lasting_.clear(); }

 private:
  struct Call {
    Call(const Program* called, const std::uint32_t* next, std::size_t frame, std::uint32_t slot)
        : program(called), first(called), resume(next), base(frame), result_slot(slot) {}

    const Program* program;
    const Program* first;         ///< The program that was called, before any tail call.
    const std::uint32_t* resume;  ///< The caller's next instruction.
    std::size_t base;             ///< Of this call's frame in `slots_`.
    std::uint32_t result_slot;
  };

  Term execute();
  Term* reserve(std::size_t base, std::size_t size);
  void grow_slots(std::size_t size);
  Terms arguments_of(const Call& call) const;
  std::uint32_t number_of(const Program* program) const { return program - programs_.all.data(); }
  Memo& memo_for(Terms arguments);
  Term remember(const Call& call, Term result);
  Term apply(Term function, std::span<Term> arguments);
  bool equal(Term left, Term right, int& allowance);
  Term calculate(Instruction operation, Term left, Term right);
  Term calculate_exactly(Instruction operation, Term left, Term right);
  void note_marked_constant(Term symbol);
  void toggle_mark(Term symbol, std::uint32_t bit);
  Term fail(const char* cause, Term culprit = no_term);
  std::string describe(const Call& call) const;
  void trace_call() const;
  void trace_result(Term result) const;
  void trace(const std::string& text) const;

  Context& context_;
  TermStore& store_;
  const Programs& programs_;
  LineSink trace_;
  std::vector<Call> calls_;
  std::vector<Term> slots_;
  Memo lasting_;
  Memo fleeting_;  ///< Calls with a young argument, which dies with the run.
  Set<Term> marked_constants_;
  Map<Term, std::uint32_t> saved_marks_;
  const char* cause_ = "";
  Term culprit_ = no_term;
};

}  // namespace craigcert::lfsc
