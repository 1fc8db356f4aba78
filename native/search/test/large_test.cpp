#include <algorithm>
#include <utility>
#include <vector>

#include "search/bounds/raised_heads.hpp"
#include "search/bounds/window_bound.hpp"
#include "search/improvement/annealing.hpp"
#include "search/improvement/descent.hpp"
#include "search/improvement/slabs.hpp"
#include "search/problem/paths.hpp"
#include "search/test/harness.hpp"
#include "search/test/problems.hpp"
#include "search/test/reference.hpp"

namespace dagline::search::test {
namespace {

// The earliest that the job can start, as the optimum of the problem with a long tail after it.
Time EarliestStart(Problem problem, int job) {
  constexpr Time kLongTail = 1000;
  problem.jobs[job].tail = kLongTail;
  for (int index = 0; index < problem.jobs[job].option_count; ++index)
    problem.options[problem.jobs[job].first_option + index].wcet = 0;
  return BruteForceOptimum(problem) - kLongTail;
}

void RaisesNoHeadTooFar() {
  Pace pace = EndlessPace();
  int raised = 0;
  ForSeeds(600, [&](int seed) {
    Problem problem = TinyProblem(seed);
    for (Job& job : problem.jobs) job.deadline = kNever;
    if (seed % 2 == 1) problem = Mirrored(problem);
    const RaisedHeads heads(problem, pace);
    const std::vector<Time> paths = Heads(problem);
    for (int job = 0; job < Count(paths); ++job) {
      Expect(heads.head[job] >= paths[job], "no head below its paths");
      if (heads.head[job] == paths[job]) continue;
      Expect(heads.head[job] <= EarliestStart(problem, job), "a head that every schedule keeps");
      ++raised;
    }
    const RaisedHeads tails(Mirrored(problem), pace);
    Expect(HeaviestLoad(problem, heads.head, tails.head).total <= BruteForceOptimum(problem),
           "a bound below the optimum");
  });
  Expect(raised >= 20, "some heads above their paths");
}

// Each stage is two jobs of 2 on one processor, or of 3 on the other, after both of the stage
// before.
void AddsUpLoadsAlongTheDag() {
  constexpr int kStages = 500;
  Problem problem;
  problem.preemptive = {true, true};
  for (int job = 0; job < 2 * kStages; ++job) {
    const int stage = job / 2;
    problem.jobs.push_back({job, 1});
    problem.options.push_back({stage % 2, 2 + stage % 2});
    if (stage == 0) continue;
    problem.edges.push_back({2 * stage - 2, job});
    problem.edges.push_back({2 * stage - 1, job});
  }
  problem.Index();
  Pace pace = EndlessPace();
  Expect(
      HeaviestLoad(problem, RaisedHeads(problem, pace).head, Tails(problem)).total == 5 * kStages,
      "the sum of all WCETs");
}

void BoundsByWindowsBelowTheOptimum() {
  Pace pace = EndlessPace();
  int raised = 0;
  ForSeeds(60, [&](int seed) {
    Problem problem = LongProblem(seed, 40);
    for (Job& job : problem.jobs) job.deadline = kNever;
    const Time optimum = Search(problem, Minimizing(problem)).lower_bound;
    const std::vector<Time> tails = RaisedHeads(Mirrored(problem), pace).head;
    Random random(seed);
    const Time bound =
        WindowBound(problem, tails, nullptr, 0, random, pace).Run(pace.work + 100'000);
    Expect(bound <= optimum, "a bound below the optimum");
    if (bound > HeaviestLoad(problem, RaisedHeads(problem, pace).head, tails).total) ++raised;
  });
  Expect(raised >= 5, "some bounds above that of the raised heads");
}

void KeepsTheWholeAsShortAsItsSlabs() {
  Pace pace = EndlessPace();
  int shortened = 0;
  ForSeeds(300, [&](int seed) {
    Random random(seed);
    const TwoWayProblem whole(WithDeadlinesAsTails(LongProblem(seed, 40), 60));
    const Schedule before =
        Compact(whole, Dispatch(whole.forward, Minimizing(whole.forward).hint), pace);
    Slabs slabs(whole.forward, before, 1 + seed % 9, 2 + seed % 13);
    for (int slab = 0; slab < slabs.size(); ++slab) {
      const TwoWayProblem part(slabs.ProblemOf(slab));
      const Schedule current = Dispatch(part.forward, slabs.CurrentPlan(slab, part.forward));
      Schedule other = seed % 2 == 0 ? Anneal(part, current, {2, 10}, random, pace)
                                     : Shake(part, current, 10, random, pace);
      if (other.makespan > current.makespan) other = current;
      slabs.Replace(slab, part.forward, Descend(part, other, 10'000, random, pace).best);
    }
    const Time after = MakespanOf(whole.forward, slabs.Merged());
    Expect(after <= before.makespan, "no longer a schedule");
    if (after < before.makespan) ++shortened;
  });
  Expect(shortened >= 30, "some shorter schedules");
}

void NarrowsALongProblemFromBothSides() {
  ForSeeds(3, [](int seed) {
    Problem problem = LongProblem(seed, 1200);
    for (Job& job : problem.jobs) job.deadline = seed == 0 ? 100'000 : kNever;
    Request request = Minimizing(problem);
    request.threads = 1 + seed;
    request.effort_in_milliseconds = 40;
    const Finding finding = Search(problem, request);
    const Time makespan = finding.plan ? MakespanOf(problem, *finding.plan) : kNever;
    Expect(makespan < MakespanOf(problem, request.hint), "a plan better than the hint");
    const std::vector<Time> heads = Heads(problem);
    Expect(finding.lower_bound > *std::max_element(heads.begin(), heads.end()) &&
               finding.lower_bound <= makespan,
           "a bound between the paths and the plan");
  });
}

}  // namespace

std::vector<Case> LargeCases() {
  return {
      {"raises no head too far", RaisesNoHeadTooFar},
      {"adds up loads along the DAG", AddsUpLoadsAlongTheDag},
      {"bounds by windows below the optimum", BoundsByWindowsBelowTheOptimum},
      {"keeps the whole as short as its slabs", KeepsTheWholeAsShortAsItsSlabs},
      {"narrows a long problem from both sides", NarrowsALongProblemFromBothSides},
  };
}

}  // namespace dagline::search::test
