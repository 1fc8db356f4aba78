#pragma once

#include <vector>

#include "search/problem/problem.hpp"

namespace dagline::search {

// Items by how often and how lately they were bumped (VSIDS, Moskewicz et al. 2001).
class ActivityHeap {
 public:
  // The new items are not on the heap yet.
  void Grow(double activity, int count = 1) {
    activity_.insert(activity_.end(), count, activity);
    position_.insert(position_.end(), count, kAbsent);
  }

  bool empty() const { return heap_.empty(); }
  int Top() const { return heap_[0]; }

  void Insert(int item) {
    if (position_[item] != kAbsent) return;
    heap_.push_back(item);
    SiftUp(item, Count(heap_) - 1);
  }

  void Pop() {
    position_[heap_[0]] = kAbsent;
    const int item = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) return;
    int at = 0;
    for (int child = 1; child < Count(heap_); child = 2 * at + 1) {
      if (child + 1 < Count(heap_) && activity_[heap_[child + 1]] > activity_[heap_[child]])
        ++child;
      if (activity_[heap_[child]] <= activity_[item]) break;
      Place(heap_[child], at);
      at = child;
    }
    Place(item, at);
  }

  void Bump(int item, double weight) {
    activity_[item] += increment_ * weight;
    if (position_[item] != kAbsent) SiftUp(item, position_[item]);
  }

  void Decay(double factor) {
    increment_ /= factor;
    if (increment_ < kRescaleAt) return;
    for (double& activity : activity_) activity /= kRescaleAt;
    increment_ /= kRescaleAt;
  }

 private:
  static constexpr int kAbsent = -1;
  static constexpr double kRescaleAt = 1e100;

  void SiftUp(int item, int at) {
    for (; at > 0 && activity_[heap_[(at - 1) / 2]] < activity_[item]; at = (at - 1) / 2) {
      Place(heap_[(at - 1) / 2], at);
    }
    Place(item, at);
  }

  void Place(int item, int at) {
    heap_[at] = item;
    position_[item] = at;
  }

  std::vector<double> activity_;
  std::vector<int> position_;
  std::vector<int> heap_;
  double increment_ = 1;
};

}  // namespace dagline::search
