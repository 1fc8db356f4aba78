#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/problem/problem.hpp"

namespace dagline::search {

// The sweep of `EdgeFinder` for a few tasks, in both directions of time at once. It takes every
// task as open from the start. That changes no result, and leaves arithmetic on vectors where there
// were branches that no processor can predict.
class DenseSweep {
 public:
  explicit DenseSweep(int count) : count_(count), blocks_(2 * ((count + kLanes - 1) / kLanes)) {}

  // Places go by latest finish. The `work` is what the task takes from the others.
  void Set(int direction, int place, Time head, Time due, Time wcet, Time work) {
    Block& block = BlockOf(direction, place);
    const unsigned lane = LaneOf(place);
    block.head[lane] = head;
    block.finish[lane] = -kNever;
    block.wcet[lane] = wcet;
    block.work[lane] = work;
    block.due[lane] = due;
  }

  void Run() {
    const int count = count_;
    for (int place = 0; place < count; ++place) {
      Close(0, place);
      Close(1, place);
    }
  }

  // The task cannot finish earlier, if it is present.
  Time Bound(int direction, int place) { return BlockOf(direction, place).bound[LaneOf(place)]; }

 private:
  static constexpr int kLanes = 4;
  using Lanes = std::array<Time, kLanes>;

  // `head` and `finish` are as in `EdgeFinder`.
  struct alignas(sizeof(Lanes)) Block {
    Lanes head;
    Lanes finish;
    Lanes wcet;
    Lanes work;
    Lanes due;
    Lanes bound;
  };

  static unsigned LaneOf(unsigned place) { return place % kLanes; }
  Block& BlockOf(int direction, unsigned place) { return blocks_[place / kLanes * 2 + direction]; }

  void Close(int direction, int place) {
    Block& own = BlockOf(direction, place);
    const unsigned lane = LaneOf(place);
    const Time due = own.due[lane];
    const Time from = own.head[lane];
    const Time work = own.work[lane];
    const Time end = from + own.wcet[lane];
    const Time known = own.finish[lane];
    own.bound[lane] = end > due ? end : known;
    const int block_count = Count(blocks_);
    for (int index = place / kLanes * 2 + direction; index < block_count; index += 2) {
      Block& block = blocks_[index];
#ifdef __GNUC__
#pragma GCC unroll 1
#endif
      for (int other = 0; other < kLanes; ++other) {
        const Time old_head = block.head[other];
        const Time old_finish = block.finish[other];
        const Time head = std::max(old_head, std::min(old_head, from) + work);
        const Time other_end = head + block.wcet[other];
        block.head[other] = head;
        block.finish[other] = other_end > due ? other_end : old_finish;
      }
    }
  }

  int count_;
  // Those of the two directions alternate.
  std::vector<Block> blocks_;
};

}  // namespace dagline::search
