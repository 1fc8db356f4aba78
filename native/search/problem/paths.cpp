#include "search/problem/paths.hpp"

#include <algorithm>
#include <utility>

namespace dagline::search {
namespace {

template <class JobIterator>
std::vector<Time> LongestPaths(const Problem& problem, JobIterator first, JobIterator last,
                               const Grouped<Link>& onward, Time Job::*given) {
  std::vector<Time> length(problem.jobs.size());
  for (; first != last; ++first) {
    const int job = *first;
    length[job] = std::max(length[job], problem.jobs[job].*given);
    const Time through = length[job] + problem.LeastWcet(job);
    for (const Link& link : onward[job]) {
      length[link.job] =
          std::max(length[link.job], through + problem.LeastLag(problem.edges[link.edge]));
    }
  }
  return length;
}

}  // namespace

std::vector<Time> Heads(const Problem& problem) {
  const auto& order = problem.topological_order;
  return LongestPaths(problem, order.begin(), order.end(), problem.successors, &Job::release);
}

std::vector<Time> Tails(const Problem& problem) {
  const auto& order = problem.topological_order;
  return LongestPaths(problem, order.rbegin(), order.rend(), problem.predecessors, &Job::tail);
}

}  // namespace dagline::search
