#pragma once

#include <cstdint>

#include "search/improvement/passes.hpp"
#include "search/proof/proof_log.hpp"

namespace dagline::search {

struct Descent {
  Schedule best;
  Time lower_bound;

  bool IsOptimal() const { return lower_bound == best.makespan; }
};

// Minimises the makespan of a small part of the problem with a solver of its own, from a schedule
// of that part. Stops after about `budget` steps. A `proof` gets the refutation of all that is
// below the lower bound.
Descent Descend(const TwoWayProblem& problem, Schedule start, std::int64_t budget, Random& random,
                Pace& pace, ProofLog* proof = nullptr);

}  // namespace dagline::search
