#include "search/network_search.hpp"

#include <cstdint>
#include <mutex>

#include "search/team/crew.hpp"

namespace dagline::search {
namespace {

constexpr std::int64_t kStepsOfNetworkTurn = 5 * Pace::kStepsPerMillisecond;

// The threads' solvers differ in their seeds, and trade their best nogoods between turns.
Solver::Outcome SolveInTurns(Solver& solver, Board& board, Seat seat, const Pace& pace) {
  while (true) {
    const Solver::Outcome outcome = solver.Solve(pace.work + kStepsOfNetworkTurn);
    if (seat.proof != nullptr) seat.proof->Flush();
    if (outcome != Solver::Outcome::kPaused) return outcome;
    for (const SharedNogood& shared : board.Trade(seat.index, solver.TakeExports())) {
      solver.Import(shared);
    }
  }
}

}  // namespace

NetworkFinding SearchNetwork(const Network& network, const NetworkRequest& request) {
  Request seats;
  seats.threads = request.threads;
  Board board(seats, 0);
  NetworkFinding finding;
  std::mutex mutex;
  const auto work = [&](Seat seat, Pace& pace) {
    Random random(Random(request.seed).Next() + seat.index);
    Solver solver(network, pace, random, seat);
    solver.Follow(request.targets);
    const Solver::Outcome outcome = SolveInTurns(solver, board, seat, pace);
    const std::scoped_lock lock(mutex);
    finding = {outcome, solver.solution()};
    board.End();
  };
  const double effort = Crew(request, board).Run(work, request.on_pulse);
  finding.effort_in_milliseconds = effort;
  return finding;
}

}  // namespace dagline::search
