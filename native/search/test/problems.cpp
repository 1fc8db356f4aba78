#include "search/test/problems.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

namespace dagline::search::test {
namespace {

// The standard fixes this generator's output, but not that of its distributions.
class Dice {
 public:
  explicit Dice(int seed) : bits_(seed) {}

  int Below(int bound) { return static_cast<int>(bits_() % bound); }
  bool OneIn(int count) { return Below(count) == 0; }

  std::vector<int> Permutation(int size) {
    std::vector<int> items(size);
    std::iota(items.begin(), items.end(), 0);
    for (int at = 1; at < size; ++at) std::swap(items[at], items[Below(at + 1)]);
    return items;
  }

 private:
  std::mt19937 bits_;
};

int AddJob(Problem& problem, const std::vector<Option>& options) {
  problem.jobs.push_back({Count(problem.options), Count(options)});
  problem.options.insert(problem.options.end(), options.begin(), options.end());
  return Count(problem.jobs) - 1;
}

}  // namespace

Problem TinyProblem(int seed) {
  Dice dice(seed);
  Problem problem;
  problem.preemptive = {dice.OneIn(2), dice.OneIn(2), dice.OneIn(2)};
  const bool has_twins = dice.OneIn(4);
  const int job_count = dice.OneIn(4) ? 1 + dice.Below(5) : 6;
  for (int index = 0; index < job_count; ++index) {
    const Option first{dice.Below(3), dice.Below(6)};
    std::vector<Option> options{first};
    if (has_twins) {
      if (first.processor < 2) options = {{0, first.wcet}, {1, first.wcet}};
    } else if (dice.OneIn(4)) {
      options.push_back({(first.processor + 1) % 3, dice.Below(6)});
    }
    Job& job = problem.jobs[AddJob(problem, options)];
    if (dice.OneIn(4)) job.release = dice.Below(6);
    if (dice.OneIn(6)) job.tail = dice.Below(6);
    if (dice.OneIn(8)) job.deadline = 2 + dice.Below(14);
  }
  const std::vector<int> by_rank = dice.Permutation(job_count);
  for (int attempt = 0; attempt < 2 * job_count; ++attempt) {
    const int from = dice.Below(job_count);
    const int to = dice.Below(job_count);
    if (from >= to) continue;
    problem.edges.push_back({by_rank[from], by_rank[to], dice.OneIn(4) ? dice.Below(4) : 0,
                             dice.OneIn(3) ? dice.Below(4) : 0});
  }
  problem.Index();
  return problem;
}

Problem LongProblem(int seed, int job_count) {
  Dice dice(seed);
  Problem problem;
  for (int processor = 0; processor < 4; ++processor) problem.preemptive.push_back(dice.OneIn(2));
  for (int index = 0; index < job_count; ++index) {
    std::vector<Option> options{{dice.Below(4), dice.Below(9)}};
    if (dice.OneIn(4)) options.push_back({(options[0].processor + 1) % 4, dice.Below(9)});
    Job& job = problem.jobs[AddJob(problem, options)];
    if (dice.OneIn(10)) job.release = dice.Below(index + 1);
    if (dice.OneIn(10)) job.tail = dice.Below(job_count - index);
    if (dice.OneIn(20)) job.deadline = 20 + 2 * index;
    for (int count = 1 + dice.Below(2); count > 0; --count) {
      const int from = index - 1 - dice.Below(dice.OneIn(8) ? 30 : 8);
      if (from < 0) continue;
      problem.edges.push_back(
          {from, index, dice.OneIn(5) ? dice.Below(6) : 0, dice.OneIn(3) ? dice.Below(6) : 0});
    }
  }
  problem.Index();
  return problem;
}

Problem Shop(int seed, int size, Platform platform) {
  Dice dice(seed);
  Problem problem;
  for (int processor = 0; processor < size; ++processor) {
    problem.preemptive.push_back(platform == Platform::kPreemptive ||
                                 (platform == Platform::kChoices && processor % 2 == 0));
  }
  for (int chain = 0; chain < size; ++chain) {
    for (const int processor : dice.Permutation(size)) {
      std::vector<Option> options{{processor, 5 + dice.Below(20)}};
      if (platform == Platform::kChoices && dice.OneIn(4)) {
        options.push_back({(processor + 1) % size, 5 + dice.Below(20)});
      }
      const int job = AddJob(problem, options);
      if (job % size > 0) problem.edges.push_back({job - 1, job, 0, dice.Below(3)});
    }
  }
  problem.Index();
  return problem;
}

Problem InSeries(const Problem& section, int count) {
  Problem problem;
  problem.preemptive = section.preemptive;
  for (int copy = 0; copy < count; ++copy) {
    const int first = Count(problem.jobs);
    const int cut = first + Count(section.jobs);
    for (int job = 0; job < Count(section.jobs); ++job) {
      AddJob(problem, {section.OptionsOf(job).begin(), section.OptionsOf(job).end()});
      if (copy > 0 && section.predecessors[job].empty()) {
        problem.edges.push_back({first - 1, first + job});
      }
      if (section.successors[job].empty()) problem.edges.push_back({first + job, cut});
    }
    for (const Edge& edge : section.edges) {
      problem.edges.push_back({first + edge.from, first + edge.to, edge.delay, edge.transfer});
    }
    AddJob(problem, {{0, 1}});
  }
  problem.Index();
  return problem;
}

Problem Scaled(Problem problem, Time factor) {
  for (Option& option : problem.options) option.wcet *= factor;
  for (Job& job : problem.jobs) {
    job.release *= factor;
    job.tail *= factor;
    if (job.deadline != kNever) job.deadline *= factor;
  }
  for (Edge& edge : problem.edges) {
    edge.delay *= factor;
    edge.transfer *= factor;
  }
  problem.Index();
  return problem;
}

Request Minimizing(const Problem& problem) {
  Request request;
  request.minimizes = true;
  request.hint.order = problem.topological_order;
  for (const Job& job : problem.jobs) {
    request.hint.option.push_back(job.first_option);
    request.limit += job.release + job.tail;
  }
  for (const Option& option : problem.options) request.limit += option.wcet;
  for (const Edge& edge : problem.edges) request.limit += edge.delay + edge.transfer;
  return request;
}

}  // namespace dagline::search::test
