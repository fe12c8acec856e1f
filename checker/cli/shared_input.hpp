#pragma once

#include <optional>

#include "checker/support/source.hpp"

namespace craigcert::cli {

/// A file that every proof is compared with. It is read once, because a pipe has nothing more to give.
class SharedInput {
 public:
  explicit SharedInput(const std::string& path) {
    try {
      source_ = Source::open(path);
    } catch (const Fault& fault) {
      fault_ = fault;
    }
  }

  /// Throws for each proof what reading threw.
  const Source& source() const {
    if (fault_) throw Fault(*fault_);
    return source_;
  }

 private:
  Source source_;
  std::optional<Fault> fault_;
};

}  // namespace craigcert::cli
