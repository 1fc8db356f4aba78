#pragma once

#include <vector>

#include "search/problem/problem.hpp"

namespace dagline::search {

struct Plan {
  // Every job after all its predecessors, the most urgent first.
  std::vector<int> order;
  // For each job an index into the problem's options, or `kAnyOption`.
  std::vector<int> option;
};

// Lets the dispatcher pick the option on which the job finishes first.
constexpr int kAnyOption = -1;

struct Stretch {
  int job;
  Time start;
  Time end;
};

struct Schedule {
  Plan plan;
  std::vector<Time> start;
  std::vector<Time> finish;
  std::vector<Stretch> stretches;
  // The latest finish plus tail.
  Time makespan = kNever;
  bool meets_deadlines = false;
};

// Gives each job in turn the earliest free time on its processor. If the order is that of the
// finish times in any valid schedule, no job finishes later than it did there.
Schedule Dispatch(const Problem& problem, Plan plan);

// The jobs by rising key, which must not fall along any edge.
std::vector<int> OrderBy(const Problem& problem, const std::vector<Time>& key);

// Dispatches a schedule of the mirror image of `problem` in `problem`'s direction of time, which
// pushes every job to the other end. The makespan does not grow.
Schedule Turn(const Problem& problem, const Schedule& mirrored);

// Whether `Dispatch` can take this plan.
bool IsWellFormed(const Problem& problem, const Plan& plan);

}  // namespace dagline::search
