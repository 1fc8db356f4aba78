#pragma once

#include <optional>
#include <vector>

#include "search/improvement/passes.hpp"

namespace dagline::search {

// Processors that no job can tell apart form a pool. A job then needs only a time at which the pool
// is not full, and processors are handed out afterwards. Choosing them job by job would cut the
// idle time into pieces too short to use.
class Pools {
 public:
  // Nothing unless some job has a choice, each job chooses within one pool, and there is no
  // transfer.
  static std::optional<Pools> Of(const Problem& problem);

  // Dispatches by rising `key`, then backward and forward again. It never preempts.
  Plan Pack(const TwoWayProblem& problem, const std::vector<Time>& key, Pace& pace) const;

 private:
  Pools() = default;

  std::vector<Time> StartsBy(const Problem& problem, const std::vector<Time>& key,
                             Pace& pace) const;
  Plan HandOut(const Problem& problem, const std::vector<Time>& starts) const;

  // For each job. A pool has the number of one of its processors.
  std::vector<int> pool_of_;
};

}  // namespace dagline::search
