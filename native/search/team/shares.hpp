#pragma once

#include <algorithm>
#include <cstdint>

#include "search/problem/problem.hpp"

namespace dagline::search {

// The share of a thread that each technique keeps when it has long been in vain. Searching the
// whole settles small problems fastest. Its conflicts get dearer with the size, so on larger ones
// the time is better spent on neighbourhoods, and on the largest, where even one dispatch is dear,
// on slabs.
struct Shares {
  static constexpr double kLeast = 0.02;

  explicit Shares(const Problem& problem) {
    const double size = std::max(1, Count(problem.jobs)) / 1000.0;
    const double parts = std::clamp(size * size, 0.05, 1.0);
    const double fading = std::clamp(1.5 / size, kLeast, 1.0);
    // A slab cannot tell which deadline is the one that is missed.
    most_for_whole_moves = problem.HasDeadlines() ? 1 : fading;
    whole = std::clamp(0.1 / (size * size), kLeast, 1.0);
    sections = std::max(whole, 0.2);
    neighbourhoods = parts * std::max(kLeast, fading * fading);
    slabs = std::clamp(size / 2, 0.2, 1.0);
    pools = 0.3 * fading;
    climbing = parts * fading / 2;
    // Beyond some size they cannot finish a sweep in the time that users give.
    windows = 2 * parts * std::min({size, 1.0, 20 / size});
    const std::int64_t jobs = Count(problem.jobs);
    set_up = size < 3 ? 0 : jobs * (50 + jobs / 100);
  }

  double whole;
  double sections;
  double neighbourhoods;
  double slabs;
  double pools;
  double climbing;
  double windows;
  // The most that a technique gets whose every move costs as much as the whole problem.
  double most_for_whole_moves;
  // About the steps that such a technique takes before its first move.
  std::int64_t set_up;
};

}  // namespace dagline::search
