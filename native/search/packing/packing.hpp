#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "search/problem/problem.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// Jobs without edges, to be shared out among processors. Each processor runs its jobs in the order
// in which they are listed, so a partial schedule is no more than the time that each has reached.
// Two that agree in these times, up to processors that are alike, are searched only once.
class Packing {
 public:
  struct Choice {
    int processor;
    Time release;
    // More than 0.
    Time wcet;
    Time tail;
  };
  using Choices = std::vector<Choice>;

  enum class Outcome : std::uint8_t { kFits, kDoesNotFit, kPaused };

  // Releases are lowered until they rise along the list, which makes its order the best one. Every
  // job on a processor gets the least of their tails.
  Packing(std::vector<Choices> jobs, int processor_count, Pace& pace);

  // Whether all can end by `limit`. After a pause it goes on, if the limit is the same.
  Outcome Fit(Time limit, std::int64_t until);

  // What a tick on each processor is worth.
  const std::vector<Time>& weights() const { return weight_; }
  // How many partial schedules have had room under the last limit.
  std::int64_t case_count() const { return case_count_; }

 private:
  // For each processor, when it can start another job.
  using Times = std::vector<Time>;

  // What the jobs from some place in the list on ask of each processor, and of all together.
  struct Rest {
    Times release;
    Times least_wcet;
    Time weighted_work = 0;
  };

  struct Branch {
    Times times;
    // The choices for the next job that are still to be tried, the most promising last.
    Choices untried;
  };

  void FindTwins();
  void Weigh();
  Time WeightedWork(const Choices& job) const;
  void Enter(Times times);
  bool HasRoom(const Times& times, const Rest& rest) const;

  std::vector<Choices> jobs_;
  Pace& pace_;
  Times tail_;
  // The nearest processor before each that no job can tell from it, or -1.
  std::vector<int> twin_;
  std::vector<Time> weight_;
  std::vector<Rest> rests_;

  Time limit_ = -1;
  std::vector<Branch> path_;
  // For each place in the list, the times from which the rest does not fit.
  std::vector<std::set<Times>> dead_ends_;
  std::int64_t remembered_times_ = 0;
  std::int64_t case_count_ = 0;
};

}  // namespace dagline::search
