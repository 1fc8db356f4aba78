#include "search/improvement/annealing.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace dagline::search {
namespace {

// Unlike `Turn` it goes by when a job's successors started, not by when the job itself ran. That
// forgets the order on the processors wherever it did not matter.
Schedule TurnWithNoise(const Problem& problem, const Schedule& mirrored, double noise,
                       Random& random, Pace& pace) {
  std::vector<Time> key(problem.jobs.size());
  const auto& order = problem.topological_order;
  for (auto job = order.rbegin(); job != order.rend(); ++job) {
    Time tail = problem.jobs[*job].tail;
    Time latest = kNever;
    for (const Link& link : problem.successors[*job]) {
      const auto processor_of = [&](int other) {
        return problem.options[mirrored.plan.option[other]].processor;
      };
      const bool pays_transfer = link.transfer > 0 && processor_of(*job) != processor_of(link.job);
      tail = std::max(tail,
                      mirrored.finish[link.job] + link.delay + (pays_transfer ? link.transfer : 0));
      latest = std::min(latest, key[link.job]);
    }
    key[*job] = std::min(latest, static_cast<Time>(noise * random.Fraction()) - tail);
  }
  ChargeDispatch(problem, pace);
  return Dispatch(problem, {OrderBy(problem, key), mirrored.plan.option});
}

}  // namespace

Schedule Anneal(const TwoWayProblem& problem, Schedule schedule, int round_trips, double heat,
                Random& random, Pace& pace) {
  for (int left = round_trips - 1; left >= 0; --left) {
    const double noise = heat * left / round_trips;
    schedule = TurnWithNoise(problem.backward, schedule, noise, random, pace);
    schedule = TurnWithNoise(problem.forward, schedule, noise, random, pace);
  }
  return Compact(problem, std::move(schedule), pace);
}

}  // namespace dagline::search
