#pragma once

#include <algorithm>
#include <vector>

#include "search/problem/problem.hpp"

namespace dagline::search {

// Jobs pinned to one processor, none with a head or a tail below these, and the time that they take
// with both.
struct Load {
  int processor = -1;
  Time head = 0;
  Time tail = 0;
  Time total = 0;

  bool IsEmpty() const { return processor < 0; }
};

// Finds the heaviest load among jobs that come by falling head. It runs each processor backward
// from the end, every job as near to it as its tail allows; the last busy period is then the load.
class LoadFinder {
 public:
  explicit LoadFinder(const Problem& problem) : periods_(problem.preemptive.size()) {}

  // Forgets the jobs. From now on a load must take more than `total`.
  void Reset(Time total) {
    for (const int processor : used_) periods_[processor].clear();
    used_.clear();
    heaviest_ = {.total = total};
  }

  void Add(Option option, Time head, Time tail) {
    if (option.wcet == 0) return;
    std::vector<Period>& periods = periods_[option.processor];
    if (periods.empty()) used_.push_back(option.processor);
    Insert(periods, tail, option.wcet);
    const Period& last = periods.back();
    if (head + last.end > heaviest_.total)
      heaviest_ = {option.processor, head, last.begin, head + last.end};
  }

  const Load& heaviest() const { return heaviest_; }

 private:
  struct Period {
    Time begin;
    Time end;
  };

  static void Insert(std::vector<Period>& periods, Time begin, Time work) {
    if (periods.empty() || periods.back().end < begin) {
      periods.push_back({begin, begin + work});
      return;
    }
    auto own = std::partition_point(periods.begin(), periods.end(),
                                    [begin](const Period& period) { return period.end < begin; });
    if (own->begin > begin) own = periods.insert(own, {begin, begin});
    own->end += work;
    auto next = own + 1;
    for (; next != periods.end() && next->begin <= own->end; ++next)
      own->end += next->end - next->begin;
    periods.erase(own + 1, next);
  }

  std::vector<std::vector<Period>> periods_;
  std::vector<int> used_;
  Load heaviest_;
};

}  // namespace dagline::search
