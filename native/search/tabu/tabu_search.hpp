#pragma once

#include <cstdint>

#include "search/improvement/elite.hpp"
#include "search/improvement/passes.hpp"
#include "search/tabu/tabu_walk.hpp"
#include "search/team/board.hpp"
#include "search/team/hope.hpp"

namespace dagline::search {

// Finds short schedules for non-preemptive processors by one tabu walk after another. It posts them
// on the board, and takes up the better ones that it finds there.
class TabuSearch {
 public:
  static bool Suits(const Problem& problem);
  // Its share of a thread that has done `work`, where the search of a small whole has 1.
  static double Share(const Problem& problem, std::int64_t work);

  TabuSearch(const Problem& problem, const Plan& hint, Board& board, Random& random, Pace& pace);
  TabuSearch(const TabuSearch&) = delete;
  TabuSearch& operator=(const TabuSearch&) = delete;

  // Works until the pace has counted up to `until`, and tells whether it beat the board's best.
  bool Run(std::int64_t until);
  // `Share`, in the light of how the search has gone.
  double LeastShare() const;

 private:
  std::int64_t Patience() const;
  void FollowBoard();
  bool Post(const Plan& plan);
  void EndWalk();
  bool StartBalanced();
  Schedule FirstSchedule(const Plan& hint);
  Schedule RandomSchedule();
  void StartFrom(const Schedule& schedule);
  Schedule Dispatched(Plan plan);

  const Problem& problem_;
  Board& board_;
  Random& random_;
  Pace& pace_;
  bool has_deadlines_;
  // Deadlines count as tails toward this limit, so a walk also works its way toward them.
  Time aim_;
  TwoWayProblem view_;
  TabuWalk walk_;
  Elite elite_;
  Hope hope_;
};

}  // namespace dagline::search
