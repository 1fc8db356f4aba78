#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>

#include "search/problem/dispatch.hpp"
#include "search/problem/problem.hpp"
#include "search/proof/proof_log.hpp"

namespace dagline::search {

struct Finding {
  // No schedule ends earlier. Above the limit, this says that there is none.
  Time lower_bound = 0;
  // Meets every deadline and the limit.
  std::optional<Plan> plan;
};

struct Request {
  // Only schedules that end by then count.
  Time limit = 0;
  // Whether the shortest such schedule is wanted, or any.
  bool minimizes = false;
  // Already proved.
  Time lower_bound = 0;
  // Where to start from; it may miss deadlines.
  Plan hint;

  double seconds = std::numeric_limits<double>::infinity();
  // Like `seconds`, but counted in steps, so that the outcome is the same on any machine.
  double effort_in_milliseconds = std::numeric_limits<double>::infinity();
  int threads = 1;
  std::uint64_t seed = 0;
  // If set, it receives a refutation of every makespan below the final lower bound, provided that
  // the search concludes.
  ProofSink proof;
  // Called on the calling thread, some twenty times a second. The plan is there only if it is new.
  std::function<void(const Finding&)> on_progress;
};

// The engine's one entry point. The problem must have been indexed.
Finding Search(const Problem& problem, const Request& request);

}  // namespace dagline::search
