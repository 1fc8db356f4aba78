#pragma once

#include <cstdint>
#include <limits>

#include "search/proof/proof_log.hpp"

namespace dagline::search {

// What a search may spend, whatever its question.
struct Means {
  double seconds = std::numeric_limits<double>::infinity();
  // Like `seconds`, but counted in steps, so that the outcome is the same on any machine.
  double effort_in_milliseconds = std::numeric_limits<double>::infinity();
  int threads = 1;
  std::uint64_t seed = 0;
  // If set, it receives the steps of a refutation, provided that the search concludes.
  ProofSink proof;
};

}  // namespace dagline::search
