#pragma once

#include "checker/evaluator/code.hpp"
#include "checker/evaluator/program.hpp"

namespace craigcert::lfsc {

/// Gives program `number` the instructions of `routine`. A trace is complete only without tail calls.
void compile(const TermStore& store, Programs& programs, std::uint32_t number, Routine routine,
             bool tail_calls);

}  // namespace craigcert::lfsc
