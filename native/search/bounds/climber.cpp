#include "search/bounds/climber.hpp"

#include <algorithm>

namespace dagline::search {

Solver::Outcome Climber::Climb(Time lower_bound, Time limit, std::int64_t until) {
  solver_.Assume(kMakespanTerm.AtMost(limit));
  const auto step = static_cast<Time>(stride_ * static_cast<double>(limit - lower_bound));
  const Solver::Outcome outcome = solver_.Solve(until, kMakespanTerm.AtMost(lower_bound + step));
  stride_ = std::min(kLongestStride, stride_ * (outcome == Solver::Outcome::kRefuted ? 1.25 : 0.8));
  return outcome;
}

}  // namespace dagline::search
