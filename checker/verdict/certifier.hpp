#pragma once

#include <memory>
#include <vector>

#include "checker/smtlib/query.hpp"
#include "checker/support/budget.hpp"
#include "checker/support/source.hpp"

namespace craigcert {

namespace lfsc {
class Kernel;
struct Instruments;
}  // namespace lfsc
struct Constants;

/// Interpolants of a tree of parts. Anyone may read one; only a Certifier can make one.
class Certified {
 public:
  const smt::Tree& tree() const { return tree_; }
  const std::vector<smt::Term>& parts() const { return parts_; }
  const std::vector<smt::Term>& interpolants() const { return interpolants_; }
  const smt::Declarations& declarations() const { return declarations_; }

  /// Rejects unless these are the parts of `problem`, which must be over the same bank.
  void require_problem(smt::TermBank& bank, const smt::Problem& problem) const;
  /// The same for a query of the script, in which the interpolants must also be readable. If it has no second
  /// part, the interpolant must lack the symbols that it eliminates.
  void require_query(smt::Script& script, const smt::Query& query) const;
  /// Rejects unless these are the interpolants, or what reading their printed form gives.
  void require_interpolants(smt::TermBank& bank, smt::Terms expected, Budget& budget) const;

 private:
  friend class Certifier;
  Certified() = default;

  smt::Tree tree_;
  std::vector<smt::Term> parts_;
  std::vector<smt::Term> interpolants_;
  smt::Declarations declarations_;
};

/// Checks certificates against the shipped signatures, which it loads once.
class Certifier {
 public:
  explicit Certifier(Budget& budget);
  Certifier(Budget& budget, const lfsc::Instruments& instruments);
  ~Certifier();

  /// Throws a Fault unless the certificate proves its interpolants. Their terms are made in `bank`.
  Certified certify(const Source& certificate, smt::TermBank& bank);

  /// It holds the last certificate's terms until `release` or the next `certify`.
  lfsc::Kernel& kernel() { return *kernel_; }
  const Constants& constants() const { return *constants_; }
  void release();

 private:
  Budget& budget_;
  std::unique_ptr<lfsc::Kernel> kernel_;
  std::unique_ptr<Constants> constants_;
  bool holds_terms_ = false;
};

}  // namespace craigcert
