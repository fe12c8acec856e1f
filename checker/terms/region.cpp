#include "checker/terms/region.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>

#include "checker/support/error.hpp"

namespace craigcert::lfsc {
namespace {

constexpr std::size_t word_bytes = sizeof(std::uint32_t);
constexpr std::uint32_t block_words = 1U << 20;

/// Null if it fails. A place is never taken from another mapping.
std::uint32_t* map(std::uint32_t* place, std::size_t words) {
  void* start = ::mmap(place, words * word_bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED) return nullptr;
  if (place == nullptr || start == place) return static_cast<std::uint32_t*>(start);
  ::munmap(start, words * word_bytes);
  return nullptr;
}

}  // namespace

Region::Region() {
  const std::size_t far = std::size_t{8} * borders[2];
  rlimit limit{};
  ::getrlimit(RLIMIT_AS, &limit);
  if (limit.rlim_cur / word_bytes > far) words_ = map(nullptr, borders[2]);
  if (words_ != nullptr) {
    ends_ = {borders[1], borders[2]};
    // Huge pages save most page faults. Small proofs do without.
    constexpr std::uint32_t small_words = block_words / 8;
    ::madvise(words_ + small_words, (borders[1] - small_words) * word_bytes, MADV_HUGEPAGE);
    return;
  }
  // The system fills the address space from one place on, so within the limit it never gets this far.
  constexpr std::size_t most_regions = 1000;
  std::uint32_t* const near = map(nullptr, 1);
  // All regions start at multiples of `far`, so that none lies where another will grow.
  const std::size_t excess = reinterpret_cast<std::uintptr_t>(near) / word_bytes % far;
  for (std::size_t i = 1; near != nullptr && words_ == nullptr && i <= most_regions; ++i)
    words_ = map(near - excess - i * far, block_words);
  if (near != nullptr) ::munmap(near, word_bytes);
  if (words_ == nullptr) exceed("out of memory: cannot reserve address space for terms");
  ends_ = {block_words, second_area};
}

Region::~Region() {
  // The first area last, because it is what keeps other regions from this place.
  for (const std::size_t area : {1, 0})
    ::munmap(words_ + borders.at(area), (ends_.at(area) - borders.at(area)) * word_bytes);
}

[[gnu::noinline]] std::uint32_t Region::extend(std::uint32_t first, std::uint32_t last) {
  const std::size_t area = first < second_area ? 0 : 1;
  std::uint32_t& end = ends_.at(area);
  if (last >= borders.at(area + 1)) exceed("out of memory: the term store is full");
  for (; end <= last; end += block_words) {
    if (map(words_ + end, block_words) == nullptr) exceed("out of memory: the system refuses more for terms");
  }
  return end;
}

void Region::release(std::uint32_t first, std::uint32_t last) {
  const std::uint32_t start = (first / block_words + 1) * block_words;
  if (start < last) ::madvise(words_ + start, (last - start) * word_bytes, MADV_DONTNEED);
}

}  // namespace craigcert::lfsc
