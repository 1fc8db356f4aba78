#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "search/bounds/load_finder.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// Raises the earliest start of one job after another, after Langevin and Cerny (1996). A job cannot
// start before each processor has run its ancestors, none of which starts before its own raised
// head. So the gains add up along the DAG, however long it is.
class HeadSweep {
 public:
  struct Raised {
    int job;
    // Its total is the head. It is empty if a predecessor or the release decides.
    Load reason;
  };

  // Only so many of a job's nearest ancestors count.
  HeadSweep(const Problem& problem, int most_ancestors);

  // Nothing once every job has had its turn.
  std::optional<Raised> RaiseNext(Pace& pace);
  // Of the job that was raised last: the ancestors that counted, by falling head.
  std::span<const int> ancestors() const { return ancestors_; }
  // The job that was raised last is known to start no earlier than this.
  void Lift(Time head) { heads_[last_] = std::max(heads_[last_], head); }

  const std::vector<Time>& heads() const { return heads_; }

 private:
  static constexpr int kNoJob = -1;

  // Jobs whose heads are settled are numbered by rising head.
  struct Arc {
    int rank;
    Time lag;
  };
  struct Node {
    int job;
    int first_arc;
    int end_arc;
    Time head;
    Time wcet;
    Option load;
    // The longest path from its finish to the job that is being raised.
    Time tail = 0;
  };

  void Settle(int job);
  Load Raise(int job, Pace& pace);
  Arc ArcOf(const Link& link) const;
  void Reach(int rank, Time tail);

  const Problem& problem_;
  int most_ancestors_;
  std::vector<Time> heads_;
  std::vector<int> waiting_for_;
  // Jobs whose predecessors are settled, and those that are raised but not settled.
  std::vector<int> ready_;
  std::priority_queue<std::pair<Time, int>, std::vector<std::pair<Time, int>>, std::greater<>>
      raised_;
  int last_ = kNoJob;

  std::vector<int> rank_;
  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<std::uint64_t> is_reached_;
  int reached_count_ = 0;
  std::vector<int> ancestors_;
  LoadFinder loads_;
};

}  // namespace dagline::search
