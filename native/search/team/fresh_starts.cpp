#include "search/team/fresh_starts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/improvement/annealing.hpp"

namespace dagline::search {
namespace {

// A smaller problem is solved first, and on a larger one a single walk never ends.
constexpr int kFewestJobsToStartAfresh = 100;
constexpr int kMostJobsToStartAfresh = 800;

constexpr int kRoundTripsOfAStart = 1000;
// In mean WCETs.
constexpr double kHeatOfAStart = 3;
// A walk ends after so many neighbourhoods in vain, and after more in each later round.
constexpr double kFirstMovesInVain = 6;
constexpr double kGrowthOfMovesInVain = 1.5;

constexpr double kFullShare = 0.5;
constexpr double kStepsUntilFullShare = 1000.0 * Pace::kStepsPerMillisecond;
constexpr double kStepsOfFullHope = 4000.0 * Pace::kStepsPerMillisecond;

}  // namespace

bool FreshStarts::Suits(const Problem& problem) {
  return Count(problem.jobs) >= kFewestJobsToStartAfresh &&
         Count(problem.jobs) <= kMostJobsToStartAfresh;
}

FreshStarts::FreshStarts(const Problem& problem, const Plan& hint, Board& board, Random& random,
                         Pace& pace)
    : problem_(problem),
      hint_(hint),
      board_(board),
      random_(random),
      pace_(pace),
      mean_wcet_(problem.MeanWcet()),
      hope_(pace),
      elite_(problem, random, pace) {}

double FreshStarts::LeastShare() const {
  const double warmth = std::min(1.0, static_cast<double>(pace_.work) / kStepsUntilFullShare);
  return std::max(kFirstShare, kFullShare * warmth * hope_.Left(kStepsOfFullHope));
}

bool FreshStarts::Run(std::int64_t until) {
  bool has_gained = false;
  while (pace_.work < until && !board_.IsOver()) {
    FollowBoard();
    if (!walk_) walk_.emplace(problem_, NextStart(), board_.limit(), mean_wcet_, random_, pace_);
    walk_->SolveNeighbourhood();
    if (walk_->best().makespan <= board_.limit()) {
      Schedule schedule = Dispatch(problem_, walk_->best().plan);
      if (schedule.meets_deadlines) hope_.Note(schedule.makespan);
      has_gained |= schedule.meets_deadlines;
      board_.PostSchedule(std::move(schedule));
    }
    if (walk_->moves_in_vain() < kFirstMovesInVain * std::pow(kGrowthOfMovesInVain, elite_.round()))
      continue;
    elite_.EndWalk(walk_->best());
    walk_.reset();
  }
  return has_gained;
}

void FreshStarts::FollowBoard() {
  const auto best = board_.best();
  if (!best || best->makespan >= hope_.record()) return;
  hope_.Note(best->makespan);
  if (!walk_ || best->makespan < walk_->best().makespan) elite_.Add(*best);
}

Plan FreshStarts::NextStart() {
  const TwoWayProblem view(WithDeadlinesAsTails(problem_, board_.limit()));
  if (auto between = elite_.Relink())
    return Compact(view, Dispatch(view.forward, std::move(*between)), pace_).plan;
  const double heat = kHeatOfAStart * mean_wcet_;
  // Annealing keeps the options.
  const Schedule shaken =
      Shake(view, Dispatch(view.forward, hint_), static_cast<Time>(heat), random_, pace_);
  return Anneal(view, shaken, {kRoundTripsOfAStart, heat}, random_, pace_).plan;
}

}  // namespace dagline::search
