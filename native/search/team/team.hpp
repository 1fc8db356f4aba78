#pragma once

#include "search/team/board.hpp"
#include "search/team/groundwork.hpp"
#include "search/team/slab_rounds.hpp"

namespace dagline::search {

// All that the threads of one search have in common.
struct Team {
  // A proof cannot take a bound on trust.
  Team(const Problem& problem, const Request& request)
      : board(request, request.proof ? 0 : request.lower_bound),
        groundwork(problem),
        slabs(problem, request, board) {}

  Board board;
  Groundwork groundwork;
  SlabRounds slabs;
};

}  // namespace dagline::search
