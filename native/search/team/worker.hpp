#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "search/bounds/climber.hpp"
#include "search/bounds/sections.hpp"
#include "search/bounds/window_bound.hpp"
#include "search/improvement/local_search.hpp"
#include "search/learning/solver.hpp"
#include "search/packing/packing_bound.hpp"
#include "search/tabu/tabu_search.hpp"
#include "search/team/fresh_starts.hpp"
#include "search/team/shares.hpp"
#include "search/team/team.hpp"

namespace dagline::search {

// One thread of the search. It takes turns among its techniques, and gives more time to those that
// have lately moved a bound.
class Worker {
 public:
  Worker(const Problem& problem, const Request& request, Team& team, Seat seat, Pace& pace);

  // Returns when the search is over, or throws `Stopped`.
  void Run();

 private:
  static constexpr std::int64_t kShortestTurn = Pace::kStepsPerMillisecond;

  // Each works until the pace has counted up to `until`, and tells whether it got anywhere.
  bool SearchWhole(std::int64_t until);
  bool SolveSections(std::int64_t until);
  bool SettleCuts(std::int64_t until);
  bool RaiseLowerBound(std::int64_t until);
  bool SolveWindows(std::int64_t until);
  bool SolveNeighbourhoods(std::int64_t until);
  bool ImproveSlabs(std::int64_t until);
  bool Shake(std::int64_t until);
  bool Repack(std::int64_t until);
  bool SearchTabu(std::int64_t until);
  bool StartAfresh(std::int64_t until);
  bool Pack(std::int64_t until);

  struct Technique {
    bool (Worker::*run)(std::int64_t until);
    // Its share of the time when it has long been in vain.
    double least_share;
    // Its share while it gains.
    double most_share = 1;
    double share = least_share;
    double next_turn = kShortestTurn / least_share;
  };
  void AddHeuristics();
  void AddBounds();
  bool IsEarlyForTheSolver() const;
  void AddSolvers();
  void Add(Technique technique, std::int64_t set_up);
  void TakeTurn();

  void SearchWithGuesses();
  Solver::Outcome RunSolver(std::int64_t until, Atom trial);
  void Publish(const Solver& solver, Solver::Outcome outcome);
  Solver& CurrentSolver();
  bool MoveLocally(std::int64_t until, const std::function<void(LocalSearch&)>& move);
  LocalSearch& CurrentLocalSearch();
  void PostLocalBest();
  bool IsLastSeat() const { return seat_.index == seat_.count - 1; }
  bool HasTime(std::int64_t until) const { return pace_.work < until && !board_.IsOver(); }

  const Problem& problem_;
  const Request& request_;
  Team& team_;
  Board& board_;
  const Network& network_;
  const std::vector<std::span<const int>>& sections_;
  Shares shares_;
  Seat seat_;
  Pace& pace_;
  Random random_;
  std::vector<Technique> techniques_;
  // The `next_turn` of the technique that ran last.
  double clock_ = 0;
  // Built on first use, since most runs end before they need them all.
  std::optional<Solver> solver_;
  std::optional<LocalSearch> local_;
  std::optional<Pools> pools_;
  std::optional<Climber> climber_;
  std::optional<WindowBound> windows_;
  std::optional<Sections> apart_;
  std::optional<TabuSearch> tabu_;
  std::optional<FreshStarts> fresh_starts_;
  std::optional<PackingBound> packing_;
  std::shared_ptr<const Schedule> last_offered_;
  int focus_ = -1;
};

}  // namespace dagline::search
