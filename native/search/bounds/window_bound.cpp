#include "search/bounds/window_bound.hpp"

#include <algorithm>
#include <utility>

#include "search/bounds/raised_heads.hpp"
#include "search/improvement/descent.hpp"
#include "search/problem/paths.hpp"
#include "search/proof/subproof.hpp"

namespace dagline::search {
namespace {

constexpr int kOutsideWindow = -1;
constexpr double kFirstFraction = 0.08;
constexpr double kMostFraction = 0.25;
constexpr double kFirstWindowSteps = 12 * Pace::kStepsPerMillisecond;
constexpr double kMostWindowSteps = 1000 * Pace::kStepsPerMillisecond;
constexpr double kFirstWindowSize = 150;
constexpr double kSmallestWindow = 10;
constexpr int kLargestWindow = 400;
// A window that is not solved is lost, so failures weigh more.
constexpr double kWindowGrowth = 1.03;
constexpr double kWindowShrinking = 0.95;
// In mean WCETs.
constexpr double kThresholdStep = 0.15;

}  // namespace

WindowBound::WindowBound(const Problem& problem, const std::vector<Time>& tails, ProofLog* proof,
                         RuleId rule, Random& random, Pace& pace)
    : problem_(problem),
      tails_(tails),
      proof_(proof),
      rule_(rule),
      random_(random),
      pace_(pace),
      mean_wcet_(problem.MeanWcet()),
      index_in_window_(problem.jobs.size(), kOutsideWindow),
      fraction_(kFirstFraction),
      window_size_(kFirstWindowSize),
      window_steps_(kFirstWindowSteps) {
  BeginSweep();
}

void WindowBound::BeginSweep() {
  sweep_.emplace(problem_, kLargestWindow);
  threshold_ = static_cast<double>(*std::max_element(tails_.begin(), tails_.end())) - mean_wcet_;
}

Time WindowBound::Run(std::int64_t until) {
  while (pace_.work < until) {
    const auto raised = sweep_->RaiseNext(pace_);
    if (!raised) {
      Note(HeaviestLoad(problem_, sweep_->heads(), tails_));
      fraction_ = std::min(kMostFraction, 1.5 * fraction_);
      window_steps_ = std::min(kMostWindowSteps, 2 * window_steps_);
      BeginSweep();
      continue;
    }
    if (proof_ != nullptr) LogRaised(*proof_, "head", *raised);
    const int job = raised->job;
    const Time rest = problem_.LeastWcet(job) + tails_[job];
    if (sweep_->ancestors().empty() || !IsCritical(sweep_->heads()[job] + rest)) continue;
    SolveWindow(job);
    const Time head = sweep_->heads()[job];
    if (const Option option = problem_.OptionsOf(job)[0]; problem_.IsPinned(job) && option.wcet > 0)
      Note({option.processor, head, tails_[job], head + rest});
  }
  if (proof_ != nullptr) proof_->Flush();
  return bound_;
}

// The threshold follows the lengths, so that the wanted fraction of them pass it.
bool WindowBound::IsCritical(Time through) {
  const bool passes = static_cast<double>(through) >= threshold_;
  threshold_ += kThresholdStep * mean_wcet_ * (passes ? 1 - fraction_ : -fraction_);
  return passes;
}

void WindowBound::SolveWindow(int job) {
  const auto ancestors = sweep_->ancestors();
  const int size = std::min(Count(ancestors), static_cast<int>(window_size_));
  std::vector<int> jobs(ancestors.rend() - size, ancestors.rend());
  jobs.push_back(job);
  const TwoWayProblem window(ProblemOf(jobs));
  std::vector<Time> urgency = Tails(window.forward);
  for (Time& tail : urgency) tail = -tail;
  Plan plan{OrderBy(window.forward, urgency), std::vector<int>(jobs.size(), kAnyOption)};

  Subproof steps(proof_);
  const Descent descent =
      Descend(window, Dispatch(window.forward, std::move(plan)),
              static_cast<std::int64_t>(window_steps_), random_, pace_, steps.log());
  if (!descent.IsOptimal()) {
    window_size_ = std::max(kSmallestWindow, size * kWindowShrinking);
  } else if (size < Count(ancestors)) {
    window_size_ *= kWindowGrowth;
  }
  if (descent.lower_bound <= sweep_->heads()[job] || !steps.IsWhole()) return;
  sweep_->Lift(descent.lower_bound);
  if (proof_ == nullptr) return;
  std::vector<std::int64_t> numbers{rule_, descent.lower_bound - 1};
  for (int inside = 0; inside < Count(jobs); ++inside)
    numbers.insert(numbers.end(), {jobs[inside], window.forward.jobs[inside].release});
  steps.Publish("window", numbers);
  proof_->Statement("d", {rule_});
}

// The jobs are released at their heads. The last has no work, so the makespan is its start.
Problem WindowBound::ProblemOf(std::span<const int> jobs) {
  const std::vector<Time>& heads = sweep_->heads();
  Problem window;
  window.preemptive = problem_.preemptive;
  for (const int job : jobs) {
    Job inside{Count(window.options), problem_.jobs[job].option_count, heads[job]};
    for (const auto [processor, wcet] : problem_.OptionsOf(job))
      window.options.push_back({processor, job == jobs.back() ? 0 : wcet});
    for (const Link& link : problem_.predecessors[job]) {
      if (index_in_window_[link.job] == kOutsideWindow) continue;
      window.edges.push_back(
          {index_in_window_[link.job], Count(window.jobs), link.delay, link.transfer});
      // A release that an edge implies would only keep the encoder from tying their windows.
      if (heads[link.job] + problem_.LeastWcet(link.job) + link.delay >= heads[job])
        inside.release = 0;
    }
    index_in_window_[job] = Count(window.jobs);
    window.jobs.push_back(inside);
  }
  for (const int job : jobs) index_in_window_[job] = kOutsideWindow;
  window.Index();
  return window;
}

void WindowBound::Note(const Load& load) {
  if (load.total <= bound_) return;
  bound_ = load.total;
  if (proof_ != nullptr) proof_->Statement("load", {load.processor, load.head, load.tail});
}

}  // namespace dagline::search
