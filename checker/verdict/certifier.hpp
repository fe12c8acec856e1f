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

  /// Rejects unless these are the interpolants, or what reading their printed form gives.
  void require_interpolants(smt::TermBank& bank, smt::Terms expected, Budget& budget) const;

 private:
  friend class Certifier;
  Certified() = default;

  void require_problem(smt::TermBank& bank, const smt::Problem& problem) const;
  void require_consequence(const smt::TermBank& bank, smt::Terms facts) const;
  void require_query(smt::Script& script, const smt::Query& query) const;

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
  /// The verdict of every command and of the library on a query. The certificate's parts must also be the
  /// query's, and the interpolants readable in the script and free of the symbols that the query eliminates.
  Certified certify(const Source& certificate, smt::Script& script, const smt::Query& query);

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
