#pragma once

#include <memory>
#include <vector>

#include "checker/smtlib/declarations.hpp"
#include "checker/smtlib/problem.hpp"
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
