#pragma once

#include <vector>

#include "search/improvement/passes.hpp"

namespace dagline::search {

// The middle of a schedule, as a problem of its own. Before it all jobs run as early as they can
// and after it as late as they can, which leaves it the most room. A preemptible job that crosses
// either end brings only the rest of its work. If the middle shrinks, so does the whole.
class Neighbourhood {
 public:
  // Begins at time `from` and holds about `size` jobs.
  Neighbourhood(const TwoWayProblem& whole, const Schedule& schedule, Time from, int size);

  const Problem& part() const { return part_; }
  // The part as the schedule runs it.
  Plan CurrentPlan() const;
  // The plan for the whole that runs the part in the given way.
  Plan Merge(const Schedule& solved) const;

 private:
  static constexpr int kOutside = -1;

  void CutBeginning();
  void CutEnd(int size);
  void AddJob(int job, Time work);
  void AddEdges(int job);
  int AddAnchor(int job, Time release, Time tail);
  bool IsPreemptive(int job) const;

  const Problem& whole_;
  const Schedule& schedule_;
  Time from_;
  // The whole in reverse, less the work done before `from_`, and its schedule.
  Problem rest_;
  Schedule late_;
  // The time from the end of the part to the end of the schedule.
  Time after_ = 0;

  Problem part_;
  std::vector<int> index_in_part_;
  // For each of the part's jobs: its option and its finish in the current schedule.
  std::vector<int> current_option_;
  std::vector<Time> current_finish_;
};

}  // namespace dagline::search
