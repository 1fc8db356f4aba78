#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "search/encoding/network_builder.hpp"
#include "search/support/random.hpp"

namespace dagline::search {
namespace {

constexpr int kSymmetryBreakingJobs = 32;

// Pairs of processors that no job can tell apart: each with the nearest such one before it.
std::vector<std::pair<int, int>> AlikeProcessors(const Problem& problem) {
  using Profile = std::vector<std::pair<int, Time>>;
  std::vector<Profile> profiles(problem.preemptive.size());
  for (int job = 0; job < Count(problem.jobs); ++job) {
    for (const auto [processor, wcet] : problem.OptionsOf(job))
      profiles[processor].emplace_back(job, wcet);
  }
  std::vector<std::pair<int, int>> pairs;
  std::map<std::pair<bool, Profile>, int> last_alike;
  for (int processor = 0; processor < Count(profiles); ++processor) {
    if (profiles[processor].empty()) continue;
    const auto [entry, is_first] = last_alike.try_emplace(
        {problem.preemptive[processor], std::move(profiles[processor])}, processor);
    if (!is_first) pairs.emplace_back(std::exchange(entry->second, processor), processor);
  }
  return pairs;
}

// Processors that are alike are interchangeable. So, going through the jobs in a fixed order, a
// job may take one of them only if an earlier job has taken the one before it.
void OrderProcessors(NetworkBuilder& builder) {
  const Problem& problem = builder.problem;
  const auto pairs = AlikeProcessors(problem);
  if (pairs.empty()) return;
  std::vector<std::vector<int>> options(problem.preemptive.size());
  std::vector<std::int64_t> line_up;
  for (const int job : problem.topological_order) {
    if (problem.IsPinned(job)) continue;
    const Job& rules = problem.jobs[job];
    for (int option = rules.first_option; option < rules.first_option + rules.option_count;
         ++option) {
      std::vector<int>& earlier = options[problem.options[option].processor];
      if (Count(earlier) == kSymmetryBreakingJobs) continue;
      earlier.push_back(option);
      if (line_up.empty() || line_up.back() != job) line_up.push_back(job);
    }
  }
  if (builder.proof != nullptr) builder.proof->Statement("line-up", line_up);
  const std::vector<Atom>& uses = builder.network.uses;
  for (const auto& [twin, processor] : pairs) {
    std::vector<Atom> twin_unused;
    for (int rank = 0; rank < Count(options[processor]); ++rank) {
      const int option = options[processor][rank];
      std::vector<Atom> atoms = twin_unused;
      atoms.push_back(uses[option]);
      builder.AddNogood(std::move(atoms), builder.Declare("alike", {twin, option}));
      twin_unused.push_back(!uses[options[twin][rank]]);
    }
  }
}

using Trait = std::array<Time, 4>;

// All that the problem says about a job, in no particular order.
template <class Visit>
void VisitTraits(const Problem& problem, int job, const Visit& visit) {
  const Job& rules = problem.jobs[job];
  visit({0, rules.release, rules.tail, rules.deadline});
  for (const auto [processor, wcet] : problem.OptionsOf(job)) visit({1, processor, wcet, 0});
  for (const Link& link : problem.predecessors[job])
    visit({2, link.job, link.delay, link.transfer});
  for (const Link& link : problem.successors[job]) visit({3, link.job, link.delay, link.transfer});
}

std::vector<Trait> TraitsOf(const Problem& problem, int job) {
  std::vector<Trait> traits;
  VisitTraits(problem, job, [&](const Trait& trait) { traits.push_back(trait); });
  std::sort(traits.begin(), traits.end());
  return traits;
}

std::uint64_t HashOfTraits(const Problem& problem, int job) {
  std::uint64_t sum = 0;
  VisitTraits(problem, job, [&](const Trait& trait) {
    std::uint64_t packed = 0;
    for (const Time number : trait)
      packed = packed * 1'000'003 + static_cast<std::uint64_t>(number);
    sum += Random(packed).Next();
  });
  return sum;
}

// Jobs with the same traits can trade places, so they may as well start in a fixed order.
void OrderJobs(NetworkBuilder& builder) {
  const Problem& problem = builder.problem;
  const Network& network = builder.network;
  std::vector<std::pair<std::uint64_t, int>> hashed;
  hashed.reserve(problem.jobs.size());
  for (int job = 0; job < Count(problem.jobs); ++job)
    hashed.emplace_back(HashOfTraits(problem, job), job);
  std::sort(hashed.begin(), hashed.end());
  for (int next = 1; next < Count(hashed); ++next) {
    const auto [twin_hash, twin] = hashed[next - 1];
    const auto [hash, job] = hashed[next];
    if (hash != twin_hash || TraitsOf(problem, job) != TraitsOf(problem, twin)) continue;
    // Windows that open with their only predecessor's end can differ only in when they close.
    const bool open_together = network.start[twin].side == network.start[job].side;
    const std::vector<Term>& time = open_together ? network.finish : network.start;
    builder.AddDifference(time[twin], time[job], builder.Declare("twins", {twin, job}));
    builder.Charge(20);
  }
}

}  // namespace

// The two rules hold together. Take any schedule and let twin jobs trade places until they are in
// order. Then rename the processors, which moves no time.
void BreakSymmetry(NetworkBuilder& builder) {
  OrderJobs(builder);
  if (builder.problem.HasChoices()) OrderProcessors(builder);
}

}  // namespace dagline::search
