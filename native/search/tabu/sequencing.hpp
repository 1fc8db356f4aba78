#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "search/problem/dispatch.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// A non-preemptive schedule as the sequence of jobs on each processor. Together with the edges the
// sequences form a DAG, and its longest path is the makespan. Deadlines are ignored.
class Sequencing {
 public:
  // The direction of time. Whatever holds in one holds in the other, with releases and tails
  // swapped.
  static constexpr int kForward = 0;
  static constexpr int kBackward = 1;

  // Puts the job on that option, where it then has that place in the sequence.
  struct Move {
    int job;
    int option;
    int place;
  };

  // An edge, with its lag under the present options.
  struct Arc {
    int job;
    Time lag;
  };

  Sequencing(const Problem& problem, Pace& pace);

  // Each processor runs its jobs in the order of the plan.
  void Load(const Plan& plan);
  // The move must not close a cycle.
  void Make(const Move& move);

  const Problem& problem() const { return problem_; }
  // Its order follows the edges and the sequences.
  const Plan& plan() const { return plan_; }
  Time makespan() const { return makespan_; }
  // The jobs with which a longest path ends.
  std::span<const int> last_jobs() const { return last_jobs_; }
  // Jobs without work are in no sequence.
  std::span<const int> SequenceOn(int processor) const { return sequences_[processor]; }
  int ProcessorOf(int job) const { return problem_.options[plan_.option[job]].processor; }
  int PlaceOf(int job) const { return place_[job]; }
  Time WcetOf(int job) const { return nodes_[kForward][job].wcet; }

  // Stands for a neighbour that is not there. Its reach is 0.
  int nobody() const { return Count(problem_.jobs); }
  // The job that has the processor before this one.
  int Before(int direction, int job) const { return nodes_[direction][job].before; }
  std::span<const Arc> ArcsInto(int direction, int job) const {
    const Inputs& inputs = inputs_[direction][job];
    return {arcs_.data() + inputs.first_arc, arcs_.data() + inputs.end_arc};
  }
  // The longest path up to and including the job. Forward, that is its finish.
  Time Reach(int direction, int job) const { return reach_[direction][job]; }
  // When the job could start if its processor were free.
  Time Ready(int direction, int job) const {
    const Node& node = nodes_[direction][job];
    if (node.sole_input != kSeveral) return Reach(direction, node.sole_input) + node.lag;
    Time ready = inputs_[direction][job].release;
    for (const auto [other, lag] : ArcsInto(direction, job))
      ready = std::max(ready, Reach(direction, other) + lag);
    return ready;
  }
  Time ReadyOn(int direction, int job, int processor) const;
  bool has_transfers() const { return has_transfers_; }

  // Whether the job can go right after `other`, which is later in its sequence, without closing a
  // cycle. It may err toward no.
  bool CanPass(int direction, int job, int other) const;

 private:
  static constexpr int kSeveral = -1;

  // All that the update of most jobs reads, kept small so that it stays in the nearest cache.
  struct Node {
    Time wcet;
    // If the job waits for one thing only: that arc, or its release as a lag after nobody.
    Time lag;
    int sole_input;
    int before;
  };
  struct Inputs {
    Time release;
    int first_arc;
    int end_arc;
  };

  std::span<const Link> LinksInto(int direction, int job) const {
    return direction == kForward ? problem_.predecessors[job] : problem_.successors[job];
  }
  Time LagOn(const Link& link, int processor) const {
    return link.delay + (ProcessorOf(link.job) == processor ? 0 : link.transfer);
  }
  void SetLags(int direction, int job);
  void Remove(int job);
  void Insert(int job, int place);
  void Join(int first, int second);
  void Reorder(int direction, int job, int other);
  void Update(int first_rank, int last_rank);

  const Problem& problem_;
  Pace& pace_;
  bool has_transfers_;
  Plan plan_;
  // Each job's index in the plan's order, and in its sequence.
  std::vector<int> rank_;
  std::vector<int> place_;
  std::vector<std::vector<int>> sequences_;
  std::array<std::vector<Node>, 2> nodes_;
  std::array<std::vector<Inputs>, 2> inputs_;
  std::vector<Arc> arcs_;
  std::array<std::vector<Time>, 2> reach_;
  // The jobs with which any path can end.
  std::vector<int> ends_;
  std::vector<int> last_jobs_;
  Time makespan_ = 0;
  std::vector<char> is_carried_;
  std::vector<int> carried_;
};

}  // namespace dagline::search
