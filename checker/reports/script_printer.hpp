#pragma once

#include <string>

#include "checker/smtlib/problem.hpp"

namespace craigcert::smt {

/// A script that declares the symbols, asserts one formula per part and asks for the interpolants.
std::string print_script(const TermBank& bank, const Tree& tree, Terms parts);

}  // namespace craigcert::smt
