#pragma once

#include <string_view>
#include <vector>

#include "search/bounds/head_sweep.hpp"
#include "search/proof/proof_log.hpp"

namespace dagline::search {

// The outcome of one whole `HeadSweep`. On the mirrored problem it gives tails.
struct RaisedHeads {
  RaisedHeads(const Problem& problem, Pace& pace);

  bool IsAboveThePaths() const;

  std::vector<Time> head;
  // Every job after its predecessors.
  std::vector<HeadSweep::Raised> steps;
};

// The keyword is "head" or "tail".
void LogRaised(ProofLog& proof, std::string_view keyword, const HeadSweep::Raised& raised);

// The load that bounds the makespan best.
Load HeaviestLoad(const Problem& problem, const std::vector<Time>& heads,
                  const std::vector<Time>& tails);

}  // namespace dagline::search
