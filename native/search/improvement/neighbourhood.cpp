#include "search/improvement/neighbourhood.hpp"

#include <algorithm>
#include <utility>

namespace dagline::search {

Neighbourhood::Neighbourhood(const TwoWayProblem& whole, const Schedule& schedule, Time from,
                             int size)
    : whole_(whole.forward),
      schedule_(schedule),
      from_(from),
      rest_(whole.backward),
      index_in_part_(whole_.jobs.size(), kOutside) {
  part_.preemptive = whole_.preemptive;
  CutBeginning();
  CutEnd(size);
  for (const int job : late_.plan.order) {
    if (index_in_part_[job] != kOutside) AddEdges(job);
  }
  part_.Index();
}

bool Neighbourhood::IsPreemptive(int job) const {
  return whole_.preemptive[whole_.options[schedule_.plan.option[job]].processor];
}

void Neighbourhood::CutBeginning() {
  std::vector<Time> key(whole_.jobs.size());
  for (int job = 0; job < Count(key); ++job) key[job] = -schedule_.start[job];
  // A job's stretches come in the order of time, so the first one past the cut sets its key.
  for (const auto& [job, start, end] : schedule_.stretches) {
    if (!IsPreemptive(job) || schedule_.finish[job] <= from_) continue;
    if (start < from_) {
      rest_.options[schedule_.plan.option[job]].wcet -= std::min(end, from_) - start;
      key[job] = kNever;
    }
    if (end > from_ && key[job] == kNever) key[job] = -std::max(start, from_);
  }
  std::erase_if(rest_.topological_order, [&](int job) { return schedule_.finish[job] <= from_; });
  late_ = Dispatch(rest_, {OrderBy(rest_, key), schedule_.plan.option});
}

// In `late_` time runs backward: a job's start there is the time from its finish to the end.
void Neighbourhood::CutEnd(int size) {
  const std::vector<int>& unfinished = late_.plan.order;
  after_ = -1;
  if (Count(unfinished) > size) {
    std::vector<Time> begins;
    begins.reserve(unfinished.size());
    for (const int job : unfinished) begins.push_back(late_.finish[job]);
    std::nth_element(begins.begin(), begins.end() - size - 1, begins.end());
    after_ = *(begins.end() - size - 1);
  }
  std::vector<Time> work(whole_.jobs.size());
  for (const auto& [job, start, end] : late_.stretches) {
    work[job] += IsPreemptive(job) ? std::max<Time>(0, end - std::max(start, after_)) : end - start;
  }
  for (const int job : unfinished) {
    if (late_.finish[job] > after_) AddJob(job, work[job]);
  }
}

void Neighbourhood::AddJob(int job, Time work) {
  const Job& rules = whole_.jobs[job];
  const int option = schedule_.plan.option[job];
  const bool is_cut = schedule_.start[job] < from_ || late_.start[job] < after_;
  Job inside{Count(part_.options), is_cut ? 1 : rules.option_count, from_, after_};
  if (!IsPreemptive(job)) {
    inside.release = std::min(from_, schedule_.start[job]);
    inside.tail = std::min(after_, late_.start[job]);
  }
  inside.release = std::max(inside.release, rules.release);
  inside.tail = std::max(inside.tail, rules.tail);
  if (is_cut) {
    part_.options.push_back({whole_.options[option].processor, work});
  } else {
    const auto options = whole_.OptionsOf(job);
    part_.options.insert(part_.options.end(), options.begin(), options.end());
  }
  index_in_part_[job] = Count(part_.jobs);
  part_.jobs.push_back(inside);
  current_option_.push_back(inside.first_option + (is_cut ? 0 : option - rules.first_option));
  current_finish_.push_back(-std::max(late_.start[job], inside.tail));
}

void Neighbourhood::AddEdges(int job) {
  const int inside = index_in_part_[job];
  const auto lag_of = [&](const Link& link) {
    const int processor = part_.OptionsOf(inside)[0].processor;
    const bool apart = whole_.options[schedule_.plan.option[link.job]].processor != processor;
    return link.delay + (apart ? link.transfer : 0);
  };
  const auto is_open = [&](const Link& link) {
    return link.transfer > 0 && !part_.IsPinned(inside);
  };
  bool follows_inside = false;
  for (const Link& link : whole_.predecessors[job]) {
    const Time finish = schedule_.finish[link.job];
    if (index_in_part_[link.job] != kOutside) {
      part_.edges.push_back({index_in_part_[link.job], inside, link.delay, link.transfer});
      follows_inside = true;
    } else if (is_open(link)) {
      part_.edges.push_back({AddAnchor(link.job, finish, 0), inside, link.delay, link.transfer});
    } else {
      part_.jobs[inside].release = std::max(part_.jobs[inside].release, finish + lag_of(link));
    }
  }
  bool precedes_inside = false;
  for (const Link& link : whole_.successors[job]) {
    const Time tail = late_.finish[link.job];
    if (index_in_part_[link.job] != kOutside) {
      precedes_inside = true;
    } else if (is_open(link)) {
      part_.edges.push_back({inside, AddAnchor(link.job, 0, tail), link.delay, link.transfer});
    } else {
      part_.jobs[inside].tail = std::max(part_.jobs[inside].tail, tail + lag_of(link));
    }
  }
  // Bounds that a neighbour inside implies would only keep the encoder from tying their windows.
  if (follows_inside && part_.jobs[inside].release <= from_) part_.jobs[inside].release = 0;
  if (precedes_inside && part_.jobs[inside].tail <= after_) part_.jobs[inside].tail = 0;
}

// A job without work that stands for a neighbour outside, so that a transfer can depend on where
// the job inside runs.
int Neighbourhood::AddAnchor(int job, Time release, Time tail) {
  current_option_.push_back(Count(part_.options));
  current_finish_.push_back(schedule_.finish[job] <= from_ ? -kNever : kNever);
  part_.jobs.push_back({Count(part_.options), 1, release, tail});
  part_.options.push_back({whole_.options[schedule_.plan.option[job]].processor, 0});
  return Count(part_.jobs) - 1;
}

Plan Neighbourhood::CurrentPlan() const {
  return {OrderBy(part_, current_finish_), current_option_};
}

Plan Neighbourhood::Merge(const Schedule& solved) const {
  std::vector<Time> key = schedule_.finish;
  std::vector<int> option = schedule_.plan.option;
  for (const int job : late_.plan.order) {
    const int inside = index_in_part_[job];
    if (inside == kOutside || (IsPreemptive(job) && late_.start[job] < after_)) {
      key[job] = kNever - late_.start[job];
      continue;
    }
    key[job] = std::max(from_, solved.finish[inside]);
    if (part_.IsPinned(inside)) continue;
    option[job] = whole_.jobs[job].first_option + solved.plan.option[inside] -
                  part_.jobs[inside].first_option;
  }
  return {OrderBy(whole_, key), std::move(option)};
}

}  // namespace dagline::search
