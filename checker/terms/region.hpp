#pragma once

#include <cstddef>
#include <cstdint>

namespace craigcert::lfsc {

/// A stretch of address space whose pages exist only once they are touched, so that it never moves.
class Region {
 public:
  /// Reserves 2^31 words, or as many as the system allows.
  Region();
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;
  ~Region();

  std::uint32_t* words() const { return words_; }
  std::uint32_t size() const { return size_; }

  /// Hands the pages of [first, last) back to the system, if they are many.
  void release(std::uint32_t first, std::uint32_t last);

 private:
  std::uint32_t* words_ = nullptr;
  std::uint32_t size_ = 1U << 31;
};

}  // namespace craigcert::lfsc
