#pragma once

#include <functional>
#include <optional>

#include "checker/kernel/kernel.hpp"
#include "checker/verdict/decoder.hpp"

namespace craigcert::testing {

/// The files of signatures/ as one text, without comments and with single blanks.
const std::string& signature_text();

/// The signatures with the `occurrence`th `piece` replaced; nothing if there are not so many.
std::optional<std::string> mutated_signature(const std::string& piece, const std::string& replacement,
                                             std::size_t occurrence = 0);

/// Runs derivations through the real kernel, under a fixed set of symbols: u1 to u3 and the functions f and g
/// are shared, a1, a2 and fa belong to A, b1, b2 and fb to B; p, q, r are Bool, i, j, k Int, x, y Real, m, n
/// arrays.
class Bench {
 public:
  explicit Bench(const std::string& signatures = signature_text());

  /// For z3.
  static const std::string& declarations();

  /// The type of a proof, or nothing if it is rejected. `binders` may leave parentheses open.
  std::optional<lfsc::Term> infer(const std::string& binders, const std::string& proof);

  /// Of the last inferred type's subterms.
  std::string head(lfsc::Term term);
  lfsc::Term child(lfsc::Term term, unsigned index) { return kernel_.context().store.child(term, index); }
  /// Nothing if it is ill-sorted or not first-order.
  std::optional<std::string> smtlib(lfsc::Term term);
  std::string lfsc(lfsc::Term term);
  lfsc::Term formula_at(lfsc::Term vector, std::size_t cut, std::size_t cuts);

 private:
  Budget budget_;
  lfsc::Kernel kernel_{budget_};
  std::optional<Constants> constants_;
  std::vector<lfsc::Term> names_;
};

}  // namespace craigcert::testing
