#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/propagation/dense_sweep.hpp"
#include "search/propagation/due_order.hpp"
#include "search/propagation/trail.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// The demand bound of one processor: no interval may hold windows with more work than its length.
// A task that would overload an interval must finish after it, which is preemptive edge finding
// (Le Pape and Baptiste 1998). The same rule on the mirrored tasks bounds the starts.
//
// A processor with many tasks is swept only around the windows that have narrowed. That misses long
// intervals, so it is swept whole now and then, and must be before a solution is accepted.
class EdgeFinder {
 public:
  EdgeFinder(const std::vector<Task>& tasks, int processor);

  // Whether it must be told of each task that changes.
  bool IsLocal() const { return !motions_.empty(); }
  void NoteNarrowed(int task) { Note(task, Motion::kNarrowed); }
  void NoteWidened(int task) { Note(task, Motion::kWidened); }
  void SweepWholeNext() { credit_ = 0; }

  // False on a conflict.
  bool Propagate(Trail& trail, Pace& pace);

  // The index in a `Cause` is twice the processor, plus this direction.
  const DueOrder& Toward(int direction) const { return orders_[direction]; }

 private:
  enum class Motion : std::uint8_t { kNone, kWidened, kNarrowed };
  using Dues = std::span<const DueOrder::Due>;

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

  void Note(int task, Motion motion) {
    if (std::exchange(motions_[task], motion) == Motion::kNone) moved_.push_back(task);
  }
  bool IsPresent(const Trail& trail, const Task& task) const {
    return !has_optional_tasks_ || trail.Holds(task.present);
  }
  bool SweepDensely(Trail& trail, Pace& pace);
  bool Conclude(Trail& trail, int direction, int index, Time bound, Time due) const;
  bool FindStretches(const Trail& trail, Pace& pace);
  bool SweepBothWays(Trail& trail, Dues forward, Dues backward, Pace& pace);
  bool Sweep(Trail& trail, int direction, Dues closings, Dues openings, Pace& pace);

  int processor_;
  bool has_optional_tasks_;
  std::array<DueOrder, 2> orders_;
  std::vector<Open> open_;
  std::vector<int> place_in_open_;

  std::vector<Motion> motions_;
  std::vector<int> moved_;
  // The stretches of time to sweep, by their start.
  std::vector<std::pair<Time, Time>> stretches_;
  // How many tasks may still be swept locally before the next whole sweep.
  int credit_ = 0;

  DenseSweep dense_;
};

}  // namespace dagline::search
