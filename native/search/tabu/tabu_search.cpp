#include "search/tabu/tabu_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/problem/paths.hpp"
#include "search/tabu/listing.hpp"

namespace dagline::search {
namespace {

constexpr double kFirstMembers = 4;
constexpr double kGrowthOfMembers = 1.5;
constexpr double kWalksPerMember = 8;
constexpr double kPatiencePerJob = 25;
constexpr double kGrowthOfPatience = 2;
constexpr int kMostGrowths = 6;
// Of the distance between random members: how far apart members must be as a round begins.
constexpr double kFirstSpacing = 0.3;

constexpr double kLeastNonPreemptivePart = 0.9;
constexpr double kLeastShare = 0.02;
constexpr double kMostShare = 8;
// A job shop of this size is as much for the tabu search as for the exact one.
constexpr double kEvenJobs = 215;
constexpr double kMostJobsAtFullShare = 2000;
constexpr double kStepsUntilWarm = 500.0 * Pace::kStepsPerMillisecond;
// The share falls once the search has gone on for so many times as long as the best schedule took,
// plus a time of grace for each unit of the share.
constexpr double kHope = 4;
constexpr double kStepsOfGrace = 1500.0 * Pace::kStepsPerMillisecond;

struct Round {
  int members;
  int walks;
  // A walk ends after so many moves in vain.
  std::int64_t patience;
};

// Dense task graphs gain most from many brief walks and job shops from a few long ones, so a brief
// round comes first.
Round RoundOf(int index, int job_count) {
  const int growths = std::clamp(index - 1, 0, kMostGrowths);
  const double members = kFirstMembers * std::pow(kGrowthOfMembers, growths);
  const double per_job = index == 0 ? 1 : kPatiencePerJob * std::pow(kGrowthOfPatience, growths);
  return {static_cast<int>(members), static_cast<int>(kWalksPerMember * members),
          static_cast<std::int64_t>(per_job * job_count)};
}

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

// Without a schedule, or long without a better one, what is missing may well be a proof.
double TabuSearch::LeastShare() const {
  const double share = Share(problem_, pace_.work);
  if (record_ == kNever) return std::min(share, 1.0);
  const double hope = (kHope * static_cast<double>(record_at_) + share * kStepsOfGrace) /
                      static_cast<double>(pace_.work);
  return std::max(kLeastShare, share * std::clamp(hope * hope, 1 / (2 * kMostShare), 1.0));
}

TabuSearch::TabuSearch(const Problem& problem, const Plan& hint, Board& board, Random& random,
                       Pace& pace)
    : problem_(problem),
      board_(board),
      random_(random),
      pace_(pace),
      has_deadlines_(std::any_of(problem.jobs.begin(), problem.jobs.end(),
                                 [](const Job& job) { return job.deadline != kNever; })),
      aim_(board.limit()),
      view_(WithDeadlinesAsTails(problem, aim_)),
      walk_(view_.forward, random, pace),
      elite_(view_.forward, random, pace) {
  StartFrom(FirstSchedule(hint));
}

bool TabuSearch::Run(std::int64_t until) {
  bool has_gained = false;
  while (pace_.work < until && !board_.IsOver()) {
    FollowBoard();
    const std::int64_t patience = RoundOf(round_, Count(problem_.jobs)).patience;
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
  } else if (best->makespan < std::min(record_, walk_.best_makespan())) {
    // A large problem may never get past its first walk.
    if (round_ == 0 && walks_in_round_ == 0) {
      StartFrom(*best);
    } else {
      elite_.Add(*best);
    }
  }
  NoteRecord(best->makespan);
}

void TabuSearch::NoteRecord(Time makespan) {
  if (makespan < record_) record_at_ = pace_.work;
  record_ = makespan;
}

bool TabuSearch::Post(const Plan& plan) {
  ChargeDispatch(problem_, pace_);
  Schedule schedule = Dispatch(problem_, plan);
  const bool is_gain = schedule.meets_deadlines && schedule.makespan <= board_.limit();
  if (is_gain) NoteRecord(schedule.makespan);
  board_.PostSchedule(std::move(schedule));
  return is_gain;
}

void TabuSearch::EndWalk() {
  const Round round = RoundOf(round_, Count(problem_.jobs));
  elite_.Add(Dispatched(walk_.best()));
  if (++walks_in_round_ == round.members) first_spread_ = elite_.Spread();
  const double left = 1 - 1.0 * walks_in_round_ / round.walks;
  elite_.Thin(round.members, kFirstSpacing * first_spread_ * left);
  if (walks_in_round_ == round.walks) {
    ++round_;
    walks_in_round_ = 0;
    elite_.Thin(1, 0);
  }
  if (walks_in_round_ < round.members) {
    StartFrom(RandomSchedule());
  } else {
    walk_.Start(elite_.Relink());
  }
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
