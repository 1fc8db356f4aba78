#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "search/support/bits.hpp"

namespace dagline::search {

// The time that one processor still has free, as one bit for each unit. Taking some of it needs
// few branches, which makes it several times faster than a list of gaps.
class Timeline {
 public:
  // No job may end after `length`.
  Timeline(int length, bool is_preemptive)
      : free_(length / kBits + 2), is_preemptive_(is_preemptive) {}

  void Clear() {
    std::fill(free_.begin(), free_.end(), kAll);
    full_from_ = full_until_ = 0;
  }

  // Takes the earliest time from `ready` on, and returns its end. It counts the words that it
  // reads.
  int Take(int ready, int work, std::int64_t& words) {
    if (work == 0) return ready;
    const bool is_in_full = (int{ready >= full_from_} & int{ready <= full_until_}) != 0;
    const int from = is_in_full ? full_until_ : ready;
    const int finish = is_preemptive_ ? TakeInPieces(from, work) : TakeWhole(from, work);
    if (is_preemptive_ || finish == from + work) {
      full_from_ = is_in_full ? full_from_ : ready;
      full_until_ = finish;
    }
    words += (finish - from) / kBits;
    return finish;
  }

 private:
  using Word = std::uint64_t;
  static constexpr unsigned kBits = 64;
  static constexpr Word kAll = ~Word{0};

  int TakeInPieces(unsigned from, int work) {
    for (;; from += kBits) {
      // The 64 units from `from` on lie in two words, and mostly suffice.
      Word& low = free_[from / kBits];
      Word& high = free_[from / kBits + 1];
      const unsigned shift = from % kBits;
      const Word usable = low >> shift | high << 1 << (kBits - 1 - shift);
      const int count = std::popcount(usable);
      const Word taken = count < work ? usable : LowestSetBits(usable, work);
      low ^= taken << shift;
      high ^= taken >> 1 >> (kBits - 1 - shift);
      if (count >= work) return static_cast<int>(from + std::bit_width(taken));
      work -= count;
    }
  }

  int TakeWhole(int from, int work) {
    int start = from;
    int end = from;
    do {
      start = Next(end, 0, Length());
      end = Next(start, kAll, start + work);
    } while (end < start + work);
    return TakeInPieces(start, work);
  }

  // The first unit from `from` on whose bit differs from those of `skipped`, or one after `enough`.
  int Next(unsigned from, Word skipped, unsigned enough) const {
    unsigned index = from / kBits;
    Word found = (free_[index] ^ skipped) & kAll << from % kBits;
    while (found == 0 && (index + 1) * kBits < enough) found = free_[++index] ^ skipped;
    return static_cast<int>(index * kBits) + std::countr_zero(found);
  }

  unsigned Length() const { return static_cast<unsigned>(free_.size()) * kBits; }

  std::vector<Word> free_;
  bool is_preemptive_;
  // The stretch without free time that was last extended, so that jobs need not search it again.
  int full_from_ = 0;
  int full_until_ = 0;
};

}  // namespace dagline::search
