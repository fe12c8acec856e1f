#include "lifter/frontends/cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>
#include <initializer_list>

namespace craigcert::cli {

void prefer_huge_pages() {
#ifdef __GLIBC__
  constexpr int megabyte = 1 << 20;
  constexpr int reserved = 96 * megabyte;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (::getrlimit(resource, &limit) != 0 || limit.rlim_cur / 16 < reserved) return;
  }
  ::mallopt(M_ARENA_MAX, 1);  // The checker's thread gets the same pages.
  ::mallopt(M_MMAP_THRESHOLD, 8 * megabyte);
  ::mallopt(M_TRIM_THRESHOLD, 2 * reserved);
  // One allocation makes the heap grow by the padding, which costs nothing until it is touched.
  char* const start = static_cast<char*>(::sbrk(0));
  ::mallopt(M_TOP_PAD, reserved);
  void* volatile block = std::malloc(megabyte);  // NOLINT(*-no-malloc): this is about malloc.
  std::free(block);                              // NOLINT(*-no-malloc)
  ::mallopt(M_TOP_PAD, megabyte);
  // Clearing a huge page pays only if much of it is used, so small runs do without.
  constexpr int small_pages = 4 * megabyte;
  const auto grown = static_cast<char*>(::sbrk(0)) - start;
  if (grown > small_pages) ::madvise(start + small_pages, grown - small_pages, MADV_HUGEPAGE);
#endif
}

}  // namespace craigcert::cli
