#pragma once

#include <string>
#include <vector>

struct _Z3_context;  // NOLINT(bugprone-reserved-identifier): z3's name

namespace craigcert::testing {

/// z3, as an independent judge of SMT-LIB text.
class Oracle {
 public:
  Oracle();
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;
  ~Oracle();

  /// Z3 decides few problems with products or quantifiers, and should give up on them soon.
  void prepare(bool for_products, bool is_impatient);

  /// "sat", "unsat", "unknown", or z3's error.
  std::string check(const std::string& declarations, const std::vector<std::string>& formulas,
                    const std::string& command = "(check-sat)");
  bool implies(const std::string& declarations, std::vector<std::string> premises,
               const std::string& conclusion);

 private:
  _Z3_context* context_;
};

/// One for the whole process, because z3 is slow to start.
Oracle& oracle();

}  // namespace craigcert::testing
