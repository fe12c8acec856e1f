#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "checker/support/handle_table.hpp"
#include "checker/support/hash.hpp"

namespace craigcert {

using Name = std::uint32_t;

/// Numbers the distinct spellings from 1, so that scopes can be arrays. Name 0 is "no name".
class NamePool {
 public:
  Name intern(std::string_view spelling) {
    const std::uint32_t hash = hash_of(spelling);
    const Name known = table_.find(hash, [&](Name name) { return is_spelt(name, spelling); });
    return known != 0 ? known : add(hash, spelling);
  }

  /// 0 if the spelling has not been interned.
  Name find(std::string_view spelling) const {
    return table_.find(hash_of(spelling), [&](Name name) { return text(name) == spelling; });
  }

  /// Valid until the next `intern`.
  std::string_view text(Name name) const {
    return {letters_.data() + starts_[name], starts_[name + 1] - starts_[name]};
  }

  std::size_t size() const { return starts_.size() - 1; }

  /// Forgets the names made since `size()` was `count`.
  void truncate(std::size_t count) {
    for (auto name = static_cast<Name>(count); name < size(); ++name) table_.erase(hash_of(text(name)), name);
    starts_.resize(count + 1);
    letters_.resize(starts_.back());
  }

 private:
  /// Names are short, so a loop beats a call of memcmp.
  bool is_spelt(Name name, std::string_view spelling) const {
    const std::string_view own = text(name);
    if (own.size() != spelling.size()) return false;
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (own[i] != spelling[i]) return false;
    }
    return true;
  }

  static std::uint32_t hash_of(std::string_view spelling) {
    std::uint64_t hash = spelling.size();
    std::uint64_t word = 0;
    for (; spelling.size() >= sizeof word; spelling.remove_prefix(sizeof word)) {
      std::memcpy(&word, spelling.data(), sizeof word);
      hash = mix(hash, word);
    }
    for (const char letter : spelling) word = (word << 8) | static_cast<unsigned char>(letter);
    return static_cast<std::uint32_t>(mix(hash << 8, word) ^ (hash >> 32));
  }

  [[gnu::noinline]] Name add(std::uint32_t hash, std::string_view spelling) {
    const auto name = static_cast<Name>(size());
    letters_ += spelling;
    starts_.push_back(letters_.size());
    table_.insert(hash, name);
    return name;
  }

  std::string letters_;
  std::vector<std::size_t> starts_{0, 0};
  HandleTable table_;
};

}  // namespace craigcert
