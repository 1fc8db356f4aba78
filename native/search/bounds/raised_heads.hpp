#pragma once

#include <string_view>
#include <vector>

#include "search/problem/problem.hpp"
#include "search/proof/proof_log.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// Jobs pinned to one processor, none with a head or a tail below these, and the time that they take
// with both.
struct Load {
  int processor = -1;
  Time head = 0;
  Time tail = 0;
  Time total = 0;

  bool IsEmpty() const { return processor < 0; }
};

// Earliest starts that count the load of the processors as well as the paths, after Langevin and
// Cerny (1996). A job cannot start before each processor has run its ancestors, none of which
// starts before its own raised head. So the gains add up along the DAG, however long it is.
struct RaisedHeads {
  RaisedHeads(const Problem& problem, Pace& pace);

  bool IsAboveThePaths() const;
  void Log(ProofLog& proof, std::string_view keyword) const;

  // The jobs by rising head.
  std::vector<int> order;
  std::vector<Time> head;
  // What holds each job back, or an empty load if a predecessor or its release does.
  std::vector<Load> reason;
};

// The load that bounds the makespan best, given a tail for each job.
Load HeaviestLoad(const Problem& problem, const RaisedHeads& heads, const std::vector<Time>& tails);

}  // namespace dagline::search
