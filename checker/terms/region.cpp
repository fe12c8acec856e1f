#include "checker/terms/region.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include "checker/support/error.hpp"

namespace craigcert::lfsc {
namespace {

constexpr std::size_t word_bytes = sizeof(std::uint32_t);
constexpr std::uint32_t block_words = 1U << 20;

}  // namespace

Region::Region() {
  // Under `ulimit -v`, leave most of the address space to everything else.
  rlimit limit{};
  ::getrlimit(RLIMIT_AS, &limit);
  while (size_ > block_words && size_ * word_bytes > limit.rlim_cur / 4) size_ /= 2;
  for (; size_ >= block_words; size_ /= 2) {
    void* start = ::mmap(nullptr, size_ * word_bytes, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) continue;
    words_ = static_cast<std::uint32_t*>(start);
    // Huge pages save most page faults. Small proofs do without.
    constexpr std::uint32_t small_words = block_words / 8;
    ::madvise(words_ + small_words, (size_ - small_words) * word_bytes, MADV_HUGEPAGE);
    return;
  }
  exceed("out of memory: cannot reserve address space for terms");
}

Region::~Region() { ::munmap(words_, size_ * word_bytes); }

void Region::release(std::uint32_t first, std::uint32_t last) {
  const std::uint32_t start = (first / block_words + 1) * block_words;
  if (start < last) ::madvise(words_ + start, (last - start) * word_bytes, MADV_DONTNEED);
}

}  // namespace craigcert::lfsc
