#pragma once

#include "signatures/coq/generator/signature.hpp"

namespace craigcert::coq {

/// Translates rules. Each becomes the statement that a relation `follows`, between premises and a
/// conclusion, holds of all its instances.
class RuleWriter {
 public:
  explicit RuleWriter(Signature& signature) : signature_(signature) {}

  std::string translate(const std::string& name, const Telescope& type);

  /// The conjunction of those statements, and that of the claims that side conditions leave no mark.
  std::string summary() const;

 private:
  Signature& signature_;
  std::string all_rules_;
  std::string all_mark_claims_;
};

/// A `define` command, once for each family.
std::string translate_definition(Signature& signature, const Expression& command);

}  // namespace craigcert::coq
