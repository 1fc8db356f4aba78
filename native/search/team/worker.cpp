#include "search/team/worker.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "search/encoding/decode.hpp"

namespace dagline::search {
namespace {

constexpr std::int64_t kLongestTurn = 50 * Pace::kStepsPerMillisecond;
constexpr std::int64_t kStepsBetweenTrades = 10 * Pace::kStepsPerMillisecond;
constexpr std::int64_t kStepsPerJobBetweenGuesses = 20;

}  // namespace

Worker::Worker(const Problem& problem, const Request& request, Team& team, Seat seat, Pace& pace)
    : problem_(problem),
      request_(request),
      team_(team),
      board_(team.board),
      network_(team.groundwork.network()),
      sections_(team.groundwork.sections()),
      shares_(problem),
      seat_(seat),
      pace_(pace),
      random_(Random(request.seed).Next() + seat.index) {}

void Worker::Run() {
  if (seat_.index == 0) {
    team_.groundwork.Lay(board_, seat_.proof, pace_);
    SearchWithGuesses();
  }
  if (board_.IsOver()) return;
  AddHeuristics();
  while (!board_.IsOver() && !team_.groundwork.IsLaid()) TakeTurn();
  if (board_.IsOver()) return;
  AddBounds();
  while (!board_.IsOver() && IsEarlyForTheSolver()) TakeTurn();
  if (board_.IsOver()) return;
  AddSolvers();
  while (!board_.IsOver()) TakeTurn();
}

// On a large problem, setting up the solver takes long and does nothing about a wide gap. It knows
// more than the gap shows where there are deadlines or options.
bool Worker::IsEarlyForTheSolver() const {
  return static_cast<double>(pace_.work) * Shares::kLeast < static_cast<double>(shares_.set_up) &&
         board_.limit() - board_.lower_bound() > board_.limit() / 50 && !problem_.HasChoices() &&
         !problem_.HasDeadlines();
}

void Worker::AddHeuristics() {
  Add({&Worker::Shake, Shares::kLeast, shares_.most_for_whole_moves}, shares_.set_up);
  Add({&Worker::SolveNeighbourhoods, shares_.neighbourhoods, shares_.most_for_whole_moves},
      shares_.set_up);
  pools_ = Pools::Of(problem_);
  if (pools_) Add({&Worker::Repack, shares_.pools}, 0);
  if (SlabRounds::Suits(problem_)) Add({&Worker::ImproveSlabs, shares_.slabs}, 0);
  if (TabuSearch::Suits(problem_)) {
    Add({&Worker::SearchTabu, TabuSearch::Share(problem_, 0)}, 0);
  } else if (FreshStarts::Suits(problem_)) {
    Add({&Worker::StartAfresh, FreshStarts::kFirstShare}, 0);
  }
  if (PackingBound::Suits(problem_) && seat_.index == 0)
    Add({&Worker::Pack, PackingBound::kShare}, 0);
}

void Worker::AddBounds() {
  if (sections_.size() > 1 && seat_.index == 0) Add({&Worker::SolveSections, shares_.sections}, 0);
  // Windows pay in the measure that raising the heads did.
  const double windows = shares_.windows * std::min(1.0, 6 * team_.groundwork.raised_part());
  if (IsLastSeat() && windows >= Shares::kLeast) Add({&Worker::SolveWindows, windows}, 0);
}

void Worker::AddSolvers() {
  // The first propagation settles many a large problem, so one thread does not wait with it.
  Add({&Worker::SearchWhole, shares_.whole, shares_.most_for_whole_moves},
      seat_.index == 0 ? 0 : shares_.set_up);
  if (!network_.is_complete) return;
  if (sections_.size() > 1) Add({&Worker::SettleCuts, shares_.sections / 2}, shares_.set_up);
  // A proof needs only the final bound.
  if (request_.minimizes && seat_.proof == nullptr && IsLastSeat())
    Add({&Worker::RaiseLowerBound, shares_.climbing * seat_.count}, shares_.set_up);
}

// It waits for its first turn until its share would have paid for `set_up`.
void Worker::Add(Technique technique, std::int64_t set_up) {
  technique.next_turn += clock_ + static_cast<double>(set_up) / technique.least_share;
  techniques_.push_back(technique);
}

void Worker::TakeTurn() {
  Technique& next = *std::min_element(
      techniques_.begin(), techniques_.end(),
      [](const Technique& a, const Technique& b) { return a.next_turn < b.next_turn; });
  clock_ = next.next_turn;
  const std::int64_t begun = pace_.work;
  const std::int64_t turn = std::clamp<std::int64_t>(begun / 20, kShortestTurn, kLongestTurn);
  const bool has_gained = (this->*next.run)(begun + turn);
  if (next.run == &Worker::SearchTabu) next.least_share = tabu_->LeastShare();
  if (next.run == &Worker::StartAfresh) next.least_share = fresh_starts_->LeastShare();
  next.share = has_gained ? std::min(next.most_share, next.share * 4) : next.share * 0.6;
  next.share = std::max(next.share, next.least_share);
  next.next_turn += static_cast<double>(std::max(turn, pace_.work - begun)) / next.share;
  pace_.Poll();
}

// A few decisions often narrow the windows so far that EDF meets them, long before every time is
// fixed. That matters to the many checks which are over within their first turn.
void Worker::SearchWithGuesses() {
  const int job_count = Count(problem_.jobs);
  const std::int64_t steps = kStepsPerJobBetweenGuesses * job_count;
  if (request_.minimizes || problem_.HasChoices() || !network_.is_complete) return;
  if (steps > kShortestTurn / 4 || board_.IsOver()) return;
  Solver& solver = CurrentSolver();
  std::vector<Time> due(job_count);
  while (HasTime(kShortestTurn)) {
    const Solver::Outcome outcome = solver.Solve(pace_.work + std::max(steps, pace_.work / 8));
    if (seat_.proof != nullptr) seat_.proof->Flush();
    Publish(solver, outcome);
    if (outcome != Solver::Outcome::kPaused) return;
    for (int job = 0; job < job_count; ++job) due[job] = solver.CurrentUpper(network_.finish[job]);
    board_.PostSchedule(Dispatch(problem_, {OrderBy(problem_, due), request_.hint.option}));
  }
}

bool Worker::SearchWhole(std::int64_t until) {
  bool has_gained = false;
  while (HasTime(until)) {
    const auto outcome = RunSolver(std::min(until, pace_.work + kStepsBetweenTrades), kAlways);
    has_gained |= outcome == Solver::Outcome::kSolved;
    if (!network_.is_complete || outcome == Solver::Outcome::kRefuted) break;
  }
  return has_gained;
}

bool Worker::SolveSections(std::int64_t until) {
  if (!apart_)
    apart_.emplace(problem_, sections_, seat_.proof, team_.groundwork.first_section_rule());
  if (apart_->AreSolved()) return false;
  Plan plan = CurrentLocalSearch().best().plan;
  bool has_gained = false;
  while (HasTime(until) && !apart_->AreSolved())
    has_gained |= apart_->ImproveNext(plan, random_, pace_);
  CurrentLocalSearch().Offer(plan);
  PostLocalBest();
  board_.PostLowerBound(apart_->AddUp());
  return has_gained;
}

// Sections in a way that honours releases and deadlines: once the job
// that ends a section is proved to finish no earlier than it does, that section is done with.
bool Worker::SettleCuts(std::int64_t until) {
  bool has_gained = false;
  for (int index = 0; index + 1 < Count(sections_) && HasTime(until); ++index) {
    const int job = sections_[index].back();
    const Term finish = network_.finish[job];
    const Time achieved = CurrentLocalSearch().best().finish[job];
    if (solver_ && solver_->Lower(finish) >= achieved) continue;
    if (std::exchange(focus_, index) != index)
      CurrentSolver().Focus(VariablesOf(problem_, network_, sections_[index]));
    const Solver::Outcome outcome = RunSolver(until, finish.AtMost(achieved - 1));
    has_gained |= outcome != Solver::Outcome::kPaused;
    if (outcome != Solver::Outcome::kRefuted) break;
  }
  return has_gained;
}

bool Worker::RaiseLowerBound(std::int64_t until) {
  if (!climber_) climber_.emplace(network_, pace_, random_);
  climber_->solver().Follow(CurrentLocalSearch().best());
  while (HasTime(until)) {
    Publish(climber_->solver(), climber_->Climb(board_.lower_bound(), board_.limit(), until));
  }
  // The bound rises for a long time without bringing the end nearer, so it earns no extra turns.
  return false;
}

bool Worker::SolveWindows(std::int64_t until) {
  const Groundwork& groundwork = team_.groundwork;
  if (!windows_) {
    windows_.emplace(problem_, groundwork.tails(), seat_.proof, groundwork.window_rule(), random_,
                     pace_);
  }
  board_.PostLowerBound(windows_->Run(until));
  return false;
}

bool Worker::SolveNeighbourhoods(std::int64_t until) {
  return MoveLocally(until, &LocalSearch::SolveNeighbourhood);
}

bool Worker::ImproveSlabs(std::int64_t until) {
  const Time limit = board_.limit();
  while (HasTime(until) && team_.slabs.ImproveNext(random_, pace_)) {
  }
  return board_.limit() < limit;
}

bool Worker::Shake(std::int64_t until) { return MoveLocally(until, &LocalSearch::ShakeAndCompact); }

bool Worker::Repack(std::int64_t until) {
  return MoveLocally(until, [this](LocalSearch& local) { local.Repack(*pools_); });
}

bool Worker::SearchTabu(std::int64_t until) {
  if (!tabu_) tabu_.emplace(problem_, request_.hint, board_, random_, pace_);
  return tabu_->Run(until);
}

bool Worker::StartAfresh(std::int64_t until) {
  if (!fresh_starts_) fresh_starts_.emplace(problem_, request_.hint, board_, random_, pace_);
  return fresh_starts_->Run(until);
}

bool Worker::Pack(std::int64_t until) {
  if (!packing_) packing_.emplace(problem_, board_, seat_.proof, pace_);
  return packing_->Run(until);
}

Solver::Outcome Worker::RunSolver(std::int64_t until, Atom trial) {
  Solver& solver = CurrentSolver();
  const Solver::Outcome outcome = solver.Solve(until, trial);
  if (seat_.proof != nullptr) seat_.proof->Flush();
  Publish(solver, outcome);
  return outcome;
}

void Worker::Publish(const Solver& solver, Solver::Outcome outcome) {
  if (outcome == Solver::Outcome::kSolved) {
    Schedule found = Dispatch(problem_, PlanOf(problem_, network_, solver.solution()));
    if (!found.meets_deadlines || found.makespan > request_.limit) {
      throw std::logic_error("a solution of the network is no schedule");
    }
    board_.PostSchedule(std::move(found));
    if (!board_.IsOver()) PostLocalBest();
  }
  board_.PostLowerBound(solver.IsRefuted() ? kNever : solver.Lower(kMakespanTerm));
}

// The solver, brought up to date with all threads' schedules and nogoods.
Solver& Worker::CurrentSolver() {
  if (!solver_) solver_.emplace(network_, pace_, random_, seat_);
  if (local_ || board_.best()) {
    solver_->Follow(CurrentLocalSearch().best());
  } else {
    solver_->Follow(Dispatch(problem_, request_.hint));
  }
  if (seat_.count > 1) {
    for (const SharedNogood& shared : board_.Trade(seat_.index, solver_->TakeExports()))
      solver_->Import(shared);
  }
  solver_->Assume(kMakespanTerm.AtMost(board_.limit()));
  return *solver_;
}

bool Worker::MoveLocally(std::int64_t until, const std::function<void(LocalSearch&)>& move) {
  bool has_gained = false;
  while (HasTime(until)) {
    LocalSearch& local = CurrentLocalSearch();
    const Time before = local.best().makespan;
    move(local);
    has_gained |= local.best().makespan < before;
    PostLocalBest();
  }
  return has_gained;
}

// The local search, brought up to date with the best schedule of any thread.
LocalSearch& Worker::CurrentLocalSearch() {
  if (!local_)
    local_.emplace(problem_, request_.hint, request_.limit, problem_.MeanWcet(), random_, pace_);
  if (auto best = board_.best(); best != last_offered_) {
    local_->Aim(best->makespan - 1);
    local_->Offer(best->plan);
    last_offered_ = std::move(best);
  }
  return *local_;
}

void Worker::PostLocalBest() {
  const Schedule& best = CurrentLocalSearch().best();
  if (best.makespan <= board_.limit()) board_.PostSchedule(Dispatch(problem_, best.plan));
}

}  // namespace dagline::search
