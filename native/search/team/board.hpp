#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "search/learning/solver.hpp"
#include "search/search.hpp"

namespace dagline::search {

// What the threads of one search share: both bounds, the best schedule and good nogoods.
class Board {
 public:
  Board(const Request& request, Time lower_bound);

  // Only schedules that end by then are still of interest.
  Time limit() const { return limit_; }
  Time lower_bound() const { return lower_bound_; }
  bool IsOver() const { return is_over_; }
  void End() { is_over_ = true; }

  // Ignores a schedule that misses a deadline or the limit.
  void PostSchedule(Schedule schedule);
  std::shared_ptr<const Schedule> best() const;
  // No schedule that is still of interest ends before `bound`.
  void PostLowerBound(Time bound);

  // Hands `nogoods` to all other threads, and returns what they have left for this one.
  std::vector<SharedNogood> Trade(int thread, const std::vector<SharedNogood>& nogoods);

 private:
  bool minimizes_;
  std::atomic<Time> limit_;
  std::atomic<Time> lower_bound_;
  std::atomic<bool> is_over_ = false;
  mutable std::mutex mutex_;
  std::shared_ptr<const Schedule> best_;
  std::vector<std::vector<SharedNogood>> inboxes_;
};

}  // namespace dagline::search
