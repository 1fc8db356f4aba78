#include "search/propagation/edge_finder.hpp"

#include <algorithm>

namespace dagline::search {

EdgeFinder::EdgeFinder(const std::vector<Task>& tasks, int processor)
    : processor_(processor),
      has_optional_tasks_(std::any_of(tasks.begin(), tasks.end(),
                                      [](const Task& task) { return !IsAlways(task.present); })),
      tasks_{tasks, tasks},
      open_(tasks.size()),
      place_in_open_(tasks.size()) {
  for (Task& task : tasks_[1]) task = task.Mirrored();
  for (auto& by_due : by_due_) {
    by_due.reserve(tasks.size());
    for (int task = 0; task < Count(tasks); ++task) by_due.push_back({0, task});
  }
}

bool EdgeFinder::Propagate(Trail& trail, Pace& pace) {
  SortByLatestFinish(trail, 0);
  SortByLatestFinish(trail, 1);
  return Sweep(trail, 0, pace) && Sweep(trail, 1, pace);
}

void EdgeFinder::SortByLatestFinish(const Trail& trail, int direction) {
  const std::span<Due> by_due = by_due_[direction];
  const std::span<const Task> tasks = tasks_[direction];
  // Insertion is fastest while few tasks have moved, and quadratic when many have.
  int shifts_left = 16 * Count(tasks);
  for (int next = 0; next < Count(tasks); ++next) {
    const int task = by_due[next].task;
    const Due due{trail.Upper(tasks[task].finish), task};
    int at = next;
    for (; at > 0 && by_due[at - 1].latest_finish > due.latest_finish && shifts_left > 0;
         --at, --shifts_left) {
      by_due[at] = by_due[at - 1];
    }
    by_due[at] = due;
  }
  if (shifts_left > 0) return;
  std::stable_sort(by_due.begin(), by_due.end(),
                   [](const Due& a, const Due& b) { return a.latest_finish < b.latest_finish; });
}

// Goes through the tasks by latest finish. If an open task's head plus its own work is past that
// time, it must be the last of them all to finish. The cost is the number of overlapping windows.
bool EdgeFinder::Sweep(Trail& trail, int direction, Pace& pace) {
  const std::span<const Task> tasks = tasks_[direction];
  // Latest finishes in the mirror are earliest starts here.
  auto opening = by_due_[1 - direction].rbegin();
  const auto no_more = by_due_[1 - direction].rend();
  Open* const open = open_.data();
  int open_count = 0;

  for (const auto [due, task] : by_due_[direction]) {
    for (; opening != no_more && -opening->latest_finish <= due; ++opening) {
      place_in_open_[opening->task] = open_count;
      open[open_count++] = {-opening->latest_finish, tasks[opening->task].wcet, -kNever,
                            opening->task};
    }
    const int place = place_in_open_[task];
    const Open closing = open[place];
    open[place] = open[--open_count];
    place_in_open_[open[place].task] = place;

    const Time end = closing.head + closing.wcet;
    const Cause cause{Cause::Kind::kEdgeFinding, 2 * processor_ + direction, task};
    if (has_optional_tasks_ && !trail.Holds(tasks[task].present)) {
      if (end > due && !trail.Require(!tasks[task].present, cause)) return false;
      continue;
    }
    if (!trail.Require(tasks[task].finish.AtLeast(end > due ? end : closing.finish), cause))
      return false;

    for (Open& other : std::span(open, open_count)) {
      other.head = std::max(other.head, std::min(other.head, closing.head) + closing.wcet);
      const Time other_end = other.head + other.wcet;
      other.finish = other_end > due ? other_end : other.finish;
    }
    pace.work += 1 + open_count / 4;
    pace.Poll();
  }
  return true;
}

}  // namespace dagline::search
