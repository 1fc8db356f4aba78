#include "search/improvement/pools.hpp"

#include <algorithm>

namespace dagline::search {
namespace {

// How many processors of a pool are taken, as steps in time of which the last has no end.
class Occupancy {
 public:
  // Takes the earliest time from `ready` on, and returns it.
  Time Take(Time ready, Time work, int capacity, Pace& pace) {
    if (work == 0) return ready;
    const auto has_begun = [ready](const Step& step) { return step.from <= ready; };
    int first = static_cast<int>(std::partition_point(steps_.begin(), steps_.end(), has_begun) -
                                 steps_.begin() - 1);
    Time start = ready;
    int end = first;
    const int searched_from = first;
    for (; end < Count(steps_) && steps_[end].from < start + work; ++end) {
      if (steps_[end].taken < capacity) continue;
      first = end + 1;
      start = steps_[first].from;
    }
    // Both the steps that it passes and those that it moves aside can be most of them.
    pace.work += (end - searched_from) / 8 + (Count(steps_) - end) / 64;
    if (end == Count(steps_) || steps_[end].from > start + work) Split(end - 1, start + work);
    if (steps_[first].from < start) {
      Split(first++, start);
      ++end;
    }
    for (int step = first; step < end; ++step) ++steps_[step].taken;
    // Joining equal steps keeps a long stretch in which the pool is full quick to pass.
    for (const int step : {end, first}) {
      if (step > 0 && steps_[step].taken == steps_[step - 1].taken)
        steps_.erase(steps_.begin() + step);
    }
    return start;
  }

 private:
  struct Step {
    Time from;
    int taken;
  };

  void Split(int step, Time time) {
    steps_.insert(steps_.begin() + step + 1, {time, steps_[step].taken});
  }

  std::vector<Step> steps_{{0, 0}};
};

}  // namespace

std::optional<Pools> Pools::Of(const Problem& problem) {
  const auto has_transfer = [](const Edge& edge) { return edge.transfer > 0; };
  if (!problem.HasChoices() ||
      std::any_of(problem.edges.begin(), problem.edges.end(), has_transfer))
    return std::nullopt;
  constexpr int kNone = -1;
  std::vector<int> pool_of_processor(problem.preemptive.size(), kNone);
  std::vector<int> size_of_pool(problem.preemptive.size());
  Pools pools;
  for (int job = 0; job < Count(problem.jobs); ++job) {
    const auto options = problem.OptionsOf(job);
    int pool = pool_of_processor[options[0].processor];
    const bool is_new = pool == kNone;
    if (is_new) size_of_pool[pool = options[0].processor] = Count(options);
    if (size_of_pool[pool] != Count(options)) return std::nullopt;
    for (const auto [processor, wcet] : options) {
      if (wcet != options[0].wcet || pool_of_processor[processor] != (is_new ? kNone : pool))
        return std::nullopt;
      pool_of_processor[processor] = pool;
    }
    pools.pool_of_.push_back(pool);
  }
  return pools;
}

Plan Pools::Pack(const TwoWayProblem& problem, const std::vector<Time>& key, Pace& pace) const {
  std::vector<Time> times = key;
  for (const Problem* direction : {&problem.forward, &problem.backward}) {
    times = StartsBy(*direction, times, pace);
    for (int job = 0; job < Count(times); ++job)
      times[job] = -times[job] - direction->OptionsOf(job)[0].wcet;
  }
  pace.work += 100 + 15 * std::int64_t{Count(times)} + Count(problem.forward.edges);
  return HandOut(problem.forward, StartsBy(problem.forward, times, pace));
}

std::vector<Time> Pools::StartsBy(const Problem& problem, const std::vector<Time>& key,
                                  Pace& pace) const {
  std::vector<Occupancy> occupancy(problem.preemptive.size());
  std::vector<Time> starts(problem.jobs.size());
  std::vector<Time> finishes(problem.jobs.size());
  for (const int job : OrderBy(problem, key)) {
    Time ready = problem.jobs[job].release;
    for (const Link& link : problem.predecessors[job])
      ready = std::max(ready, finishes[link.job] + link.delay);
    const auto options = problem.OptionsOf(job);
    starts[job] = occupancy[pool_of_[job]].Take(ready, options[0].wcet, Count(options), pace);
    finishes[job] = starts[job] + options[0].wcet;
    pace.Poll();
  }
  return starts;
}

// In the order of the starts, some processor of the pool is always free.
Plan Pools::HandOut(const Problem& problem, const std::vector<Time>& starts) const {
  Plan plan{OrderBy(problem, starts), std::vector<int>(starts.size())};
  std::vector<Time> free_from(problem.preemptive.size());
  for (const int job : plan.order) {
    const auto options = problem.OptionsOf(job);
    const auto chosen = std::min_element(options.begin(), options.end(), [&](auto a, auto b) {
      return free_from[a.processor] < free_from[b.processor];
    });
    if (chosen->wcet > 0) free_from[chosen->processor] = starts[job] + chosen->wcet;
    plan.option[job] = problem.jobs[job].first_option + static_cast<int>(chosen - options.begin());
  }
  return plan;
}

}  // namespace dagline::search
