// What the flags ask of a certificate, and the verdict on it.
#pragma once

#include "checker/cli/shared_input.hpp"
#include "checker/script/script.hpp"
#include "checker/verdict/certifier.hpp"

namespace craigcert::cli {

struct Request {
  std::optional<SharedInput> problem;
  std::size_t query = 1;
  /// Whether `query` counts checks rather than queries. If not given, the certificate's kind decides.
  std::optional<bool> counts_checks;
  std::optional<SharedInput> interpolants;
  std::optional<SharedInput> implied;
};

/// Is shown what has been certified, while its terms exist.
using Onlooker = std::function<void(const smt::TermBank&, const Certified&)>;

/// What is certified. Anyone may read one, and only `certify` can make one.
class Claim {
 public:
  enum class Kind : std::uint8_t { interpolants, implication, unsat };

  /// Throws a Fault unless the certificate meets the request.
  static Claim certify(Certifier& certifier, const Source& certificate, const Request& request,
                       Budget& budget, const Onlooker& onlooker);

  Kind kind() const { return kind_; }
  const std::vector<std::string>& interpolants() const { return interpolants_; }
  /// The line after `certified`.
  std::string line() const;

 private:
  explicit Claim(Kind kind) : kind_(kind) {}

  Kind kind_;
  std::vector<std::string> interpolants_;
};

}  // namespace craigcert::cli
