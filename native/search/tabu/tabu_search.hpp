#pragma once

#include <cstdint>

#include "search/improvement/passes.hpp"
#include "search/tabu/elite.hpp"
#include "search/tabu/tabu_walk.hpp"
#include "search/team/board.hpp"

namespace dagline::search {

// Finds short schedules for non-preemptive processors by one tabu walk after another. It posts them
// on the board, and takes up the better ones that it finds there.
//
// It works in rounds. A round fills the elite by walks from random schedules, and then walks from
// between its members, which may come ever closer to each other. Each round is longer than the
// last.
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
  void FollowBoard();
  void NoteRecord(Time makespan);
  bool Post(const Plan& plan);
  void EndWalk();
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
  // The shortest schedule seen on the board, and the work done by then.
  Time record_ = kNever;
  std::int64_t record_at_ = 0;
  int round_ = 0;
  int walks_in_round_ = 0;
  double first_spread_ = 0;
};

}  // namespace dagline::search
