#pragma once

#include <cstdint>

#include "search/learning/solver.hpp"

namespace dagline::search {

// Raises the lower bound long before the final proof, by refuting makespans a little above it.
// It has a solver of its own, since what it learns is of no use near the optimum.
class Climber {
 public:
  Climber(const Network& network, Pace& pace, Random& random) : solver_(network, pace, random) {}

  // Works until the pace has counted up to `until`. Its `solver` then holds the outcome.
  Solver::Outcome Climb(Time lower_bound, Time limit, std::int64_t until);
  Solver& solver() { return solver_; }

 private:
  // Of the way from the lower bound to the limit.
  static constexpr double kLongestStride = 0.25;

  Solver solver_;
  double stride_ = kLongestStride / 2;
};

}  // namespace dagline::search
