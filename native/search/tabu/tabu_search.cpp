#include "search/tabu/tabu_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/problem/paths.hpp"
#include "search/tabu/balance.hpp"
#include "search/tabu/listing.hpp"

namespace dagline::search {
namespace {

constexpr double kPatiencePerJob = 30;
constexpr double kGrowthOfPatience = 2;
// So that balancing takes about as long as the walk after it.
constexpr int kBalancingTriesPerMove = 100;

constexpr double kLeastNonPreemptivePart = 0.9;
constexpr double kLeastShare = 0.02;
constexpr double kMostShare = 8;
// A job shop of this size is as much for the tabu search as for the exact one.
constexpr double kEvenJobs = 215;
constexpr double kMostJobsAtFullShare = 2000;
constexpr double kStepsUntilWarm = 500.0 * Pace::kStepsPerMillisecond;
// For each unit of the share.
constexpr double kStepsOfGrace = 1500.0 * Pace::kStepsPerMillisecond;

double NonPreemptivePart(const Problem& problem) {
  const auto is_rigid = [&](const Option& option) { return !problem.preemptive[option.processor]; };
  return static_cast<double>(
             std::count_if(problem.options.begin(), problem.options.end(), is_rigid)) /
         Count(problem.options);
}

}  // namespace

// A walk never preempts, so it has little to offer where many jobs could be preempted.
bool TabuSearch::Suits(const Problem& problem) {
  return Count(problem.jobs) > 1 && NonPreemptivePart(problem) >= kLeastNonPreemptivePart;
}

// The exact search proves job shops of 100 jobs at once and those of 300 hardly ever, and choices
// make a problem harder for it. On thousands of jobs a move costs too much.
double TabuSearch::Share(const Problem& problem, std::int64_t work) {
  const double jobs = Count(problem.jobs);
  const double hardness = jobs * Count(problem.options) / (kEvenJobs * kEvenJobs);
  const double warmth = std::min(1.0, 0.1 + static_cast<double>(work) / kStepsUntilWarm);
  const double cost = std::max(1.0, jobs / kMostJobsAtFullShare);
  return std::max(kLeastShare, std::min(hardness * hardness, kMostShare) * warmth / (cost * cost));
}

// Without a schedule, what is missing may well be a proof.
double TabuSearch::LeastShare() const {
  const double share = Share(problem_, pace_.work);
  if (hope_.record() == kNever) return std::min(share, 1.0);
  return std::max(kLeastShare,
                  share * std::max(hope_.Left(share * kStepsOfGrace), 1 / (2 * kMostShare)));
}

// A walk ends after so many moves in vain. Dense task graphs gain most from many brief walks and
// job shops from a few long ones, so a brief round comes first.
std::int64_t TabuSearch::Patience() const {
  const int round = elite_.round();
  const double per_job = round == 0 ? 1 : kPatiencePerJob * std::pow(kGrowthOfPatience, round - 1);
  return static_cast<std::int64_t>(per_job * Count(problem_.jobs));
}

TabuSearch::TabuSearch(const Problem& problem, const Plan& hint, Board& board, Random& random,
                       Pace& pace)
    : problem_(problem),
      board_(board),
      random_(random),
      pace_(pace),
      has_deadlines_(problem.HasDeadlines()),
      aim_(board.limit()),
      view_(WithDeadlinesAsTails(problem, aim_)),
      walk_(view_.forward, random, pace),
      elite_(view_.forward, random, pace),
      hope_(pace) {
  StartFrom(FirstSchedule(hint));
}

bool TabuSearch::Run(std::int64_t until) {
  bool has_gained = false;
  while (pace_.work < until && !board_.IsOver()) {
    FollowBoard();
    const std::int64_t patience = Patience();
    const Time enough = has_deadlines_ ? aim_ : board_.lower_bound();
    bool goes_on = true;
    do {
      goes_on = walk_.Step() && walk_.moves_in_vain() < patience;
      pace_.Poll();
    } while (goes_on && pace_.work < until && walk_.best_makespan() > enough);
    if (walk_.best_makespan() <= board_.limit()) has_gained |= Post(walk_.best());
    if (!goes_on) EndWalk();
  }
  return has_gained;
}

void TabuSearch::FollowBoard() {
  const auto best = board_.best();
  if (!best) return;
  if (has_deadlines_ && best->makespan <= aim_) {
    aim_ = best->makespan - 1;
    view_ = TwoWayProblem(WithDeadlinesAsTails(problem_, aim_));
    StartFrom(Dispatched(best->plan));
  } else if (best->makespan < std::min(hope_.record(), walk_.best_makespan())) {
    // A large problem may never get past its first walk.
    if (elite_.round() == 0 && elite_.walks_in_round() == 0) {
      StartFrom(*best);
    } else {
      elite_.Add(*best);
    }
  }
  hope_.Note(best->makespan);
}

bool TabuSearch::Post(const Plan& plan) {
  ChargeDispatch(problem_, pace_);
  Schedule schedule = Dispatch(problem_, plan);
  const bool is_gain = schedule.meets_deadlines && schedule.makespan <= board_.limit();
  if (is_gain) hope_.Note(schedule.makespan);
  board_.PostSchedule(std::move(schedule));
  return is_gain;
}

void TabuSearch::EndWalk() {
  elite_.EndWalk(Dispatched(walk_.best()));
  if (StartBalanced()) return;
  if (const auto between = elite_.Relink()) {
    walk_.Start(*between);
  } else {
    StartFrom(RandomSchedule());
  }
}

// Where the last walk left a processor no idle time, no other order helps. Then every other walk
// first shares out the work anew, and keeps to that.
bool TabuSearch::StartBalanced() {
  Plan plan = walk_.best();
  const bool is_turn = elite_.walks_in_round() % 2 == 1 && problem_.HasChoices();
  if (!is_turn || GreatestLoad(problem_, plan.option) < walk_.best_makespan()) return false;
  auto options = Balance(problem_, plan.option, board_.limit(), kBalancingTriesPerMove * Patience(),
                         random_, pace_);
  if (!options) return false;
  plan.option = std::move(*options);
  walk_.Start(plan, TabuWalk::Options::kKept);
  return true;
}

// The best of the hint, earliest deadline first and least laxity first.
Schedule TabuSearch::FirstSchedule(const Plan& hint) {
  Schedule best = Compact(view_, Dispatched(hint), pace_);
  std::vector<Time> urgency = Tails(view_.forward);
  const auto try_listing = [&] {
    Schedule listed = Dispatched(ListByUrgency(view_.forward, urgency, pace_));
    listed = Compact(view_, std::move(listed), pace_);
    if (listed.makespan < best.makespan) best = std::move(listed);
  };
  try_listing();
  for (int job = 0; job < Count(urgency); ++job) urgency[job] += problem_.LeastWcet(job);
  try_listing();
  return best;
}

Schedule TabuSearch::RandomSchedule() {
  std::vector<Time> urgency = Tails(view_.forward);
  const auto [least, most] = std::minmax_element(urgency.begin(), urgency.end());
  const auto blur = static_cast<Time>(random_.Fraction() * static_cast<double>(*most - *least));
  for (int job = 0; job < Count(urgency); ++job)
    urgency[job] += problem_.LeastWcet(job) + random_.Below(blur + 2);
  return Compact(view_, Dispatched(ListByUrgency(view_.forward, urgency, pace_)), pace_);
}

void TabuSearch::StartFrom(const Schedule& schedule) {
  walk_.Start({OrderBy(problem_, schedule.start), schedule.plan.option});
}

Schedule TabuSearch::Dispatched(Plan plan) {
  ChargeDispatch(problem_, pace_);
  return Dispatch(view_.forward, std::move(plan));
}

}  // namespace dagline::search
