#pragma once

#include <algorithm>
#include <cstdint>

namespace craigcert {

/// Divides the work between the search over all facts and the search from cut to cut. It counts units of the
/// budget and never seconds, so that a script always gets the same reply.
class TurnSchedule {
 public:
  /// A check begins, on so many terms. The first turn settles nearly all small ones.
  void start(std::size_t size) {
    turn_ = 100000 + 8 * static_cast<double>(size);
    share_ = first_share_;
  }

  std::uint64_t whole_turn() const { return static_cast<std::uint64_t>(turn_ / std::max(1.0, share_)); }
  std::uint64_t cut_turn() const { return static_cast<std::uint64_t>(turn_ * std::min(1.0, share_)); }

  /// The cuts get more while they advance. The longer the check takes, the less it matters if they do not.
  void end_round(bool cuts_advanced) {
    constexpr double growth = 1.25;
    constexpr double long_turn = 8e6;
    turn_ *= growth;
    const double least = std::clamp(turn_ / long_turn, 0.125, 1.0);
    share_ = std::clamp(cuts_advanced ? share_ * 2 : share_ / 2, least, std::max(4, first_share_));
  }

  /// A client's checks are much alike, so the next one favours the winner.
  void finish(bool cuts_won) {
    first_share_ = std::clamp(cuts_won ? first_share_ * 4 : first_share_ / 2, 1.0 / 16, 16.0);
  }

 private:
  double turn_ = 0;
  double share_ = 0;  ///< The cuts' turn over the other.
  double first_share_ = 0.25;
};

}  // namespace craigcert
