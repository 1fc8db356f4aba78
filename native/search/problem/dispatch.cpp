#include "search/problem/dispatch.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dagline::search {
namespace {

// The time that one processor still has free, as sorted gaps of which the last has no end.
class IdleTime {
 public:
  struct Slot {
    int first_gap = 0;
    int last_gap = 0;
    Time start = 0;
    Time finish = kNever;
  };

  Slot Find(Time ready, Time work, bool preemptive) const {
    if (work == 0) return {0, 0, ready, ready};
    int gap = FirstGapAfter(ready);
    Slot slot{gap, gap, std::max(ready, gaps_[gap].start)};
    Time from = slot.start;
    while (from + work > gaps_[gap].end) {
      if (preemptive) work -= gaps_[gap].end - from;
      from = gaps_[++gap].start;
    }
    if (!preemptive) return {gap, gap, from, from + work};
    slot.last_gap = gap;
    slot.finish = from + work;
    return slot;
  }

  void Take(const Slot& slot, int job, std::vector<Stretch>& stretches) {
    for (int gap = slot.first_gap; gap <= slot.last_gap; ++gap) {
      stretches.push_back(
          {job, std::max(slot.start, gaps_[gap].start), std::min(slot.finish, gaps_[gap].end)});
    }
    const Gap head{gaps_[slot.first_gap].start, slot.start};
    const Gap rest{slot.finish, gaps_[slot.last_gap].end};
    int kept = slot.first_gap;
    if (head.start < head.end) gaps_[kept++] = head;
    if (rest.start < rest.end) {
      if (kept > slot.last_gap) {
        gaps_.insert(gaps_.begin() + kept, rest);
        return;
      }
      gaps_[kept++] = rest;
    }
    gaps_.erase(gaps_.begin() + kept, gaps_.begin() + slot.last_gap + 1);
  }

 private:
  struct Gap {
    Time start;
    Time end;
  };

  // Jobs come roughly in the order of time, so the answer is mostly among the last few gaps.
  int FirstGapAfter(Time time) const {
    int gap = Count(gaps_) - 1;
    for (int step = 0; step < 4; ++step, --gap) {
      if (gap == 0 || gaps_[gap - 1].end <= time) return gap;
    }
    const auto is_over = [time](const Gap& other) { return other.end <= time; };
    return static_cast<int>(std::partition_point(gaps_.begin(), gaps_.begin() + gap, is_over) -
                            gaps_.begin());
  }

  std::vector<Gap> gaps_{{0, kNever}};
};

Time ReadyTime(const Problem& problem, const Schedule& schedule, int job, int processor) {
  Time ready = problem.jobs[job].release;
  for (const Link& link : problem.predecessors[job]) {
    const bool pays_transfer =
        link.transfer > 0 && problem.options[schedule.plan.option[link.job]].processor != processor;
    ready = std::max(ready,
                     schedule.finish[link.job] + link.delay + (pays_transfer ? link.transfer : 0));
  }
  return ready;
}

}  // namespace

Schedule Dispatch(const Problem& problem, Plan plan) {
  const std::size_t job_count = problem.jobs.size();
  Schedule schedule{
      std::move(plan), std::vector<Time>(job_count), std::vector<Time>(job_count), {}, 0, true};
  schedule.stretches.reserve(2 * job_count);
  std::vector<IdleTime> idle(problem.preemptive.size());
  for (const int job : schedule.plan.order) {
    const Job& rules = problem.jobs[job];
    int& chosen = schedule.plan.option[job];
    const int first = chosen == kAnyOption ? rules.first_option : chosen;
    const int end = first + (chosen == kAnyOption ? rules.option_count : 1);
    IdleTime::Slot best;
    for (int option = first; option < end; ++option) {
      const auto [processor, wcet] = problem.options[option];
      const Time ready = ReadyTime(problem, schedule, job, processor);
      const IdleTime::Slot slot = idle[processor].Find(ready, wcet, problem.preemptive[processor]);
      if (slot.finish >= best.finish) continue;
      best = slot;
      chosen = option;
    }
    if (best.start < best.finish) {
      idle[problem.options[chosen].processor].Take(best, job, schedule.stretches);
    }
    schedule.start[job] = best.start;
    schedule.finish[job] = best.finish;
    schedule.makespan = std::max(schedule.makespan, best.finish + rules.tail);
    if (best.finish > rules.deadline) schedule.meets_deadlines = false;
  }
  return schedule;
}

// A radix sort, since comparing took as long as the dispatch that follows.
std::vector<int> OrderBy(const Problem& problem, const std::vector<Time>& key) {
  constexpr int kDigitBits = 8;
  constexpr int kFewestForRadix = 40;
  std::vector<int> order = problem.topological_order;
  if (Count(order) < kFewestForRadix) {
    std::stable_sort(order.begin(), order.end(), [&key](int a, int b) { return key[a] < key[b]; });
    return order;
  }
  const Time least = *std::min_element(key.begin(), key.end());
  Time varying_bits = 0;
  for (const int job : order) varying_bits |= key[job] - least;
  std::vector<int> sorted(order.size());
  for (int shift = 0; shift < 64; shift += kDigitBits) {
    const auto digit_of = [shift](Time bits) { return (bits >> shift) & ((1 << kDigitBits) - 1); };
    if (digit_of(varying_bits) == 0) continue;
    std::array<int, 1 << kDigitBits> next{};
    for (const int job : order) ++next[digit_of(key[job] - least)];
    int count = 0;
    for (int& first : next) {
      const int size = std::exchange(first, count);
      count += size;
    }
    for (const int job : order) sorted[next[digit_of(key[job] - least)]++] = job;
    order.swap(sorted);
  }
  return order;
}

Schedule Turn(const Problem& problem, const Schedule& mirrored) {
  std::vector<Time> key = mirrored.start;
  for (Time& time : key) time = -time;
  return Dispatch(problem, {OrderBy(problem, key), mirrored.plan.option});
}

bool IsWellFormed(const Problem& problem, const Plan& plan) {
  const int job_count = Count(problem.jobs);
  if (Count(plan.order) != job_count || Count(plan.option) != job_count) return false;
  std::vector<bool> placed(job_count);
  for (const int job : plan.order) {
    if (job < 0 || job >= job_count || placed[job]) return false;
    const Job& rules = problem.jobs[job];
    const int option = plan.option[job];
    if (option < rules.first_option || option >= rules.first_option + rules.option_count)
      return false;
    for (const Link& link : problem.predecessors[job]) {
      if (!placed[link.job]) return false;
    }
    placed[job] = true;
  }
  return true;
}

}  // namespace dagline::search
