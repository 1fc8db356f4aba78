#pragma once

#include <span>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/propagation/trail.hpp"

namespace dagline::search {

// One processor's tasks in one direction of time, by the latest finish that each had when it was
// last looked at. The order is kept between calls, so that sorting has little to do.
class DueOrder {
 public:
  struct Due {
    Time latest_finish;
    int task;
  };

  explicit DueOrder(std::vector<Task> tasks);

  void UpdateAll(const Trail& trail);
  // Returns how many tasks it had to pass.
  int Update(const Trail& trail, int task);

  std::span<const Task> tasks() const { return tasks_; }
  std::span<const Due> all() const { return dues_; }
  // Those that are due from `from` to `to`.
  std::span<const Due> Between(Time from, Time to) const;
  // When the task is due that comes `count` places after this one, or else the last.
  Time DueAfter(int task, int count);

 private:
  int PlaceOf(int task);

  std::vector<Task> tasks_;
  std::vector<Due> dues_;
  // Empty until it is needed, and again after `UpdateAll`.
  std::vector<int> places_;
};

}  // namespace dagline::search
