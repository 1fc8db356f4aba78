#include "search/tabu/listing.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <utility>

namespace dagline::search {
namespace {

class Listing {
 public:
  Listing(const Problem& problem, Pace& pace)
      : problem_(problem),
        pace_(pace),
        plan_{{}, std::vector<int>(problem.jobs.size())},
        finish_(problem.jobs.size()),
        waiting_for_(problem.jobs.size()),
        idle_from_(problem.preemptive.size()) {
    for (const Option& option : problem.options) idle_.emplace(0, option.processor);
    for (int job = 0; job < Count(problem.jobs); ++job) {
      waiting_for_[job] = Count(problem.predecessors[job]);
      if (waiting_for_[job] == 0) Announce(job);
    }
  }

  Plan Run(const std::vector<Time>& urgency) {
    Queue ready;
    Time now = 0;
    while (plan_.order.size() < problem_.jobs.size()) {
      now = std::max(now, idle_.begin()->first);
      if (ready.empty()) now = std::max(now, -coming_.top().first);
      for (; !coming_.empty() && -coming_.top().first <= now; coming_.pop()) {
        ready.emplace(urgency[coming_.top().second], coming_.top().second);
      }
      Place(ready.top().second);
      ready.pop();
    }
    return std::move(plan_);
  }

 private:
  using Queue = std::priority_queue<std::pair<Time, int>>;
  static constexpr int kAnywhere = -1;

  Time ReadyOn(int job, int processor) const {
    Time ready = problem_.jobs[job].release;
    for (const Link& link : problem_.predecessors[job]) {
      const bool is_apart =
          processor != kAnywhere && processor != problem_.options[plan_.option[link.job]].processor;
      ready = std::max(ready, finish_[link.job] + link.delay + (is_apart ? link.transfer : 0));
    }
    pace_.work += 1 + Count(problem_.predecessors[job]) / 8;
    pace_.Poll();
    return ready;
  }

  void Announce(int job) { coming_.emplace(-ReadyOn(job, kAnywhere), job); }

  void Place(int job) {
    const Job& rules = problem_.jobs[job];
    finish_[job] = kNever;
    for (int option = rules.first_option; option < rules.first_option + rules.option_count;
         ++option) {
      const auto [processor, wcet] = problem_.options[option];
      const Time finish = std::max(ReadyOn(job, processor), idle_from_[processor]) + wcet;
      if (finish >= finish_[job]) continue;
      finish_[job] = finish;
      plan_.option[job] = option;
    }
    const int processor = problem_.options[plan_.option[job]].processor;
    idle_.erase({std::exchange(idle_from_[processor], finish_[job]), processor});
    idle_.emplace(finish_[job], processor);
    plan_.order.push_back(job);
    pace_.work += 10;
    for (const Link& link : problem_.successors[job]) {
      if (--waiting_for_[link.job] == 0) Announce(link.job);
    }
  }

  const Problem& problem_;
  Pace& pace_;
  Plan plan_;
  std::vector<Time> finish_;
  std::vector<int> waiting_for_;
  // Jobs whose predecessors are placed, by the negated time at which they are ready.
  Queue coming_;
  std::vector<Time> idle_from_;
  std::set<std::pair<Time, int>> idle_;
};

}  // namespace

Plan ListByUrgency(const Problem& problem, const std::vector<Time>& urgency, Pace& pace) {
  return Listing(problem, pace).Run(urgency);
}

}  // namespace dagline::search
