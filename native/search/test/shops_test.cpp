#include <algorithm>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "search/encoding/decode.hpp"
#include "search/encoding/encode.hpp"
#include "search/learning/solver.hpp"
#include "search/packing/packing_bound.hpp"
#include "search/problem/paths.hpp"
#include "search/tabu/listing.hpp"
#include "search/tabu/tabu_search.hpp"
#include "search/test/harness.hpp"
#include "search/test/problems.hpp"
#include "search/test/reference.hpp"

namespace dagline::search::test {
namespace {

Problem WithoutPreemption(Problem problem) {
  problem.preemptive.assign(problem.preemptive.size(), false);
  return problem;
}

void AddOnAll(Problem& problem, Time wcet) {
  problem.jobs.push_back({Count(problem.options), Count(problem.preemptive)});
  for (int processor = 0; processor < Count(problem.preemptive); ++processor) {
    problem.options.push_back({processor, wcet});
  }
}

// Job 0 sends to all others, on processors that are alike. Few values make many jobs alike too.
Problem Fork(int seed, int job_count, int processor_count, Time longest) {
  Random random(seed);
  Problem problem;
  problem.preemptive.assign(processor_count, seed % 3 == 0);
  for (int job = 0; job < job_count; ++job) {
    AddOnAll(problem, 1 + random.Below(longest));
    if (job > 0) problem.edges.push_back({0, job, 0, 1 + random.Below(2 * longest)});
  }
  problem.Index();
  return problem;
}

// Groups of jobs that are alike, or that differ in just one trait, on processors that are too.
Problem Twins(int seed, int job_count) {
  Random random(seed);
  const auto sometimes = [&](Time most) { return random.Below(3) == 0 ? random.Below(most) : 0; };
  Problem problem;
  problem.preemptive = {seed % 2 == 0, seed % 3 == 0};
  std::vector<std::pair<int, int>> groups;
  while (Count(problem.jobs) < job_count) {
    const int first = Count(problem.jobs);
    const int end = std::min(job_count, first + 1 + random.Below(3));
    std::vector<Option> options{{0, random.Below<Time>(6)}};
    options.push_back({1, options[0].wcet + sometimes(3)});
    if (random.Below(3) == 0) options.erase(options.begin() + random.Below(2));
    const Time deadline = random.Below(8) == 0 ? 4 + random.Below(3 * job_count) : kNever;
    Job job{0, Count(options), sometimes(4), sometimes(4), deadline};
    while (Count(problem.jobs) < end) {
      job.first_option = Count(problem.options);
      problem.jobs.push_back(job);
      problem.options.insert(problem.options.end(), options.begin(), options.end());
    }
    for (const auto& [from, to] : groups) {
      if (random.Below(2) == 0) continue;
      const Time delay = sometimes(3);
      const Time transfer = sometimes(5);
      for (int sender = from; sender < to; ++sender) {
        for (int receiver = first; receiver < end; ++receiver)
          problem.edges.push_back({sender, receiver, delay, transfer});
      }
    }
    groups.emplace_back(first, end);
  }
  Job& odd = problem.jobs[random.Below(job_count)];
  std::vector<Time*> traits{&odd.release, &odd.tail, &problem.options[odd.first_option].wcet};
  if (!problem.edges.empty()) {
    Edge& edge = problem.edges[random.Below(problem.edges.size())];
    traits.insert(traits.end(), {&edge.delay, &edge.transfer});
  }
  *traits[random.Below(traits.size())] += random.Below(5);
  if (random.Below(4) == 0) odd.deadline = 2 + random.Below(2 * job_count);
  problem.Index();
  return problem;
}

Time PackedBound(const Problem& problem) {
  Pace pace = EndlessPace();
  Board board(Minimizing(problem), 0);
  PackingBound bound(problem, board, nullptr, pace);
  // In short turns, so that packings pause and go on.
  for (std::int64_t before = -1; std::exchange(before, pace.work) != pace.work;) {
    bound.Run(pace.work + 200);
  }
  return board.lower_bound();
}

Network NetworkOf(const Problem& problem) {
  return Encode(problem, Minimizing(problem).limit, nullptr);
}

// Without the rules that a proof declares as those of symmetry.
Network SymmetricNetworkOf(const Problem& problem) {
  std::stringstream lines;
  ProofLog log([&](std::string_view text) { lines << text; });
  Network network = Encode(problem, Minimizing(problem).limit, &log);
  log.Flush();
  std::set<RuleId> rules;
  for (std::string word; lines >> word;) {
    if ((word == "twins" || word == "alike") && lines >> word) rules.insert(std::stoll(word));
  }
  const auto breaks_symmetry = [&](const auto& rule) { return rules.contains(rule.rule); };
  std::erase_if(network.differences, breaks_symmetry);
  std::erase_if(network.nogoods, breaks_symmetry);
  return network;
}

// From the network alone, since any other technique could find a schedule that it has lost.
Time OptimumOfNetwork(const Problem& problem, const Network& network) {
  Pace pace = EndlessPace();
  Random random(0);
  Solver solver(network, pace, random);
  Time best = kNever;
  while (solver.Solve(kNever) == Solver::Outcome::kSolved) {
    best = MakespanOf(problem, PlanOf(problem, network, solver.solution()));
    Expect(best < kNever, "a solution that is a schedule");
    solver.Assume(kMakespanTerm.AtMost(best - 1));
  }
  return best;
}

void SymmetryLosesNoOptimum() {
  int ordered = 0;
  ForSeeds(1500, [&](int seed) {
    const bool is_tiny = seed < 300;
    const Problem problem = Twins(seed, is_tiny ? 5 : 8);
    const Network symmetric = SymmetricNetworkOf(problem);
    const Network network = NetworkOf(problem);
    const Time optimum =
        is_tiny ? BruteForceOptimum(problem) : OptimumOfNetwork(problem, symmetric);
    Expect(OptimumOfNetwork(problem, network) == optimum, "the optimum");
    Expect(PackedBound(problem) <= optimum, "a lower bound");
    if (network.differences.size() > symmetric.differences.size()) ++ordered;
  });
  Expect(ordered > 750, "twins in most problems");
}

void EncodingStopsWhenAsked() {
  constexpr std::int64_t kBudget = 2 * Pace::kStepsPerMillisecond;
  Problem options;
  options.preemptive.assign(1500, true);
  for (int job = 0; job < 2; ++job) AddOnAll(options, 1);
  options.edges.assign(100, {0, 1, 0, 1});
  // It has few rules, but 12 million pairs of jobs to look at.
  Problem chain;
  chain.preemptive = {false};
  for (int job = 0; job < 5000; ++job) {
    AddOnAll(chain, 1);
    if (job > 0) chain.edges.push_back({job - 1, job});
  }
  for (Problem* problem : {&options, &chain}) {
    problem->Index();
    Pace pace([](std::int64_t work) { return work > kBudget; });
    ExpectThrows<Stopped>("the end of the time",
                          [&] { Encode(*problem, 100'000, nullptr, &pace); });
    Expect(pace.work < 2 * kBudget, "a stop soon after");
  }
}

void ExpectTrueTimes(const Sequencing& sequencing) {
  const Problem& problem = sequencing.problem();
  Expect(IsWellFormed(problem, sequencing.plan()), "an order that follows the edges");
  Pace pace = EndlessPace();
  Sequencing fresh(problem, pace);
  fresh.Load(sequencing.plan());
  Expect(fresh.makespan() == sequencing.makespan(), "the makespan of a fresh start");
  for (int job = 0; job < Count(problem.jobs); ++job) {
    for (const int direction : {Sequencing::kForward, Sequencing::kBackward}) {
      Expect(fresh.Before(direction, job) == sequencing.Before(direction, job) &&
                 fresh.Reach(direction, job) == sequencing.Reach(direction, job),
             "the sequences and times of a fresh start");
    }
  }
  Expect(MakespanOf(problem, sequencing.plan()) <= sequencing.makespan(), "a plan as short");
}

void WalksKeepTrueTimes() {
  int moves = 0;
  ForSeeds(600, [&](int seed) {
    const Problem any = seed % 20 == 0 ? Shop(seed, 5, Platform::kChoices) : TinyProblem(seed);
    const Problem problem = WithDeadlinesAsTails(seed % 3 == 0 ? any : WithoutPreemption(any), 20);
    Pace pace = EndlessPace();
    Random random(seed);
    TabuWalk walk(problem, random, pace);
    walk.Start(Minimizing(problem).hint);
    for (int step = 0; step < 2 * Count(problem.options) && walk.Step(); ++step, ++moves) {
      ExpectTrueTimes(walk.current());
    }
  });
  Expect(moves > 3000, "many moves");
}

// What the tabu search reaches on its own, if it is told when to stop.
Time TabuMakespan(const Problem& problem, Time optimum, int milliseconds) {
  Pace pace = EndlessPace();
  Random random(0);
  const Request request = Minimizing(problem);
  Board board(request, optimum);
  TabuSearch(problem, request.hint, board, random, pace)
      .Run(milliseconds * Pace::kStepsPerMillisecond);
  return board.best() ? MakespanOf(problem, board.best()->plan) : kNever;
}

void TabuSearchFindsOptima() {
  ForSeeds(200, [](int seed) {
    const Problem problem = WithoutPreemption(TinyProblem(seed));
    if (!TabuSearch::Suits(problem)) return;
    const Time optimum = BruteForceOptimum(problem);
    Expect(TabuMakespan(problem, optimum == kNever ? 0 : optimum, 1) == optimum, "the optimum");
  });
  ForSeeds(4, [](int seed) {
    const Problem problem = WithoutPreemption(Shop(seed, 7, static_cast<Platform>(1 + seed % 2)));
    const Time optimum = Search(problem, Minimizing(problem)).lower_bound;
    Expect(TabuMakespan(problem, optimum, 200) == optimum, "the optimum of a shop");
  });
}

// Placed by deadline alone, the short jobs would leave neither processor a gap for the long one.
void ListingStartsWhatIsReady() {
  Problem problem;
  problem.preemptive = {false, false};
  for (Time release = 0; release < 100; release += 10) {
    for (int twin = 0; twin < 2; ++twin) {
      AddOnAll(problem, 4);
      problem.jobs.back().release = release;
      problem.jobs.back().deadline = release + 10;
    }
  }
  AddOnAll(problem, 50);
  problem.jobs.back().deadline = 101;
  problem.Index();
  Pace pace = EndlessPace();
  const Plan plan = ListByUrgency(problem, Tails(WithDeadlinesAsTails(problem, 101)), pace);
  Expect(MakespanOf(problem, plan) <= 101, "every deadline met");
}

void PackingsNeverPassTheOptimum() {
  int tight = 0;
  ForSeeds(400, [&](int seed) {
    const Problem problem = TinyProblem(seed);
    const Time optimum = BruteForceOptimum(problem);
    const Time bound = PackedBound(problem);
    Expect(bound <= optimum, "a lower bound");
    if (bound == optimum) ++tight;
  });
  Expect(tight > 100, "many tight bounds");
}

void PackingsSolveForksAndJoins() {
  ForSeeds(24, [](int seed) {
    const Problem fork = Fork(seed, 5, 2 + seed % 2, 2 + seed % 5);
    const Time optimum = BruteForceOptimum(fork);
    Expect(PackedBound(fork) == optimum && PackedBound(Mirrored(fork)) == optimum, "the optimum");
  });
  ForSeeds(30, [](int seed) {
    const Problem fork = Fork(seed, 8, 2 + seed % 3, 2 + seed % 7);
    Expect(PackedBound(fork) == OptimumOfNetwork(fork, SymmetricNetworkOf(fork)),
           "the proved optimum");
  });
}

// Even WCETs cannot fill two processors up to an odd limit, which a packing learns only by trying.
std::string ProofThatNoHalvesExist(int job_count) {
  Random random(0);
  Problem problem;
  problem.preemptive.assign(2, false);
  Time half = 0;
  for (int job = 0; job < job_count; ++job) {
    const Time share = 2 * (1 + random.Below<Time>(1'000'000'000)) + (job == 0 ? 1 : 0);
    AddOnAll(problem, 2 * share);
    half += share;
  }
  problem.Index();
  Request request = Minimizing(problem);
  request.limit = half;
  Board board(request, half);
  std::string text;
  ProofLog log([&text](std::string_view part) { text += part; });
  Pace pace = EndlessPace();
  PackingBound bound(problem, board, &log, pace);
  for (std::int64_t before = -1; std::exchange(before, pace.work) != pace.work;) {
    bound.Run(pace.work + Pace::kStepsPerMillisecond);
  }
  Expect((board.lower_bound() > half) == !text.empty(), "a bound exactly with its step");
  return text;
}

void PackingsKeepToWhatTheCheckerTakes() {
  Expect(ProofThatNoHalvesExist(12).starts_with("pack "), "a step for a few cases");
  Expect(ProofThatNoHalvesExist(30).empty(), "none for millions");
}

void PackingsSolveUnrelatedProcessors() {
  ForSeeds(40, [](int seed) {
    Random random(seed);
    Problem problem;
    problem.preemptive.assign(3, false);
    for (int job = 0; job < 8; ++job) {
      AddOnAll(problem, 1 + random.Below(9));
      problem.options.back().wcet = 1 + random.Below(20);
      if (seed % 2 == 0) problem.options[3 * job + 1].wcet = 1 + random.Below(9);
      problem.jobs.back().release = random.Below(1 + seed % 8);
    }
    problem.Index();
    const Time optimum = OptimumOfNetwork(problem, SymmetricNetworkOf(problem));
    Expect(PackedBound(problem) == optimum, "the proved optimum");
    constexpr Time kFactor = 1'000'000'000'000;
    Expect(PackedBound(Scaled(problem, kFactor)) == optimum * kFactor, "the scaled optimum");
  });
}

}  // namespace

std::vector<Case> ShopCases() {
  return {
      {"encoding stops when asked", EncodingStopsWhenAsked},
      {"walks keep true times", WalksKeepTrueTimes},
      {"tabu search finds optima", TabuSearchFindsOptima},
      {"listing starts what is ready", ListingStartsWhatIsReady},
      {"symmetry loses no optimum", SymmetryLosesNoOptimum},
      {"packings never pass the optimum", PackingsNeverPassTheOptimum},
      {"packings solve forks and joins", PackingsSolveForksAndJoins},
      {"packings keep to what the checker takes", PackingsKeepToWhatTheCheckerTakes},
      {"packings solve unrelated processors", PackingsSolveUnrelatedProcessors},
  };
}

}  // namespace dagline::search::test
