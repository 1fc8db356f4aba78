#include "search/team/slab_rounds.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "search/improvement/annealing.hpp"

namespace dagline::search {
namespace {

constexpr int kFewestJobsForSlabs = 450;
// Annealing loses a little at every cut. A window's cost grows a little with its slab.
constexpr int kAnnealedSlab = 15'000;
constexpr int kWindowedSlab = 500;
constexpr int kSmallestSlab = 250;

constexpr int kRoundTripGrowth = 8;
constexpr int kMostRoundTrips = 150'000;
// In mean WCETs. A short annealing has no time to cool from the full heat.
constexpr double kHeatGrowth = 1;
constexpr double kMostHeat = 3;
// Of the makespan. While annealing gains this much, the next and longer one follows at once.
constexpr double kFairGain = 0.004;
// Otherwise windows come first, for this many steps to each job and round trip of that annealing.
constexpr std::int64_t kWindowStepsPerTrip = 10;

// Of the time limit. Windows gain most right after an annealing, so the rest is left to them.
constexpr double kPartOfTimeToAnneal = 0.7;

}  // namespace

bool SlabRounds::Suits(const Problem& problem) {
  return Count(problem.jobs) >= kFewestJobsForSlabs;
}

SlabRounds::SlabRounds(const Problem& problem, const Request& request, Board& board)
    : problem_(problem), request_(request), board_(board) {}

bool SlabRounds::ImproveNext(Random& random, Pace& pace) {
  std::unique_lock lock(mutex_);
  if (!slabs_) BeginRound(random, pace);
  if (taken_ == slabs_->size()) return false;
  const double seconds = SecondsForNextSlab();
  const int slab = taken_++;
  double window_size = window_size_;
  lock.unlock();

  const std::int64_t begun = pace.work;
  const TwoWayProblem part(slabs_->ProblemOf(slab));
  Schedule best = Dispatch(part.forward, slabs_->CurrentPlan(slab, part.forward));
  if (recipe_.round_trips > 0) {
    Schedule annealed =
        Anneal(part, best, {recipe_.round_trips, recipe_.heat * mean_wcet_, seconds}, random, pace);
    if (annealed.makespan <= best.makespan) best = std::move(annealed);
  } else {
    LocalSearch local(part.forward, best.plan, kNever, mean_wcet_, random, pace);
    window_size = local.Sweep(window_size, recipe_.window_milliseconds);
    best = local.best();
  }

  lock.lock();
  window_size_ = window_size;
  if (recipe_.round_trips == 0) steps_until_annealing_ -= pace.work - begun;
  slabs_->Replace(slab, part.forward, best);
  if (++finished_ == slabs_->size()) EndRound();
  return true;
}

void SlabRounds::Conclude() {
  if (slabs_ && finished_ > 0) EndRound();
}

// An annealing that the time limit cuts off gains nothing. But one thread must go the same way
// however busy the machine is, so only several heed the clock.
double SlabRounds::SecondsToAnneal() const {
  if (request_.threads == 1) return std::numeric_limits<double>::infinity();
  return kPartOfTimeToAnneal * request_.seconds - stopwatch_.Seconds();
}

double SlabRounds::SecondsForNextSlab() const {
  const int for_each_thread = 1 + (slabs_->size() - taken_ - 1) / request_.threads;
  return SecondsToAnneal() / for_each_thread;
}

SlabRounds::Recipe SlabRounds::NextRecipe() {
  if (steps_until_annealing_ > 0 || SecondsToAnneal() <= 2 * seconds_of_last_annealing_) {
    return {.slab_size = std::max(kWindowedSlab, 3 * static_cast<int>(window_size_)),
            .window_milliseconds = 2 + 0.25 * window_rounds_++};
  }
  const Recipe recipe{kAnnealedSlab, round_trips_, heat_};
  round_trips_ = std::min(kMostRoundTrips, round_trips_ * kRoundTripGrowth);
  heat_ = std::min(kMostHeat, heat_ + kHeatGrowth);
  return recipe;
}

void SlabRounds::BeginRound(Random& random, Pace& pace) {
  round_begun_ = stopwatch_.Seconds();
  mean_wcet_ = problem_.MeanWcet();
  if (problem_.HasDeadlines()) view_ = WithDeadlinesAsTails(problem_, board_.limit());
  const Problem& view = view_ ? *view_ : problem_;
  Schedule schedule = Dispatch(view, plan_ ? *plan_ : request_.hint);
  if (const auto best = board_.best(); best && (view_ || best->makespan < schedule.makespan)) {
    Schedule other = Dispatch(view, best->plan);
    if (other.makespan < schedule.makespan) schedule = std::move(other);
  }
  pace.work += 30 * std::int64_t{Count(view.jobs)};

  // All threads get as many slabs, and the cuts fall elsewhere than last time.
  recipe_ = NextRecipe();
  const int job_count = Count(view.jobs);
  const int each = 1 + job_count / recipe_.slab_size / request_.threads;
  const int size = std::max(kSmallestSlab, 1 + job_count / (each * request_.threads));
  const int first_size = recipe_.round_trips > 0 ? size : size / 4 + random.Below(size);
  slabs_.emplace(view, std::move(schedule), first_size, size);
  taken_ = finished_ = 0;
}

void SlabRounds::EndRound() {
  plan_ = slabs_->Merged();
  Schedule merged = Dispatch(view_ ? *view_ : problem_, *plan_);
  const auto before = static_cast<double>(slabs_->schedule().makespan);
  if (recipe_.round_trips > 0 && static_cast<double>(merged.makespan) >= (1 - kFairGain) * before)
    steps_until_annealing_ = kWindowStepsPerTrip * round_trips_ * Count(problem_.jobs);
  if (recipe_.round_trips > 0) seconds_of_last_annealing_ = stopwatch_.Seconds() - round_begun_;
  board_.PostSchedule(view_ ? Dispatch(problem_, *plan_) : std::move(merged));
  slabs_.reset();
}

}  // namespace dagline::search
