#pragma once

#include "signatures/coq/generator/signature.hpp"

namespace craigcert::coq {

/// The closed datatypes, and the judgments over them.
std::string closed_syntax(const Signature& signature);

/// The open datatypes, and the functions that close them under an instantiation.
std::string open_syntax(const Signature& signature);

/// The name of that function for one type.
std::string closing_function(const std::string& type);

}  // namespace craigcert::coq
