#include "search/propagation/group_load.hpp"

#include <algorithm>

namespace dagline::search {
namespace {

// Below the root, or with more tasks, only the intervals at either end of the schedule pay.
constexpr int kMaxTasksForAllIntervals = 200;

constexpr int kMissesPerRest = 64;
constexpr int kLongestRest = 8;

}  // namespace

// The check is redundant, so it can rest for a multiple of its cost when it has long found nothing.
bool GroupLoad::FindOverload(const Trail& trail, std::vector<Atom>& atoms, std::vector<Step>& steps,
                             std::int64_t& work) {
  const bool tries_all = trail.level() == 0 && work >= next_full_check_ &&
                         Count(group_->tasks) <= kMaxTasksForAllIntervals;
  if (!tries_all && work < next_check_) return false;
  const std::int64_t begun = work;
  const bool is_overloaded = Check(trail, tries_all, atoms, steps, work);
  misses_ = is_overloaded ? 0 : std::min(misses_ + 1, kLongestRest * kMissesPerRest);
  if (tries_all) {
    next_full_check_ = work + kLongestRest * (work - begun);
  } else {
    next_check_ = work + misses_ / kMissesPerRest * (work - begun);
  }
  return is_overloaded;
}

bool GroupLoad::Check(const Trail& trail, bool tries_all, std::vector<Atom>& atoms,
                      std::vector<Step>& steps, std::int64_t& work) {
  for (const bool mirrored : {false, true}) {
    windows_.clear();
    Time first = kNever;
    for (const Task& task : group_->tasks) {
      const Task seen = mirrored ? task.Mirrored() : task;
      windows_.push_back({trail.Lower(seen.start), trail.Upper(seen.finish), seen.wcet});
      first = std::min(first, windows_.back().from);
    }
    for (int index = 0; index < (tries_all ? Count(windows_) : 1); ++index) {
      work += 4 * std::int64_t{Count(windows_)};
      Time from = tries_all ? windows_[index].from : first;
      Time to = OverloadedUntil(from);
      if (to == kNever) continue;
      if (mirrored) from = -std::exchange(to, -from);
      Explain(trail, from, to, atoms);
      steps.push_back({Step::Kind::kGroup, group_->rule, from, to});
      return true;
    }
  }
  return false;
}

// As the interval grows, each window's share rises at rate 1 until the window ends.
Time GroupLoad::OverloadedUntil(Time from) {
  slopes_.clear();
  Time total = 0;
  for (const Window& window : windows_) {
    const Time share = window.wcet - std::max<Time>(0, from - window.from);
    if (share <= 0) continue;
    total += share;
    slopes_.emplace_back(window.to - share, 1);
    slopes_.emplace_back(window.to, -1);
  }
  std::sort(slopes_.begin(), slopes_.end());
  // No longer interval can be overloaded, and the products below cannot overflow.
  const Time longest = total / group_->capacity;
  Time load = 0;
  Time slope = 0;
  Time now = from;
  for (const auto& [time, change] : slopes_) {
    if (time - from > longest) break;
    load += slope * (time - now);
    if (time > from && load > group_->capacity * (time - from)) return time;
    slope += change;
    now = time;
  }
  return kNever;
}

void GroupLoad::Explain(const Trail& trail, Time from, Time to, std::vector<Atom>& atoms) const {
  for (const Task& task : group_->tasks) {
    const Time earliest = std::min(from, trail.Lower(task.start));
    const Time latest = std::max(to, trail.Upper(task.finish));
    if (task.wcet <= (from - earliest) + (latest - to)) continue;
    atoms.push_back(task.start.AtLeast(earliest));
    atoms.push_back(task.finish.AtMost(latest));
  }
}

}  // namespace dagline::search
