#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace dagline::search {

// Ticks. Inputs stay below 2^50, so sums of a few thousand times cannot overflow.
using Time = std::int64_t;
constexpr Time kNever = Time{1} << 60;

template <class Container>
int Count(const Container& items) {
  return static_cast<int>(items.size());
}

// Items grouped by a small integer key, in one block of memory.
template <class Item>
class Grouped {
 public:
  Grouped() = default;
  Grouped(int key_count, const std::vector<std::pair<int, Item>>& entries)
      : first_(key_count + 1), items_(entries.size()) {
    for (const auto& entry : entries) ++first_[entry.first];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
      items_[--first_[entry->first]] = entry->second;
    }
  }

  std::span<const Item> operator[](int key) const {
    return {items_.data() + first_[key], items_.data() + first_[key + 1]};
  }

 private:
  std::vector<int> first_;
  std::vector<Item> items_;
};

struct Option {
  int processor;
  Time wcet;
};

struct Job {
  int first_option;
  int option_count;
  Time release = 0;
  // Time that must pass between the job's finish and the end of the schedule.
  Time tail = 0;
  Time deadline = kNever;
};

struct Edge {
  int from;
  int to;
  Time delay = 0;
  Time transfer = 0;
};

// An edge as one of its ends sees it.
struct Link {
  int job;
  int edge;
  Time delay;
  Time transfer;
};

// A DAG of jobs. Fill the first four members, then call `Index`.
struct Problem {
  std::vector<bool> preemptive;
  std::vector<Option> options;
  std::vector<Job> jobs;
  std::vector<Edge> edges;

  Grouped<Link> predecessors;
  Grouped<Link> successors;
  std::vector<int> topological_order;

  // Throws `std::invalid_argument` if an index is out of range or the edges form a cycle.
  void Index();

  std::span<const Option> OptionsOf(int job) const {
    return std::span(options).subspan(jobs[job].first_option, jobs[job].option_count);
  }
  bool IsPinned(int job) const { return jobs[job].option_count == 1; }
  bool HasChoices() const { return options.size() > jobs.size(); }
  bool HasDeadlines() const;
  Time LeastWcet(int job) const;
  // Of each job's least.
  double MeanWcet() const;
  // Whether the wait along an edge is the same for every choice of options.
  bool HasFixedLag(const Edge& edge) const;
  Time LeastLag(const Edge& edge) const;
};

// The same jobs with time running backward. Deadlines must have been turned into tails.
Problem Mirrored(const Problem& problem);

// The problem without deadlines whose schedules end by `limit` iff they meet all of `problem`'s.
Problem WithDeadlinesAsTails(const Problem& problem, Time limit);

}  // namespace dagline::search
