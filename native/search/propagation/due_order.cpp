#include "search/propagation/due_order.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace dagline::search {

DueOrder::DueOrder(std::vector<Task> tasks) : tasks_(std::move(tasks)), dues_(tasks_.size()) {
  for (int task = 0; task < Count(tasks_); ++task) dues_[task].task = task;
}

void DueOrder::UpdateAll(const Trail& trail) {
  places_.clear();
  const std::span<Due> dues = dues_;
  const std::span<const Task> tasks = tasks_;
  // Insertion is fastest while few tasks have moved, and quadratic when many have.
  int shifts_left = 16 * Count(tasks);
  for (int next = 0; next < Count(tasks); ++next) {
    const int task = dues[next].task;
    const Due due{trail.Upper(tasks[task].finish), task};
    int at = next;
    for (; at > 0 && dues[at - 1].latest_finish > due.latest_finish && shifts_left > 0;
         --at, --shifts_left) {
      dues[at] = dues[at - 1];
    }
    dues[at] = due;
  }
  if (shifts_left > 0) return;
  std::stable_sort(dues.begin(), dues.end(),
                   [](const Due& a, const Due& b) { return a.latest_finish < b.latest_finish; });
}

int DueOrder::Update(const Trail& trail, int task) {
  const Time due = trail.Upper(tasks_[task].finish);
  const int old_place = PlaceOf(task);
  int at = old_place;
  const auto pass = [&](int step) {
    dues_[at] = dues_[at + step];
    places_[dues_[at].task] = at;
    at += step;
  };
  while (at > 0 && dues_[at - 1].latest_finish > due) pass(-1);
  while (at + 1 < Count(dues_) && dues_[at + 1].latest_finish < due) pass(1);
  dues_[at] = {due, task};
  places_[task] = at;
  return std::abs(at - old_place);
}

std::span<const DueOrder::Due> DueOrder::Between(Time from, Time to) const {
  const auto first = std::partition_point(
      dues_.begin(), dues_.end(), [from](const Due& due) { return due.latest_finish < from; });
  const auto last = std::partition_point(first, dues_.end(),
                                         [to](const Due& due) { return due.latest_finish <= to; });
  return all().subspan(first - dues_.begin(), last - first);
}

Time DueOrder::DueAfter(int task, int count) {
  return dues_[std::min(PlaceOf(task) + count, Count(dues_) - 1)].latest_finish;
}

int DueOrder::PlaceOf(int task) {
  if (places_.empty()) {
    places_.resize(dues_.size());
    for (int at = 0; at < Count(dues_); ++at) places_[dues_[at].task] = at;
  }
  return places_[task];
}

}  // namespace dagline::search
