#include "search/improvement/descent.hpp"

#include <utility>

#include "search/encoding/decode.hpp"
#include "search/encoding/encode.hpp"
#include "search/learning/solver.hpp"

namespace dagline::search {

Descent Descend(const TwoWayProblem& problem, Schedule start, std::int64_t budget, Random& random,
                Pace& pace, ProofLog* proof) {
  const std::int64_t until = pace.work + budget;
  Schedule best = Compact(problem, std::move(start), pace);

  const Network network = Encode(problem.forward, best.makespan - 1, proof, &pace);
  Solver solver(network, pace, random, {.proof = proof});
  while (true) {
    solver.Follow(best);
    if (solver.Solve(until) != Solver::Outcome::kSolved) break;
    best = Compact(problem,
                   Dispatch(problem.forward, PlanOf(problem.forward, network, solver.solution())),
                   pace);
    solver.Assume(kMakespanTerm.AtMost(best.makespan - 1));
  }
  const Time lower_bound = solver.IsRefuted() ? best.makespan : solver.Lower(kMakespanTerm);
  return {std::move(best), lower_bound};
}

}  // namespace dagline::search
