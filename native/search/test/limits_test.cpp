#include <numeric>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "search/encoding/encode.hpp"
#include "search/learning/solver.hpp"
#include "search/test/harness.hpp"
#include "search/test/problems.hpp"
#include "search/test/reference.hpp"

namespace dagline::search::test {
namespace {

struct CallerError : std::exception {};

// Far beyond what the search can prove in the time of a test.
Problem HardProblem() { return Shop(1, 25, Platform::kPreemptive); }

void ExpectProgress(const Problem& problem, const Request& request, const Finding& finding) {
  const Time makespan = finding.plan ? MakespanOf(problem, *finding.plan) : kNever;
  Expect(makespan < MakespanOf(problem, request.hint), "a plan better than the hint");
  Expect(finding.lower_bound < makespan, "a gap");
}

void RepeatsARunOfEqualEffort() {
  ForSeeds(3, [](int seed) {
    const Problem problem = Shop(seed, 20, static_cast<Platform>(seed));
    Request request = Minimizing(problem);
    // One chain after the other, which is easy to beat.
    std::iota(request.hint.order.begin(), request.hint.order.end(), 0);
    request.effort_in_milliseconds = 30;
    const Finding first = Search(problem, request);
    ExpectProgress(problem, request, first);
    request.on_progress = [](const Finding& /*finding*/) {};
    const Finding second = Search(problem, request);
    Expect(first.lower_bound == second.lower_bound && first.plan && second.plan &&
               first.plan->order == second.plan->order && first.plan->option == second.plan->option,
           "the same finding");
  });
}

// Round after round, the three orders below would push the bounds up by 6 of 10^14 ticks.
void RefutesACycleOfOrdersAtOnce() {
  Problem problem;
  problem.preemptive = {false};
  problem.options = {{0, 1}, {0, 2}, {0, 3}};
  problem.jobs = {{0, 1}, {1, 1}, {2, 1}};
  problem.Index();
  std::string text;
  ProofLog log([&text](std::string_view part) { text += part; });
  const Network network = Encode(problem, 100'000'000'000'000, &log);
  Pace pace([](std::int64_t work) { return work > 10 * Pace::kStepsPerMillisecond; });
  Random random(0);
  Solver solver(network, pace, random, {0, 1, &log});
  // The guards put job 0 before 1, 0 before 2, and 1 before 2.
  solver.Assume(IsSet(network.first_guard));
  solver.Assume(IsSet(network.first_guard + 2));
  Expect(!solver.IsRefuted(), "a chain of orders to stand");
  solver.Assume(!IsSet(network.first_guard + 1));
  Expect(solver.IsRefuted(), "a cycle of orders to fall");
  log.Flush();
  // Rules 7 to 12 are "before" and "after" of each pair. The cycle may begin with any of its three.
  const std::string_view last = std::string_view(text).substr(text.rfind("\nc ") + 2);
  Expect(last.size() == 9 &&
             std::string_view(" 7 11 10 7 11").find(last.substr(0, 8)) != std::string_view::npos,
         "the cycle's rules in their order, not" + std::string(last));
}

void ReportsUntilTheTimeLimit() {
  const Problem problem = HardProblem();
  Request request = Minimizing(problem);
  request.threads = 3;
  request.seconds = 1;
  Time lower_bound = 0;
  Time makespan = kNever;
  request.on_progress = [&](const Finding& finding) {
    Expect(finding.lower_bound >= std::exchange(lower_bound, finding.lower_bound), "no fall");
    if (!finding.plan) return;
    const Time shorter = MakespanOf(problem, *finding.plan);
    Expect(shorter < std::exchange(makespan, shorter), "only better plans");
  };
  const Finding last = Search(problem, request);
  Expect(makespan < kNever, "a report with a plan");
  Expect(last.plan && MakespanOf(problem, *last.plan) <= makespan, "the best plan at the end");
  Expect(lower_bound <= last.lower_bound && last.lower_bound < makespan, "a bound below it");
}

void ForgetsNogoods() {
  struct Forgotten {};
  const Problem problem = Shop(1, 14, Platform::kPreemptive);
  Request request = Minimizing(problem);
  request.threads = 2;
  int reductions = 0;
  request.proof = [&](std::string_view text) {
    const bool forgets = text.starts_with("d ") || text.find("\nd ") != std::string_view::npos;
    if (forgets && ++reductions == 2) throw Forgotten{};
  };
  ExpectThrows<Forgotten>("the second reduction", [&] { Search(problem, request); });
}

// With 1,600 jobs on one non-preemptive processor there are too many pairs to encode.
void ImprovesWhatIsTooLargeToEncode() {
  Problem problem;
  problem.preemptive = {false};
  for (int job = 0; job < 1600; ++job) {
    problem.options.push_back({0, 1 + job % 3});
    problem.jobs.push_back({job, 1, 0, job});
  }
  problem.Index();
  Request request = Minimizing(problem);
  request.effort_in_milliseconds = 60;
  const Finding finding = Search(problem, request);
  // Longest tail first, the processor is busy throughout, and the last job has no tail.
  constexpr Time kWork = 3199;
  Expect(MakespanOf(problem, request.hint) > kWork, "a poor hint");
  Expect(finding.plan && MakespanOf(problem, *finding.plan) == kWork, "the best plan");
  Expect(finding.lower_bound == kWork, "the bound of the load");
}

void PassesOnTheCallersExceptions() {
  const Problem problem = HardProblem();
  Request request = Minimizing(problem);
  request.threads = 3;
  request.on_progress = [](const Finding& /*finding*/) { throw CallerError{}; };
  ExpectThrows<CallerError>("a failing listener", [&] { Search(problem, request); });
  request.on_progress = nullptr;
  request.proof = [](std::string_view /*text*/) { throw CallerError{}; };
  ExpectThrows<CallerError>("a failing proof sink", [&] { Search(problem, request); });
}

void SolvesAProblemWithoutJobs() {
  Problem problem;
  problem.Index();
  const Finding finding = Search(problem, Minimizing(problem));
  Expect(finding.lower_bound == 0 && finding.plan && finding.plan->order.empty(), "an empty plan");
}

void RefusesBadInput() {
  const auto refuses = [](const std::string& fault, void (*spoil)(Problem&, Request&)) {
    Problem problem = Shop(0, 2, Platform::kPreemptive);
    Request request = Minimizing(problem);
    spoil(problem, request);
    ExpectThrows<std::invalid_argument>(fault, [&] {
      problem.Index();
      Search(problem, request);
    });
  };
  refuses("an unknown processor", [](Problem& p, Request&) { p.options[0].processor = 2; });
  refuses("no option", [](Problem& p, Request&) { p.jobs[0].option_count = 0; });
  refuses("an unknown option", [](Problem& p, Request&) { p.jobs[3].option_count = 2; });
  refuses("an unknown job", [](Problem& p, Request&) { p.edges.push_back({-1, 0}); });
  refuses("a cycle", [](Problem& p, Request&) { p.edges.push_back({1, 0}); });
  refuses("no thread", [](Problem&, Request& r) { r.threads = 0; });
  refuses("a short hint", [](Problem&, Request& r) { r.hint.order.pop_back(); });
  refuses("a repeated job", [](Problem&, Request& r) { r.hint.order = {0, 1, 2, 2}; });
  refuses("a hint against an edge", [](Problem&, Request& r) { r.hint.order = {1, 0, 2, 3}; });
  refuses("another job's option", [](Problem&, Request& r) { r.hint.option[0] = 1; });
}

}  // namespace

std::vector<Case> LimitCases() {
  return {
      {"repeats a run of equal effort", RepeatsARunOfEqualEffort},
      {"refutes a cycle of orders at once", RefutesACycleOfOrdersAtOnce},
      {"reports until the time limit", ReportsUntilTheTimeLimit},
      {"forgets nogoods", ForgetsNogoods},
      {"improves what is too large to encode", ImprovesWhatIsTooLargeToEncode},
      {"passes on the caller's exceptions", PassesOnTheCallersExceptions},
      {"solves a problem without jobs", SolvesAProblemWithoutJobs},
      {"refuses bad input", RefusesBadInput},
  };
}

}  // namespace dagline::search::test
