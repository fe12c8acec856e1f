#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace craigcert::lfsc {

/// A stretch of address space whose pages exist only once they are touched, so that it never moves. Each of
/// its two areas is filled from the front. Under `ulimit -v`, only what has been asked for counts against the
/// limit.
class Region {
 public:
  static constexpr std::uint32_t second_area = 3U << 29;

  Region();
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;
  ~Region();

  std::uint32_t* words() const { return words_; }
  /// Makes the area that has `first` usable up to `last` at least, and returns how far it now is.
  std::uint32_t extend(std::uint32_t first, std::uint32_t last);

  /// Hands the pages of [first, last) back to the system, if they are many.
  void release(std::uint32_t first, std::uint32_t last);

 private:
  static constexpr std::array<std::uint32_t, 3> borders{0, second_area, 1U << 31};

  std::uint32_t* words_ = nullptr;
  std::array<std::uint32_t, 2> ends_{};
};

}  // namespace craigcert::lfsc
