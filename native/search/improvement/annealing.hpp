#pragma once

#include "search/improvement/passes.hpp"

namespace dagline::search {

// Dispatches backward and forward in turn. Each pass ranks a job by how soon the pass before needed
// it done, plus noise that begins at `heat` and fades. No pass is ever rejected, so a long schedule
// gains in all places at once. The result may be worse than the start.
Schedule Anneal(const TwoWayProblem& problem, const Schedule& schedule, int round_trips,
                double heat, Random& random, Pace& pace);

}  // namespace dagline::search
