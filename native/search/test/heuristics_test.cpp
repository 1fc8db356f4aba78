#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "search/improvement/annealing.hpp"
#include "search/improvement/pools.hpp"
#include "search/improvement/timeline.hpp"
#include "search/problem/paths.hpp"
#include "search/support/bits.hpp"
#include "search/tabu/balance.hpp"
#include "search/test/harness.hpp"
#include "search/test/problems.hpp"
#include "search/test/reference.hpp"

namespace dagline::search::test {
namespace {

void FindsEverySetBit() {
  ForSeeds(300, [](int seed) {
    Random random(seed);
    std::uint64_t word = seed == 0 ? ~std::uint64_t{0} : random.Next();
    for (int thinning = seed % 4; thinning > 0; --thinning) word &= random.Next();
    int rank = 0;
    for (std::uint64_t rest = word; rest != 0; rest &= rest - 1) {
      Expect(PlaceOfSetBit(word, rank++) == std::countr_zero(rest), "the place of the bit");
      Expect(LowestSetBits(word, rank) == (word ^ (rest & (rest - 1))), "the bits up to it");
    }
  });
}

void TimelinesAgreeWithDispatch() {
  ForSeeds(200, [](int seed) {
    constexpr int kJobs = 60;
    const int longest = 1 << (1 + seed % 8);
    const int horizon = 1 + seed % 5 * kJobs * longest / 6;
    Random random(seed);
    Problem problem;
    problem.preemptive = {seed % 3 == 0};
    int length = horizon;
    for (int job = 0; job < kJobs; ++job) {
      problem.jobs.push_back({job, 1, random.Below(horizon)});
      problem.options.push_back({0, random.Below(longest)});
      length += static_cast<int>(problem.options.back().wcet);
    }
    problem.Index();
    const Schedule exact =
        Dispatch(problem, {problem.topological_order, problem.topological_order});
    Timeline timeline(length, problem.preemptive[0]);
    std::int64_t words = 0;
    for (int pass = 0; pass < 2; ++pass) {
      timeline.Clear();
      for (const int job : exact.plan.order) {
        const int finish = timeline.Take(static_cast<int>(problem.jobs[job].release),
                                         static_cast<int>(problem.options[job].wcet), words);
        Expect(finish == exact.finish[job], "the same finish");
      }
    }
  });
}

void AnnealsAtAnyScale() {
  Pace pace = EndlessPace();
  std::array<double, 2> gain_by_scale{};
  ForSeeds(40, [&](int seed) {
    const Time factor = seed % 2 == 0 ? 1 : 1'000'000'000;
    const Problem shop = Shop(seed, 12, static_cast<Platform>(seed % 3));
    Problem problem = Scaled(shop, factor);
    const bool is_mostly_idle = seed % 10 == 0;
    if (is_mostly_idle) problem.jobs[seed].release = Time{1} << 45;
    const TwoWayProblem both(problem);
    const Schedule before = Compact(both, Dispatch(problem, Minimizing(problem).hint), pace);
    Random random(seed);
    const Schedule after = Anneal(both, before, {100, 3 * problem.MeanWcet()}, random, pace);
    // The reference counts every unit of time, so it gets the shop as it was.
    const Time makespan = MakespanOf(shop, after.plan);
    Expect(is_mostly_idle ? makespan != kNever : makespan * factor == after.makespan, "a schedule");
    gain_by_scale[seed % 2] += 1 - 1.0 * after.makespan / before.makespan;
  });
  for (const double gain : gain_by_scale) Expect(gain / 20 > 0.01, "1% shorter in the mean");
}

void StopsAnnealingWhenTimeIsUp() {
  const Problem problem = Shop(1, 12, Platform::kPreemptive);
  const TwoWayProblem both(problem);
  const Schedule before = Dispatch(problem, Minimizing(problem).hint);
  const auto steps_of = [&](const Cooling& cooling) {
    Pace pace = EndlessPace();
    Random random(1);
    const Schedule after = Anneal(both, before, cooling, random, pace);
    Expect(MakespanOf(problem, after.plan) == after.makespan, "a schedule");
    return pace.work;
  };
  Expect(steps_of({1'000'000, 10, 0}) < steps_of({100, 10}), "few passes without time");
  Expect(steps_of({100, 10, 1e12}) == steps_of({100, 10}), "all passes with ample time");
}

// Each job runs either on processor 0, or on any of the others.
Problem Pooled(int seed, int job_count, int pool_size) {
  Random random(seed);
  Problem problem;
  problem.preemptive.assign(1 + pool_size, false);
  for (int job = 0; job < job_count; ++job) {
    const bool is_pinned = job > 0 && random.Below(5) == 0;
    problem.jobs.push_back({Count(problem.options), is_pinned ? 1 : pool_size,
                            random.Below<Time>(4), random.Below<Time>(4)});
    const Time wcet = random.Below(9);
    for (int index = 0; index < problem.jobs.back().option_count; ++index)
      problem.options.push_back({is_pinned ? 0 : 1 + index, wcet});
    if (job > 0 && random.Below(2) == 0)
      problem.edges.push_back({random.Below(job), job, random.Below<Time>(2)});
  }
  problem.Index();
  return problem;
}

void PoolsReachTheOptimum() {
  Pace pace = EndlessPace();
  ForSeeds(60, [&](int seed) {
    const TwoWayProblem problem(Pooled(seed, 9, 2 + seed % 2));
    const auto pools = Pools::Of(problem.forward);
    Expect(pools.has_value(), "pools");
    Random random(seed);
    Time best = kNever;
    for (int trial = 0; pools && trial < 100; ++trial) {
      const auto key = Blurred(problem.forward, Heads(problem.forward), 30, random);
      best = std::min(best, MakespanOf(problem.forward, pools->Pack(problem, key, pace)));
    }
    Expect(best == Search(problem.forward, Minimizing(problem.forward)).lower_bound, "the optimum");
  });
}

// Short jobs leave many holes, and each long job passes them all.
void PoolsCountTheHolesThatTheyPass() {
  constexpr int kJobs = 4000;
  Problem problem;
  problem.preemptive = {false, false};
  std::vector<Time> key;
  for (int job = 0; job < kJobs; ++job) {
    const bool is_short = job < kJobs / 2;
    problem.jobs.push_back({2 * job, 2, is_short ? job / 2 * 16 : 0});
    for (const int processor : {0, 1}) problem.options.push_back({processor, is_short ? 3 : 30});
    key.push_back(job);
  }
  problem.Index();
  Pace pace([](std::int64_t work) { return work > 100 * kJobs; });
  ExpectThrows<Stopped>("a stop within the packing",
                        [&] { Pools::Of(problem)->Pack(TwoWayProblem(problem), key, pace); });
}

void PoolsNeedProcessorsThatAreAlike() {
  const auto has_pools_after = [](const auto& change) {
    Problem problem = Pooled(0, 9, 3);
    change(problem);
    return Pools::Of(problem).has_value();
  };
  Expect(has_pools_after([](Problem&) {}), "pools");
  Expect(!has_pools_after([](Problem& problem) { ++problem.options[1].wcet; }), "one WCET");
  Expect(!has_pools_after([](Problem& problem) { problem.edges[0].transfer = 1; }), "no transfer");
  Expect(!has_pools_after([](Problem& problem) { problem.jobs[0].option_count = 2; }), "all of it");
  Expect(!has_pools_after([](Problem& problem) { problem.options[2].processor = 0; }), "no other");
}

// One option of each job fills all processors to the same load, and the others are no shorter.
void BalancesToAPlantedLoad() {
  constexpr int kProcessors = 4;
  constexpr Time kLoad = 60;
  Pace pace = EndlessPace();
  ForSeeds(10, [&](int seed) {
    Random random(seed);
    Problem problem;
    problem.preemptive.assign(kProcessors, false);
    for (int planted = 0; planted < kProcessors; ++planted) {
      for (Time left = kLoad; left > 0;) {
        const Time wcet = std::min(left, 1 + random.Below<Time>(19));
        left -= wcet;
        problem.jobs.push_back({Count(problem.options), kProcessors});
        for (int processor = 0; processor < kProcessors; ++processor)
          problem.options.push_back(
              {processor, wcet + (processor == planted ? 0 : random.Below(6))});
      }
    }
    problem.Index();
    std::vector<int> first;
    for (const Job& job : problem.jobs) first.push_back(job.first_option);
    std::optional<std::vector<int>> balanced;
    for (int walk = 0; walk < 50 && !balanced; ++walk)
      balanced = Balance(problem, first, kLoad, 200'000, random, pace);
    Expect(balanced && GreatestLoad(problem, *balanced) == kLoad, "the planted load");
    Expect(!Balance(problem, first, kLoad - 1, 1000, random, pace), "nothing below it");
  });
}

}  // namespace

std::vector<Case> HeuristicCases() {
  return {
      {"finds every set bit", FindsEverySetBit},
      {"timelines agree with dispatch", TimelinesAgreeWithDispatch},
      {"anneals at any scale", AnnealsAtAnyScale},
      {"stops annealing when time is up", StopsAnnealingWhenTimeIsUp},
      {"pools reach the optimum", PoolsReachTheOptimum},
      {"pools count the holes that they pass", PoolsCountTheHolesThatTheyPass},
      {"pools need processors that are alike", PoolsNeedProcessorsThatAreAlike},
      {"balances to a planted load", BalancesToAPlantedLoad},
  };
}

}  // namespace dagline::search::test
