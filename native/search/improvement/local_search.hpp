#pragma once

#include <cstdint>

#include "search/improvement/passes.hpp"
#include "search/improvement/pools.hpp"

namespace dagline::search {

// Shortens a schedule without proving anything. Deadlines count as tails, so it also works toward
// them from a schedule that misses some.
class LocalSearch {
 public:
  // The moves take their scale from `mean_wcet`.
  LocalSearch(const Problem& problem, const Plan& plan, Time limit, double mean_wcet,
              Random& random, Pace& pace);

  // Aims at a new limit.
  void Aim(Time limit);
  // Goes on from this plan if it is at least as good as the best.
  void Offer(const Plan& plan);
  // One move each.
  void SolveNeighbourhood();
  void ShakeAndCompact();
  void Repack(const Pools& pools);
  // Solves overlapping neighbourhoods from the start to the end, each for so long. It adapts their
  // size, and returns the last.
  double Sweep(double size, double milliseconds);

  // It meets all deadlines if its makespan is at most the limit.
  const Schedule& best() const { return best_; }
  // The neighbourhoods that have been solved since one gained.
  int moves_in_vain() const { return moves_in_vain_; }

 private:
  void Consider(Schedule candidate, Time tolerance);
  void SolveWindow(int skipped, double milliseconds);
  int NeighbourhoodSize();
  Time TimeAfter(int skipped) const;
  void ShareOutSlack(Problem& part);

  const Problem& problem_;
  bool has_deadlines_;
  Random& random_;
  Pace& pace_;
  TwoWayProblem view_;
  Schedule best_;
  // Moves start here. It may be a little longer than the best, which lets it leave a local optimum.
  Schedule current_;
  double mean_wcet_;
  double neighbourhood_size_;
  int moves_in_vain_ = 0;
};

}  // namespace dagline::search
