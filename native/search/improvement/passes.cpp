#include "search/improvement/passes.hpp"

#include <algorithm>
#include <utility>

namespace dagline::search {

void ChargeDispatch(const Problem& problem, Pace& pace) {
  pace.work += 100 + 10 * std::int64_t{Count(problem.options)} + Count(problem.edges);
  pace.Poll();
}

Schedule Compact(const TwoWayProblem& problem, Schedule schedule, Pace& pace) {
  while (true) {
    Schedule next = Turn(problem.forward, Turn(problem.backward, schedule));
    ChargeDispatch(problem.backward, pace);
    ChargeDispatch(problem.forward, pace);
    if (next.makespan >= schedule.makespan) return schedule;
    schedule = std::move(next);
  }
}

std::vector<Time> Blurred(const Problem& problem, std::vector<Time> times, Time blur,
                          Random& random) {
  for (const int job : problem.topological_order) {
    times[job] += random.Below(blur + 1);
    for (const Link& link : problem.predecessors[job])
      times[job] = std::max(times[job], times[link.job]);
  }
  return times;
}

Schedule Shake(const TwoWayProblem& problem, const Schedule& schedule, Time blur, Random& random,
               Pace& pace) {
  const Problem& forward = problem.forward;
  Plan plan{OrderBy(forward, Blurred(forward, schedule.finish, blur, random)),
            schedule.plan.option};
  if (forward.HasChoices()) {
    const double reassigned = random.Fraction();
    for (int& option : plan.option) {
      if (random.Fraction() < reassigned) option = kAnyOption;
    }
  }
  ChargeDispatch(forward, pace);
  return Compact(problem, Dispatch(forward, std::move(plan)), pace);
}

}  // namespace dagline::search
