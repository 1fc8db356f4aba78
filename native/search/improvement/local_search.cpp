#include "search/improvement/local_search.hpp"

#include <algorithm>
#include <utility>

#include "search/improvement/descent.hpp"
#include "search/improvement/neighbourhood.hpp"
#include "search/problem/paths.hpp"

namespace dagline::search {
namespace {

constexpr double kFirstNeighbourhood = 100;
constexpr double kNeighbourhoodMilliseconds = 4;
// In mean WCETs: how far a shake moves a finish, and how much a tail or the schedule may grow.
constexpr double kMostBlur = 4;
constexpr double kMostTailGrowth = 0.8;
constexpr double kTolerance = 1;
constexpr double kSmallestNeighbourhood = 8;
constexpr double kNeighbourhoodGrowth = 1.05;

}  // namespace

LocalSearch::LocalSearch(const Problem& problem, const Plan& plan, Time limit, double mean_wcet,
                         Random& random, Pace& pace)
    : problem_(problem),
      has_deadlines_(problem.HasDeadlines()),
      random_(random),
      pace_(pace),
      view_(has_deadlines_ ? WithDeadlinesAsTails(problem, limit) : problem),
      best_(Dispatch(view_.forward, plan)),
      current_(best_),
      mean_wcet_(mean_wcet),
      neighbourhood_size_(std::min(kFirstNeighbourhood, Count(problem.jobs) / 2.0)) {}

void LocalSearch::Aim(Time limit) {
  if (!has_deadlines_) return;
  view_ = TwoWayProblem(WithDeadlinesAsTails(problem_, limit));
  current_ = best_ = Dispatch(view_.forward, best_.plan);
}

void LocalSearch::Offer(const Plan& plan) {
  Consider(Compact(view_, Dispatch(view_.forward, plan), pace_), 0);
}

void LocalSearch::Consider(Schedule candidate, Time tolerance) {
  if (candidate.makespan > std::max(current_.makespan, best_.makespan + tolerance)) return;
  if (candidate.makespan <= best_.makespan) best_ = candidate;
  current_ = std::move(candidate);
}

void LocalSearch::ShakeAndCompact() {
  const auto blur = static_cast<Time>(kMostBlur * mean_wcet_ * random_.Fraction());
  Consider(Shake(view_, current_, blur, random_, pace_), 0);
}

void LocalSearch::Repack(const Pools& pools) {
  const auto blur = static_cast<Time>(kMostBlur * mean_wcet_ * random_.Fraction());
  const std::vector<Time> key = Blurred(problem_, current_.start, blur, random_);
  Consider(Dispatch(view_.forward, pools.Pack(view_, key, pace_)), 0);
  pace_.Poll();
}

void LocalSearch::SolveNeighbourhood() {
  const int job_count = Count(problem_.jobs);
  const int size = NeighbourhoodSize();
  // The more often the whole schedule has been gone over in vain, the harder each part is tried.
  const double vain_rounds = 1.0 * moves_in_vain_ * size / job_count;
  const Time before = best_.makespan;
  // Every job is as likely to be in it.
  SolveWindow(random_.Below(job_count) - size / 2,
              kNeighbourhoodMilliseconds * (1 + vain_rounds / 16));
  moves_in_vain_ = best_.makespan < before ? 0 : moves_in_vain_ + 1;
}

double LocalSearch::Sweep(double size, double milliseconds) {
  neighbourhood_size_ = size;
  for (int skipped = 0;; skipped += (NeighbourhoodSize() + 1) / 2) {
    const bool is_last = skipped + NeighbourhoodSize() >= Count(problem_.jobs);
    SolveWindow(skipped, milliseconds);
    if (is_last) return neighbourhood_size_;
  }
}

int LocalSearch::NeighbourhoodSize() {
  neighbourhood_size_ =
      std::min<double>(Count(problem_.jobs), std::max(neighbourhood_size_, kSmallestNeighbourhood));
  return static_cast<int>(neighbourhood_size_);
}

// Solves the neighbourhood that begins when `skipped` jobs have finished.
void LocalSearch::SolveWindow(int skipped, double milliseconds) {
  const int size = NeighbourhoodSize();
  const Time from = TimeAfter(std::clamp(skipped, 0, Count(problem_.jobs) - size));
  const Neighbourhood neighbourhood(view_, current_, from, size);
  ChargeDispatch(view_.backward, pace_);
  Problem middle = neighbourhood.part();
  if (2 * size <= Count(problem_.jobs)) ShareOutSlack(middle);
  const TwoWayProblem part(std::move(middle));

  const Descent descent =
      Descend(part, Dispatch(part.forward, neighbourhood.CurrentPlan()),
              static_cast<std::int64_t>(milliseconds * Pace::kStepsPerMillisecond), random_, pace_);
  neighbourhood_size_ *= descent.IsOptimal() ? kNeighbourhoodGrowth : 1 / kNeighbourhoodGrowth;

  Consider(Dispatch(view_.forward, neighbourhood.Merge(descent.best)),
           static_cast<Time>(kTolerance * mean_wcet_));
  ChargeDispatch(view_.forward, pace_);
}

Time LocalSearch::TimeAfter(int skipped) const {
  if (skipped == 0) return 0;
  std::vector<Time> finishes = current_.finish;
  std::nth_element(finishes.begin(), finishes.begin() + skipped, finishes.end());
  return finishes[skipped];
}

// Often one path through the part cannot gain at all, and then the makespan gives the others no
// reason to. Longer tails on the paths with slack make them gain what a later move can use.
void LocalSearch::ShareOutSlack(Problem& part) {
  const std::vector<Time> heads = Heads(part);
  const double share = random_.Fraction();
  for (int job = 0; job < Count(part.jobs); ++job) {
    Time& tail = part.jobs[job].tail;
    if (tail == 0 && !part.successors[job].empty()) continue;
    const auto slack =
        static_cast<double>(current_.makespan - heads[job] - part.LeastWcet(job) - tail);
    tail += static_cast<Time>(
        std::clamp(share * random_.Fraction() * slack, 0.0, kMostTailGrowth * mean_wcet_));
  }
}

}  // namespace dagline::search
