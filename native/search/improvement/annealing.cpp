#include "search/improvement/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "search/improvement/timeline.hpp"
#include "search/support/stopwatch.hpp"
#include "search/support/vectors.hpp"

namespace dagline::search {
namespace {

constexpr double kUnitsPerMeanWcet = 16;
// On all processors together. Where these are mostly idle, the units get longer.
constexpr double kMostUnitsPerJob = 2048;
constexpr double kMostUnits = 1 << 27;
constexpr int kBucketsPerJob = 2;
// Odd, so that the last runs forward.
constexpr int kColdPasses = 3;

// The problem with its options fixed and its times rounded to units, for passes that are several
// times faster than `Dispatch`. Only the order that they end with is kept.
class Sketch {
 public:
  Sketch(const TwoWayProblem& problem, const Schedule& schedule);

  // Dispatches in the other direction of time than the last pass, and ranks the jobs for the next.
  void Turn(double noise, Random& random, Pace& pace);
  // By finish, in the last pass.
  std::vector<int> Order(const Problem& problem) const;

 private:
  struct Arc {
    int job;
    int lag;
  };
  struct Node {
    int processor;
    int wcet;
    int release;
    int first_arc;
    int end_arc;
  };
  struct Direction {
    std::vector<Node> nodes;
    std::vector<Arc> arcs;
  };
  struct Outcome {
    int finish;
    // The next pass takes the jobs by falling urgency.
    int urgency;
  };

  int Units(Time time) const { return static_cast<int>(std::llround(time / unit_)); }
  Direction Rounded(const Problem& problem, const std::vector<int>& options) const;
  void Rank();

