#pragma once

#include <vector>

#include "search/problem/dispatch.hpp"

namespace dagline::search {

// A schedule cut at some times into slabs, each a problem of its own. A job that runs across a cut
// leaves a piece of its work on either side. If no slab gets longer, the whole does not, so they
// can be improved at the same time, each at the cost of its own size.
class Slabs {
 public:
  // Each slab finishes `size` jobs, and the first `first_size`. The problem has no deadlines.
  Slabs(const Problem& whole, Schedule schedule, int first_size, int size);

  int size() const { return Count(slabs_); }
  const Schedule& schedule() const { return schedule_; }

  Problem ProblemOf(int slab) const;
  // The slab's problem as the schedule runs it.
  Plan CurrentPlan(int slab, const Problem& part) const;
  // From now on the slab runs in this way.
  void Replace(int slab, const Problem& part, const Schedule& solved);
  // The plan for the whole, with all replacements.
  Plan Merged() const;

 private:
  struct Piece {
    int job;
    Time work;
    Time finish;
  };
  struct Slab {
    Time begin;
    Time end;
    std::vector<Piece> pieces = {};
    // The jobs that finish here, in that order.
    std::vector<int> order = {};
  };
  // Where a job's pieces lie.
  struct Extent {
    int first_slab;
    int last_slab;
    int last_piece;
  };

  void AddPieces(int job, std::span<const Stretch> stretches);
  void AddJob(Problem& part, int slab, const Piece& piece) const;
  bool KeepsOption(int job) const;
  bool IsTight(const Edge& edge) const;
  Time LagOf(const Edge& edge) const;
  Time HandoverOf(const Edge& edge) const;

  const Problem& whole_;
  Schedule schedule_;
  std::vector<Slab> slabs_;
  std::vector<Extent> extents_;
  std::vector<int> options_;
};

}  // namespace dagline::search
