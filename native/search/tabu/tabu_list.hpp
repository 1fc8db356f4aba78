#pragma once

#include <cstdint>
#include <vector>

#include "search/problem/problem.hpp"

namespace dagline::search {

// The orders and options that recent moves gave up, and that no move may bring back for a while.
class TabuList {
 public:
  explicit TabuList(const Problem& problem)
      : orders_(std::size_t{1} << kSlotBits), options_(problem.options.size()) {}

  void Advance(int moves) { now_ += moves; }

  void ForbidOrder(int first, int second, int moves) {
    orders_[Slot(first, second)] = now_ + moves;
  }
  bool ForbidsOrder(int first, int second) const { return orders_[Slot(first, second)] > now_; }
  void ForbidOption(int option, int moves) { options_[option] = now_ + moves; }
  bool ForbidsOption(int option) const { return options_[option] > now_; }

 private:
  // Pairs share slots, so that the table stays in the cache. A clash only forbids a move in vain.
  static constexpr int kSlotBits = 13;

  static std::size_t Slot(int first, int second) {
    const auto pair = static_cast<std::uint64_t>(first) << 32 | static_cast<std::uint64_t>(second);
    return static_cast<std::size_t>(pair * 0x9e3779b97f4a7c15 >> (64 - kSlotBits));
  }

  std::int64_t now_ = 0;
  std::vector<std::int64_t> orders_;
  std::vector<std::int64_t> options_;
};

}  // namespace dagline::search