  double unit_;
  // No job is taken to be ready later.
  int horizon_;
  std::array<Direction, 2> directions_;
  int direction_ = 0;
  std::vector<Timeline> timelines_;
  std::vector<int> order_;
  std::vector<Outcome> outcomes_;
  std::vector<int> bucket_ends_;
  std::vector<int> ranked_;
};

double UnitOf(const Problem& problem, const Schedule& schedule) {
  double work = 0;
  for (const Stretch& stretch : schedule.stretches)
    work += static_cast<double>(stretch.end - stretch.start);
  const double room = static_cast<double>(schedule.makespan) * Count(problem.preemptive);
  const double most_units = std::min(kMostUnits, kMostUnitsPerJob * Count(problem.jobs));
  return std::max({1.0, work / Count(problem.jobs) / kUnitsPerMeanWcet, room / most_units});
}

Sketch::Sketch(const TwoWayProblem& problem, const Schedule& schedule)
    : unit_(UnitOf(problem.forward, schedule)),
      horizon_(2 * Units(schedule.makespan)),
      directions_{Rounded(problem.forward, schedule.plan.option),
                  Rounded(problem.backward, schedule.plan.option)},
      order_(OrderBy(problem.forward, schedule.finish)),
      outcomes_(order_.size()),
      bucket_ends_(kBucketsPerJob * order_.size() + 1),
      ranked_(order_.size()) {
  std::vector<int> length(problem.forward.preemptive.size(), horizon_);
  for (const Node& node : directions_[0].nodes) length[node.processor] += node.wcet;
  for (int processor = 0; processor < Count(length); ++processor)
    timelines_.emplace_back(length[processor], problem.forward.preemptive[processor]);
}

Sketch::Direction Sketch::Rounded(const Problem& problem, const std::vector<int>& options) const {
  Direction rounded;
  for (int job = 0; job < Count(problem.jobs); ++job) {
    const auto [processor, wcet] = problem.options[options[job]];
    const int first_arc = Count(rounded.arcs);
    for (const Link& link : problem.predecessors[job]) {
      const bool is_apart = problem.options[options[link.job]].processor != processor;
      rounded.arcs.push_back({link.job, Units(link.delay + (is_apart ? link.transfer : 0))});
    }
    rounded.nodes.push_back({processor, std::max(Units(wcet), int{wcet > 0}),
                             Units(problem.jobs[job].release), first_arc, Count(rounded.arcs)});
  }
  return rounded;
}

// Unlike `Turn` of a schedule it goes by when a job was ready, not by when it ran. That forgets the
// order on the processors wherever it did not matter.
void Sketch::Turn(double noise, Random& shared_random, Pace& pace) {
  const auto& [nodes, arcs] = directions_[std::exchange(direction_, 1 - direction_)];
  const auto spread = static_cast<std::uint64_t>(std::min<double>(noise / unit_, horizon_));
  Random random(shared_random.Next());
  std::int64_t words = 0;
  for (Timeline& timeline : timelines_) timeline.Clear();
  for (const int job : order_) {
    const Node node = nodes[job];
    int ready = node.release;
    int urgency = -static_cast<int>(spread);
    for (int arc = node.first_arc; arc < node.end_arc; ++arc) {
      const Outcome before = outcomes_[arcs[arc].job];
      ready = std::max(ready, before.finish + arcs[arc].lag);
      urgency = std::max(urgency, before.urgency);
    }
    ready = std::min(ready, horizon_);
    const auto delay = static_cast<int>((random.Next() >> 32) * spread >> 32);
    outcomes_[job] = {timelines_[node.processor].Take(ready, node.wcet, words),
                      std::max(urgency, ready - delay)};
  }
  Rank();
  pace.work += 100 + Count(nodes) + (Count(arcs) + words) / 8;
}

// A counting sort. Within a bucket it reverses the order, so that this follows the edges.
void Sketch::Rank() {
  int least = horizon_;
  int most = -horizon_;
  for (const Outcome& outcome : outcomes_) {
    least = std::min(least, outcome.urgency);
    most = std::max(most, outcome.urgency);
  }
  const auto scale = (std::int64_t{Count(bucket_ends_) - 1} << 32) / (most - least + 1);
  const auto bucket_of = [&, most](int job) {
    return (most - outcomes_[job].urgency) * scale >> 32;
  };
  std::fill(bucket_ends_.begin(), bucket_ends_.end(), 0);
  for (int job = 0; job < Count(order_); ++job) ++bucket_ends_[bucket_of(job)];
  std::partial_sum(bucket_ends_.begin(), bucket_ends_.end(), bucket_ends_.begin());
  for (const int job : order_) ranked_[--bucket_ends_[bucket_of(job)]] = job;
  order_.swap(ranked_);
}

std::vector<int> Sketch::Order(const Problem& problem) const {
  std::vector<Time> finish(outcomes_.size());
  for (const int job : problem.topological_order) {
    finish[job] = outcomes_[job].finish;
    for (const Link& link : problem.predecessors[job])
      finish[job] = std::max(finish[job], finish[link.job]);
  }
  return OrderBy(problem, finish);
}

}  // namespace

Schedule Anneal(const TwoWayProblem& problem, const Schedule& schedule, const Cooling& cooling,
                Random& random, Pace& pace) {
  const Stopwatch stopwatch;
  Sketch sketch(problem, schedule);
  const auto turn = [&](double noise) {
    RunVectorized([&] { sketch.Turn(noise, random, pace); });
    pace.Poll();
  };
  for (int trip = 0; trip < cooling.round_trips; ++trip) {
    const double seconds = std::isfinite(cooling.seconds) ? stopwatch.Seconds() : 0;
    if (seconds >= cooling.seconds) break;
    // In whole trips, so that the clock changes nothing while there is time.
    const auto due = static_cast<int>(seconds / cooling.seconds * cooling.round_trips);
    const double done = 1.0 * std::max(trip, due) / cooling.round_trips;
    turn(cooling.heat * (1 - done));
    turn(cooling.heat * (1 - done));
  }
  for (int pass = 0; pass < kColdPasses; ++pass) turn(0);
  ChargeDispatch(problem.forward, pace);
  const Plan plan{sketch.Order(problem.forward), schedule.plan.option};
  return Compact(problem, Dispatch(problem.forward, plan), pace);
}

}  // namespace dagline::search
