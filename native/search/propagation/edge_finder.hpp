#pragma once

#include <array>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/propagation/trail.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// The demand bound of one processor: no interval may hold windows with more work than its length.
// A task that would overload an interval must finish after it, which is preemptive edge finding
// (Le Pape and Baptiste 1998). The same rule on the mirrored tasks bounds the starts.
class EdgeFinder {
 public:
  EdgeFinder(const std::vector<Task>& tasks, int processor);

  // False on a conflict.
  bool Propagate(Trail& trail, Pace& pace);

  // The index in a `Cause` is twice the processor, plus this direction.
  const std::vector<Task>& TasksToward(int direction) const { return tasks_[direction]; }

 private:
  struct Due {
    Time latest_finish;
    int task;
  };
  // A task whose window is open at the time that the sweep has reached.
  struct Open {
    // The largest a + (work of the tasks already due that start at a or later), over all a up to
    // this task's earliest start.
    Time head;
    Time wcet;
    // The best bound on its finish so far.
    Time finish;
    int task;
  };

  void SortByLatestFinish(const Trail& trail, int direction);
  bool Sweep(Trail& trail, int direction, Pace& pace);

  int processor_;
  bool has_optional_tasks_;
  std::array<std::vector<Task>, 2> tasks_;
  // Kept between calls, so that sorting has little to do.
  std::array<std::vector<Due>, 2> by_due_;
  std::vector<Open> open_;
  std::vector<int> place_in_open_;
};

}  // namespace dagline::search
