#pragma once

#include <limits>

#include "search/improvement/passes.hpp"

namespace dagline::search {

struct Cooling {
  int round_trips;
  // The noise at the start, in ticks.
  double heat;
  // If the round trips would take longer, it cools faster and makes fewer.
  double seconds = std::numeric_limits<double>::infinity();
};

// Dispatches backward and forward in turn. Each pass ranks a job by how soon the pass before needed
// it done, plus noise that fades. No pass is ever rejected, so a long schedule
// gains in all places at once. The result may be worse than the start.
Schedule Anneal(const TwoWayProblem& problem, const Schedule& schedule, const Cooling& cooling,
                Random& random, Pace& pace);

}  // namespace dagline::search
