#include "search/propagation/edge_finder.hpp"

#include <algorithm>

#include "search/support/vectors.hpp"

namespace dagline::search {
namespace {

constexpr int kMostTasksSweptWhole = 60;
// A local sweep reaches this many tasks beyond a window, on either side.
constexpr int kSweepMargin = 6;
constexpr int kLocalWorkPerWholeSweep = 4;

std::vector<Task> MirroredTasks(std::vector<Task> tasks) {
  for (Task& task : tasks) task = task.Mirrored();
  return tasks;
}

}  // namespace

EdgeFinder::EdgeFinder(const std::vector<Task>& tasks, int processor)
    : processor_(processor),
      has_optional_tasks_(std::any_of(tasks.begin(), tasks.end(),
                                      [](const Task& task) { return !IsAlways(task.present); })),
      orders_{DueOrder(tasks), DueOrder(MirroredTasks(tasks))},
      open_(tasks.size()),
      place_in_open_(tasks.size()),
      motions_(Count(tasks) > kMostTasksSweptWhole ? tasks.size() : 0),
      dense_(IsLocal() ? 0 : Count(tasks)) {}

bool EdgeFinder::Propagate(Trail& trail, Pace& pace) {
  if (!IsLocal()) return RunVectorized([&] { return SweepDensely(trail, pace); });
  const bool is_local = FindStretches(trail, pace);
  for (const int task : moved_) motions_[task] = Motion::kNone;
  moved_.clear();
  if (is_local) {
    return std::all_of(stretches_.begin(), stretches_.end(), [&](const auto& stretch) {
      const auto [from, to] = stretch;
      const Dues forward = orders_[0].Between(from, to);
      credit_ -= Count(forward);
      return SweepBothWays(trail, forward, orders_[1].Between(-to, -from), pace);
    });
  }
  credit_ = kLocalWorkPerWholeSweep * Count(open_);
  for (DueOrder& order : orders_) order.UpdateAll(trail);
  return SweepBothWays(trail, orders_[0].all(), orders_[1].all(), pace);
}

bool EdgeFinder::SweepDensely(Trail& trail, Pace& pace) {
  const int count = Count(open_);
  for (const int direction : {0, 1}) {
    orders_[direction].UpdateAll(trail);
    const Task* const tasks = orders_[direction].tasks().data();
    int place = 0;
    for (const auto [due, index] : orders_[direction].all()) {
      const Task& task = tasks[index];
      dense_.Set(direction, place++, trail.Lower(task.start), due, task.wcet,
                 IsPresent(trail, task) ? task.wcet : 0);
    }
  }
  dense_.Run();
  pace.work += count + count * count / 64;
  pace.Poll();
  for (const int direction : {0, 1}) {
    const Task* const tasks = orders_[direction].tasks().data();
    int place = 0;
    for (const auto [due, index] : orders_[direction].all()) {
      const Time bound = dense_.Bound(direction, place++);
      if (bound > trail.Lower(tasks[index].finish) &&
          !Conclude(trail, direction, index, bound, due))
        return false;
    }
  }
  return true;
}

// The task cannot finish before `bound`.
bool EdgeFinder::Conclude(Trail& trail, int direction, int index, Time bound, Time due) const {
  const Task& task = orders_[direction].tasks()[index];
  const Cause cause{Cause::Kind::kEdgeFinding, 2 * processor_ + direction, index};
  if (IsPresent(trail, task)) return trail.Require(task.finish.AtLeast(bound), cause);
  return bound <= due || trail.Require(!task.present, cause);
}

// False if a whole sweep is due, or would cost little more.
bool EdgeFinder::FindStretches(const Trail& trail, Pace& pace) {
  if (credit_ <= 0 || 2 * Count(moved_) > Count(open_)) return false;
  int passed = 0;
  for (const int task : moved_) {
    for (DueOrder& order : orders_) passed += 1 + order.Update(trail, task);
    if (passed > 16 * Count(open_)) return false;
  }
  pace.work += passed / 4;
  stretches_.clear();
  for (const int task : moved_) {
    if (motions_[task] != Motion::kNarrowed) continue;
    stretches_.emplace_back(-orders_[1].DueAfter(task, kSweepMargin),
                            orders_[0].DueAfter(task, kSweepMargin));
  }
  std::sort(stretches_.begin(), stretches_.end());
  int count = 0;
  for (const auto& [from, to] : stretches_) {
    if (count > 0 && from <= stretches_[count - 1].second) {
      stretches_[count - 1].second = std::max(stretches_[count - 1].second, to);
    } else {
      stretches_[count++] = {from, to};
    }
  }
  stretches_.resize(count);
  return true;
}

// Latest finishes in the mirror are earliest starts here.
bool EdgeFinder::SweepBothWays(Trail& trail, Dues forward, Dues backward, Pace& pace) {
  return Sweep(trail, 0, forward, backward, pace) && Sweep(trail, 1, backward, forward, pace);
}

// Goes through the tasks by latest finish. If an open task's head plus its own work is past that
// time, it must be the last of them all to finish. The cost is the number of overlapping windows.
bool EdgeFinder::Sweep(Trail& trail, int direction, Dues closings, Dues openings, Pace& pace) {
  const std::span<const Task> tasks = orders_[direction].tasks();
  auto opening = openings.rbegin();
  const auto no_more = openings.rend();
  Open* const open = open_.data();
  int open_count = 0;

  for (const auto [due, task] : closings) {
    for (; opening != no_more && -opening->latest_finish <= due; ++opening) {
      place_in_open_[opening->task] = open_count;
      open[open_count++] = {-opening->latest_finish, tasks[opening->task].wcet, -kNever,
                            opening->task};
    }
    const int place = place_in_open_[task];
    const bool began_before_stretch = place >= open_count || open[place].task != task;
    if (began_before_stretch) continue;
    const Open closing = open[place];
    open[place] = open[--open_count];
    place_in_open_[open[place].task] = place;

    const Time end = closing.head + closing.wcet;
    if (!Conclude(trail, direction, task, end > due ? end : closing.finish, due)) return false;
    if (!IsPresent(trail, tasks[task])) continue;

    for (Open& other : std::span(open, open_count)) {
      other.head = std::max(other.head, std::min(other.head, closing.head) + closing.wcet);
      const Time other_end = other.head + other.wcet;
      other.finish = other_end > due ? other_end : other.finish;
    }
    pace.work += 1 + open_count / 4;
    pace.Poll();
  }
  return std::all_of(open, open + open_count, [&](const Open& left) {
    return Conclude(trail, direction, left.task, left.finish, kNever);
  });
}

}  // namespace dagline::search
