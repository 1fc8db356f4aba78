#pragma once

#include "search/problem/dispatch.hpp"
#include "search/support/pace.hpp"
#include "search/support/random.hpp"

namespace dagline::search {

// A problem without deadlines, in both directions of time.
struct TwoWayProblem {
  explicit TwoWayProblem(Problem problem)
      : forward(std::move(problem)), backward(Mirrored(forward)) {}

  Problem forward;
  Problem backward;
};

// Counts the steps of one dispatch.
void ChargeDispatch(const Problem& problem, Pace& pace);

// Pushes all jobs as late and then as early as they can go, for as long as that shortens the
// schedule. Each pass closes gaps that the one before left.
Schedule Compact(const TwoWayProblem& problem, Schedule schedule, Pace& pace);

// Each time grows by up to `blur`, and further if it would fall along an edge.
std::vector<Time> Blurred(const Problem& problem, std::vector<Time> times, Time blur,
                          Random& random);

// A schedule near the given one: its finish times, blurred by up to `blur`, are dispatched anew.
Schedule Shake(const TwoWayProblem& problem, const Schedule& schedule, Time blur, Random& random,
               Pace& pace);

}  // namespace dagline::search
