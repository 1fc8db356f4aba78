#include "search/problem/problem.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace dagline::search {
namespace {

void Require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

void CheckIndices(const Problem& problem) {
  const auto within = [](int index, int count) { return index >= 0 && index < count; };
  for (const Option& option : problem.options) {
    Require(within(option.processor, Count(problem.preemptive)), "unknown processor");
  }
  for (const Job& job : problem.jobs) {
    Require(job.first_option >= 0 && job.option_count > 0 &&
                job.option_count <= Count(problem.options) - job.first_option,
            "unknown option");
  }
  for (const Edge& edge : problem.edges) {
    Require(within(edge.from, Count(problem.jobs)) && within(edge.to, Count(problem.jobs)),
            "unknown job");
  }
}

}  // namespace

void Problem::Index() {
  CheckIndices(*this);
  std::vector<std::pair<int, Link>> before;
  std::vector<std::pair<int, Link>> after;
  before.reserve(edges.size());
  after.reserve(edges.size());
  std::vector<int> waiting_for(jobs.size());
  for (int index = 0; index < Count(edges); ++index) {
    const Edge& edge = edges[index];
    before.push_back({edge.to, {edge.from, index, edge.delay, edge.transfer}});
    after.push_back({edge.from, {edge.to, index, edge.delay, edge.transfer}});
    ++waiting_for[edge.to];
  }
  predecessors = Grouped(Count(jobs), before);
  successors = Grouped(Count(jobs), after);

  topological_order.clear();
  topological_order.reserve(jobs.size());
  for (int job = 0; job < Count(jobs); ++job) {
    if (waiting_for[job] == 0) topological_order.push_back(job);
  }
  for (int next = 0; next < Count(topological_order); ++next) {
    for (const Link& link : successors[topological_order[next]]) {
      if (--waiting_for[link.job] == 0) topological_order.push_back(link.job);
    }
  }
  Require(topological_order.size() == jobs.size(), "the edges form a cycle");
}

Time Problem::LeastWcet(int job) const {
  Time least = kNever;
  for (const Option& option : OptionsOf(job)) least = std::min(least, option.wcet);
  return least;
}

double Problem::MeanWcet() const {
  double mean = 0;
  for (int job = 0; job < Count(jobs); ++job)
    mean += static_cast<double>(LeastWcet(job)) / Count(jobs);
  return mean;
}

bool Problem::HasDeadlines() const {
  return std::any_of(jobs.begin(), jobs.end(),
                     [](const Job& job) { return job.deadline != kNever; });
}

bool Problem::HasFixedLag(const Edge& edge) const {
  return edge.transfer == 0 || (IsPinned(edge.from) && IsPinned(edge.to));
}

Time Problem::LeastLag(const Edge& edge) const {
  const bool apart =
      HasFixedLag(edge) && OptionsOf(edge.from)[0].processor != OptionsOf(edge.to)[0].processor;
  return edge.delay + (apart ? edge.transfer : 0);
}

Problem Mirrored(const Problem& problem) {
  Problem mirror = problem;
  for (Job& job : mirror.jobs) std::swap(job.release, job.tail);
  for (Edge& edge : mirror.edges) std::swap(edge.from, edge.to);
  std::swap(mirror.predecessors, mirror.successors);
  std::reverse(mirror.topological_order.begin(), mirror.topological_order.end());
  return mirror;
}

Problem WithDeadlinesAsTails(const Problem& problem, Time limit) {
  Problem result = problem;
  for (Job& job : result.jobs) {
    job.tail = std::max(job.tail, limit - job.deadline);
    job.deadline = kNever;
  }
  return result;
}

}  // namespace dagline::search
