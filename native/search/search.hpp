#pragma once

#include <functional>
#include <optional>

#include "search/problem/dispatch.hpp"
#include "search/problem/problem.hpp"
#include "search/team/means.hpp"

namespace dagline::search {

struct Finding {
  // No schedule ends earlier. Above the limit, this says that there is none.
  Time lower_bound = 0;
  // Meets every deadline and the limit.
  std::optional<Plan> plan;
};

// A proof refutes every makespan below the final lower bound.
struct Request : Means {
  // Only schedules that end by then count.
  Time limit = 0;
  // Whether the shortest such schedule is wanted, or any.
  bool minimizes = false;
  // Already proved.
  Time lower_bound = 0;
  // Where to start from; it may miss deadlines.
  Plan hint;
  // Called on the calling thread, some twenty times a second. The plan is there only if it is new.
  std::function<void(const Finding&)> on_progress;
};

// The problem must have been indexed.
Finding Search(const Problem& problem, const Request& request);

}  // namespace dagline::search
