#pragma once

#include <cstdint>
#include <list>
#include <string_view>

#include "search/packing/packing.hpp"
#include "search/packing/relaxation.hpp"
#include "search/proof/proof_log.hpp"
#include "search/team/board.hpp"

namespace dagline::search {

// Raises the lower bound by solving packings that every schedule contains: all jobs without their
// edges, and the widest fork and join with their transfers. Clause learning is weak at these,
// since it cannot add up loads and meets each partial packing in every order of its jobs.
class PackingBound {
 public:
  static bool Suits(const Problem& problem);
  // Its share of a thread, where the search of a small whole has 1.
  static constexpr double kShare = 0.1;

  PackingBound(const Problem& problem, Board& board, ProofLog* proof, Pace& pace);

  // Works until the pace has counted up to `until`, and tells whether the bound rose.
  bool Run(std::int64_t until);

 private:
  struct Part {
    // Of its step in a proof.
    std::string_view keyword;
    Relaxation relaxation;
    Packing packing;
    // The least limit that it is known not to refute.
    Time irrefutable = kNever;
    Time trial = -1;
  };

  void Add(std::string_view keyword, Relaxation relaxation);
  void Log(const Part& part) const;

  int processor_count_;
  Board& board_;
  ProofLog* proof_;
  Pace& pace_;
  // They take turns, the next one first.
  std::list<Part> parts_;
};

}  // namespace dagline::search
