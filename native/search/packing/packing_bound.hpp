#pragma once

#include <cstdint>
#include <list>

#include "search/packing/packing.hpp"
#include "search/search.hpp"
#include "search/team/board.hpp"

namespace dagline::search {

// Raises the lower bound by solving packings that every schedule contains: all jobs without their
// edges, and the widest fork and join with their transfers. Clause learning is weak at these,
// since it cannot add up loads and meets each partial packing in every order of its jobs.
class PackingBound {
 public:
  // A proof has no step for a packing.
  static bool Suits(const Problem& problem, const Request& request);
  // Its share of a thread, where the search of a small whole has 1.
  static constexpr double kShare = 0.1;

  PackingBound(const Problem& problem, Board& board, Pace& pace);

  // Works until the pace has counted up to `until`, and tells whether the bound rose.
  bool Run(std::int64_t until);

 private:
  struct Part {
    Packing packing;
    Time fits_by = kNever;
    Time trial = -1;
  };

  Board& board_;
  Pace& pace_;
  // They take turns, the next one first.
  std::list<Part> parts_;
};

}  // namespace dagline::search
