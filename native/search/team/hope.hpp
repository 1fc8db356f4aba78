#pragma once

#include <algorithm>
#include <cstdint>

#include "search/problem/problem.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// How much time a heuristic still deserves. Long without a better schedule, what is missing may
// well be a proof.
class Hope {
 public:
  explicit Hope(const Pace& pace) : pace_(pace) {}

  // The shortest schedule that it has been told of.
  Time record() const { return record_; }
  void Note(Time makespan) {
    if (makespan < record_) record_at_ = pace_.work;
    record_ = makespan;
  }

  // From 1 down to 0. It falls once the search has gone on for several times as long as the record
  // took, plus `grace` steps.
  double Left(double grace) const {
    const double ratio =
        (kPatience * static_cast<double>(record_at_) + grace) / static_cast<double>(pace_.work);
    return std::min(1.0, ratio * ratio);
  }

 private:
  static constexpr double kPatience = 4;

  const Pace& pace_;
  Time record_ = kNever;
  std::int64_t record_at_ = 0;
};

}  // namespace dagline::search
