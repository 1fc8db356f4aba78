#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "search/encoding/network_builder.hpp"
#include "search/problem/paths.hpp"

namespace dagline::search {
namespace {

constexpr std::int64_t kMaxPairs = 1'000'000;
// The table of descendants is quadratic.
constexpr int kMaxJobsForDescendants = 10'000;

class Descendants {
 public:
  explicit Descendants(const NetworkBuilder& builder) {
    const Problem& problem = builder.problem;
    if (Count(problem.jobs) > kMaxJobsForDescendants) return;
    words_ = problem.jobs.size() / 64 + 1;
    bits_.resize(words_ * problem.jobs.size());
    const auto& order = problem.topological_order;
    for (auto job = order.rbegin(); job != order.rend(); ++job) {
      for (const Link& link : problem.successors[*job]) {
        if (Includes(*job, link.job)) continue;
        builder.Charge(static_cast<std::int64_t>(words_ / 32));
        for (std::size_t word = 0; word < words_; ++word) {
          bits_[*job * words_ + word] |= bits_[link.job * words_ + word];
        }
        bits_[*job * words_ + link.job / 64] |= std::uint64_t{1} << (link.job % 64);
      }
    }
  }

  // May miss a descendant, which only costs a redundant choice of order.
  bool Includes(int job, int other) const {
    return words_ > 0 && ((bits_[job * words_ + other / 64] >> (other % 64)) & 1) != 0;
  }

 private:
  std::size_t words_ = 0;
  std::vector<std::uint64_t> bits_;
};

struct Candidate {
  int job;
  int option;
  Time earliest;
  Time latest;
};

// For each non-preemptive processor, the options on it by their earliest start.
std::vector<std::vector<Candidate>> FindCandidates(const Problem& problem, Time limit) {
  const std::vector<Time> heads = Heads(problem);
  const std::vector<Time> tails = Tails(WithDeadlinesAsTails(problem, limit));
  std::vector<std::vector<Candidate>> candidates(problem.preemptive.size());
  for (const int job : problem.topological_order) {
    const Job& rules = problem.jobs[job];
    for (int option = rules.first_option; option < rules.first_option + rules.option_count;
         ++option) {
      const auto [processor, wcet] = problem.options[option];
      if (problem.preemptive[processor] || wcet == 0) continue;
      candidates[processor].push_back({job, option, heads[job], limit - tails[job]});
    }
  }
  for (auto& list : candidates) {
    std::stable_sort(list.begin(), list.end(), [](const Candidate& a, const Candidate& b) {
      return a.earliest < b.earliest;
    });
  }
  return candidates;
}

class Orders {
 public:
  explicit Orders(NetworkBuilder& builder) : builder_(builder), network_(builder.network) {}

  void KeepApart(const Candidate& a, const Candidate& b) {
    if (builder_.problem.IsPinned(a.job) && builder_.problem.IsPinned(b.job)) {
      const Atom first = NewBefore(a.job, b.job);
      builder_.AddDifference(network_.finish[b.job], network_.start[a.job],
                             builder_.Declare("after", {builder_.NameOf(first)}), !first);
      return;
    }
    const Atom a_first = SharedBefore(a.job, b.job);
    const Atom b_first = SharedBefore(b.job, a.job);
    builder_.AddNogood(
        {!a_first, !b_first, network_.uses[a.option], network_.uses[b.option]},
        builder_.Declare("disjoint",
                         {builder_.NameOf(a_first), builder_.NameOf(b_first), a.option, b.option}));
  }

 private:
  Atom NewBefore(int first, int second) {
    const Atom guard = builder_.AddGuard();
    builder_.AddDifference(network_.finish[first], network_.start[second],
                           builder_.Declare("before", {builder_.NameOf(guard), first, second}),
                           guard);
    return guard;
  }

  // Two jobs that may meet on several processors have one order on all of them.
  Atom SharedBefore(int first, int second) {
    const auto [entry, is_new] = shared_.try_emplace({first, second}, kAlways);
    if (is_new) entry->second = NewBefore(first, second);
    return entry->second;
  }

  NetworkBuilder& builder_;
  const Network& network_;
  std::map<std::pair<int, int>, Atom> shared_;
};

}  // namespace

bool EncodeOrders(NetworkBuilder& builder, Time limit) {
  const Problem& problem = builder.problem;
  const auto& preemptive = problem.preemptive;
  if (std::find(preemptive.begin(), preemptive.end(), false) == preemptive.end()) return true;
  const Descendants descendants(builder);
  std::vector<std::pair<const Candidate*, const Candidate*>> pairs;
  const auto candidates = FindCandidates(problem, limit);
  for (const auto& list : candidates) {
    for (auto a = list.begin(); a != list.end(); ++a) {
      auto b = a + 1;
      for (; b != list.end() && b->earliest < a->latest; ++b) {
        if (descendants.Includes(a->job, b->job)) continue;
        if (Count(pairs) == kMaxPairs) return false;
        pairs.emplace_back(&*a, &*b);
      }
      builder.Charge((b - a) / 8);
    }
  }
  Orders orders(builder);
  for (const auto& [a, b] : pairs) orders.KeepApart(*a, *b);
  return true;
}

}  // namespace dagline::search
