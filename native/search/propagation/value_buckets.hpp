#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "search/propagation/trail.hpp"

namespace dagline::search {

// Cuts the root domain of each side into a few ranges, and numbers them all.
class ValueBuckets {
 public:
  // At most 2^`bits` ranges for each side.
  void Cut(const Trail& trail, int bits) {
    ranges_.resize(trail.SideCount());
    count_ = 0;
    for (Side side = 0; side < trail.SideCount(); ++side) {
      const Time least = trail.RootLower(side) + 1;
      const Time spread = std::max<Time>(0, -trail.RootLower(Opposite(side)) - least);
      const int width = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(spread)));
      const int shift = std::max(0, width - bits);
      ranges_[side] = {least, count_, shift};
      count_ += static_cast<int>(spread >> shift) + 1;
    }
  }

  // The atom must have been open at the root when the domains were cut.
  int Of(Atom atom) const {
    const Range& range = ranges_[atom.side()];
    return range.first + static_cast<int>((atom.value() - range.least) >> range.shift);
  }
  int size() const { return count_; }

 private:
  struct Range {
    Time least;
    int first;
    int shift;
  };

  std::vector<Range> ranges_;
  int count_ = 0;
};

}  // namespace dagline::search
