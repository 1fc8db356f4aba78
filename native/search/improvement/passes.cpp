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

Schedule Shake(const TwoWayProblem& problem, const Schedule& schedule, Time blur, Random& random,
               Pace& pace) {
  const Problem& forward = problem.forward;
  std::vector<Time> key = schedule.finish;
  std::vector<int> option = schedule.plan.option;
  const double reassigned = forward.HasChoices() ? random.Fraction() : 0;
  for (const int job : forward.topological_order) {
    key[job] += random.Below(blur + 1);
    for (const Link& link : forward.predecessors[job]) key[job] = std::max(key[job], key[link.job]);
    if (reassigned > 0 && random.Fraction() < reassigned) option[job] = kAnyOption;
  }
  ChargeDispatch(forward, pace);
  return Compact(problem, Dispatch(forward, {OrderBy(forward, key), std::move(option)}), pace);
}

}  // namespace dagline::search
