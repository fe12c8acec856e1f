#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace craigcert {

/// A hash set of nonzero 32-bit handles whose keys live elsewhere, in a term store or a pool.
/// It keeps each hash beside its handle, so that growing and most probes never touch a key.
class HandleTable {
 public:
  /// The handle that `matches` accepts, or 0.
  template <typename Matches>
  std::uint32_t find(std::uint32_t hash, Matches matches) const {
    for (std::size_t i = hash & mask_; entries_[i].handle != 0; i = (i + 1) & mask_) {
      if (entries_[i].hash == hash && matches(entries_[i].handle)) return entries_[i].handle;
    }
    return 0;
  }

  void insert(std::uint32_t hash, std::uint32_t handle) {
    if (++size_ * 8 > entries_.size() * 5) grow();
    place({hash, handle});
  }

  /// The handle must be present under this hash; it may be present under others too.
  void erase(std::uint32_t hash, std::uint32_t handle) {
    std::size_t gap = hash & mask_;
    while (entries_[gap].handle != handle || entries_[gap].hash != hash) gap = (gap + 1) & mask_;
    for (std::size_t i = (gap + 1) & mask_; entries_[i].handle != 0; i = (i + 1) & mask_) {
      if (((i - entries_[i].hash) & mask_) < ((i - gap) & mask_)) continue;
      entries_[gap] = entries_[i];
      gap = i;
    }
    entries_[gap] = {};
    --size_;
  }

  /// Erases the handles that `keeps` does not accept.
  template <typename Keeps>
  void retain(Keeps keeps) {
    // From an empty entry on, each survivor moves back towards its hash, into entries that have been seen.
    std::size_t start = 0;
    while (entries_[start].handle != 0) ++start;
    size_ = 0;
    for (std::size_t i = (start + 1) & mask_; i != start; i = (i + 1) & mask_) {
      const Entry entry = std::exchange(entries_[i], {});
      if (entry.handle == 0 || !keeps(entry.handle)) continue;
      place(entry);
      ++size_;
    }
  }

  std::size_t size() const { return size_; }

 private:
  struct Entry {
    std::uint32_t hash = 0;
    std::uint32_t handle = 0;
  };

  void place(Entry entry) {
    std::size_t i = entry.hash & mask_;
    while (entries_[i].handle != 0) i = (i + 1) & mask_;
    entries_[i] = entry;
  }

  [[gnu::noinline]] void grow() {
    std::vector<Entry> old(entries_.size() * 2);
    old.swap(entries_);
    mask_ = entries_.size() - 1;
    for (const Entry entry : old) {
      if (entry.handle != 0) place(entry);
    }
  }

  std::vector<Entry> entries_ = std::vector<Entry>(64);
  std::size_t mask_ = 63;
  std::size_t size_ = 0;
};

}  // namespace craigcert
