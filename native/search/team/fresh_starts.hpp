#pragma once

#include <cstdint>
#include <optional>

#include "search/improvement/elite.hpp"
#include "search/improvement/local_search.hpp"
#include "search/team/board.hpp"
#include "search/team/hope.hpp"

namespace dagline::search {

// All other moves on preemptive processors stay near the best schedule, and the optimum may lie far
// from it. This solves neighbourhoods from one new start after another: first from annealed
// schedules, and then from between the best that it has reached.
class FreshStarts {
 public:
  static bool Suits(const Problem& problem);
  // Its share of a thread to begin with, where the search of a small whole has 1.
  static constexpr double kFirstShare = 0.02;

  FreshStarts(const Problem& problem, const Plan& hint, Board& board, Random& random, Pace& pace);

  // Works until the pace has counted up to `until`, and tells whether it beat the board's best.
  bool Run(std::int64_t until);
  // In the light of how the search has gone.
  double LeastShare() const;

 private:
  void FollowBoard();
  Plan NextStart();

  const Problem& problem_;
  const Plan& hint_;
  Board& board_;
  Random& random_;
  Pace& pace_;
  double mean_wcet_;
  Hope hope_;
  Elite elite_;
  std::optional<LocalSearch> walk_;
};

}  // namespace dagline::search
