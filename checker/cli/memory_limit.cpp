#include "checker/cli/memory_limit.hpp"

#include <atomic>
#include <cstdlib>
#include <new>

#include "checker/support/budget.hpp"

namespace {

// The limit is the process's, and only the commands have this file.
std::atomic<std::size_t> limit = 0;   // NOLINT(*-non-const-global-variables)
thread_local std::size_t unseen = 0;  // NOLINT(*-non-const-global-variables)

}  // namespace

void craigcert::cli::hold_memory_to(std::size_t megabytes) { limit = megabytes; }

void* operator new(std::size_t size) {
  constexpr std::size_t worth_a_look = 1 << 20;
  if ((unseen += size) >= worth_a_look) [[unlikely]] {
    unseen = 0;
    craigcert::Budget({0, limit}).require_bytes(size);
  }
  void* block = std::malloc(size == 0 ? 1 : size);  // NOLINT(*-no-malloc)
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }                        // NOLINT(*-no-malloc)
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }  // NOLINT(*-no-malloc)
