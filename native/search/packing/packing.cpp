#include "search/packing/packing.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace dagline::search {
namespace {

// Small enough that no weighted sum of times overflows.
constexpr double kSumOfWeights = 2048;
constexpr int kWeighings = 200;
// About 50 MB, with the overhead of the sets counted as so many more times.
constexpr std::int64_t kMaxRememberedTimes = 6'000'000;
constexpr int kOverheadInTimes = 10;

}  // namespace

Packing::Packing(std::vector<Choices> jobs, int processor_count, Pace& pace)
    : jobs_(std::move(jobs)),
      pace_(pace),
      tail_(processor_count, kNever),
      rests_(jobs_.size() + 1, {Times(processor_count, kNever), Times(processor_count, kNever)}) {
  for (int job = Count(jobs_) - 1; job >= 0; --job) {
    Rest& rest = rests_[job] = rests_[job + 1];
    for (auto& [processor, release, wcet, tail] : jobs_[job]) {
      release = rest.release[processor] = std::min(rest.release[processor], release);
      rest.least_wcet[processor] = std::min(rest.least_wcet[processor], wcet);
      tail_[processor] = std::min(tail_[processor], tail);
    }
  }
  FindTwins();
  Weigh();
  for (int job = Count(jobs_) - 1; job >= 0; --job) {
    rests_[job].weighted_work = rests_[job + 1].weighted_work + WeightedWork(jobs_[job]);
  }
}

void Packing::FindTwins() {
  std::vector<Times> profiles;
  for (const Time tail : tail_) profiles.push_back({tail});
  for (int job = 0; job < Count(jobs_); ++job) {
    for (const auto& [processor, release, wcet, tail] : jobs_[job]) {
      profiles[processor].insert(profiles[processor].end(), {job, release, wcet});
    }
  }
  std::map<Times, int> last_alike;
  for (Times& profile : profiles) {
    int& last = last_alike.try_emplace(std::move(profile), -1).first->second;
    twin_.push_back(std::exchange(last, Count(twin_)));
  }
}

// Any weights give a valid check: the jobs' least weighted work must fit into the weighted room.
// It is sharpest when the cheapest choices load all processors evenly, so the weight of a processor
// rises while it attracts more than the others. Twins share their load, and so their weight.
void Packing::Weigh() {
  const int count = Count(tail_);
  std::vector<int> kind(count);
  std::vector<double> members(count);
  for (int processor = 0; processor < count; ++processor) {
    kind[processor] = twin_[processor] < 0 ? processor : kind[twin_[processor]];
    ++members[kind[processor]];
  }
  std::vector<double> weight(count, 1.0 / count);
  double best_bound = -1;
  for (int round = 0; round < kWeighings; ++round) {
    std::vector<double> load(count);
    const auto cost = [&](const Choice& choice) {
      return weight[choice.processor] * static_cast<double>(choice.wcet);
    };
    for (const Choices& job : jobs_) {
      const Choice& cheapest =
          *std::min_element(job.begin(), job.end(),
                            [&](const Choice& a, const Choice& b) { return cost(a) < cost(b); });
      load[kind[cheapest.processor]] += static_cast<double>(cheapest.wcet);
      pace_.work += 1 + Count(job) / 4;
    }
    std::vector<double> end(count);
    for (int processor = 0; processor < count; ++processor) {
      end[processor] = load[kind[processor]] / members[kind[processor]] +
                       static_cast<double>(rests_[0].release[processor] + tail_[processor]);
    }
    const double bound = std::inner_product(weight.begin(), weight.end(), end.begin(), 0.0);
    if (bound > best_bound) {
      best_bound = bound;
      weight_.clear();
      for (const double share : weight) weight_.push_back(static_cast<Time>(share * kSumOfWeights));
    }
    for (int processor = 0; processor < count; ++processor) {
      weight[processor] *= 1 + std::min(1.0, end[processor] / bound - 1) * 4 / (8 + round);
    }
    const double sum = std::accumulate(weight.begin(), weight.end(), 0.0);
    for (double& share : weight) share /= sum;
    pace_.Poll();
  }
}

Time Packing::WeightedWork(const Choices& job) const {
  Time least = weight_[job[0].processor] * job[0].wcet;
  for (const Choice& choice : job) least = std::min(least, weight_[choice.processor] * choice.wcet);
  return least;
}

Packing::Outcome Packing::Fit(Time limit, std::int64_t until) {
  if (std::exchange(limit_, limit) != limit) {
    path_.clear();
    dead_ends_.assign(rests_.size(), {});
    remembered_times_ = 0;
    case_count_ = 0;
    Enter(Times(tail_.size()));
  }
  while (!path_.empty()) {
    if (path_.size() > jobs_.size()) return Outcome::kFits;
    if (pace_.work >= until) return Outcome::kPaused;
    pace_.Poll();
    Branch& branch = path_.back();
    if (branch.untried.empty()) {
      remembered_times_ += Count(tail_) + kOverheadInTimes;
      if (remembered_times_ < kMaxRememberedTimes)
        dead_ends_[path_.size() - 1].insert(std::move(branch.times));
      path_.pop_back();
      continue;
    }
    Times times = branch.times;
    times[branch.untried.back().processor] += branch.untried.back().wcet;
    branch.untried.pop_back();
    Enter(std::move(times));
  }
  return Outcome::kDoesNotFit;
}

// Extends the path, unless these times are known or seen to leave too little room.
void Packing::Enter(Times times) {
  const int job = Count(path_);
  const Rest& rest = rests_[job];
  pace_.work += 2 + Count(times) / 2;
  for (int processor = 0; processor < Count(times); ++processor) {
    Time& time = times[processor];
    time = std::max(time, rest.release[processor]);
    if (time + rest.least_wcet[processor] + tail_[processor] > limit_) time = kNever;
    for (int at = processor; twin_[at] >= 0 && times[twin_[at]] > times[at]; at = twin_[at]) {
      std::swap(times[twin_[at]], times[at]);
    }
  }
  if (!HasRoom(times, rest)) return;
  pace_.work += 15;
  if (dead_ends_[job].count(times) > 0) return;
  ++case_count_;
  Choices untried;
  for (const Choice& choice : job < Count(jobs_) ? jobs_[job] : Choices()) {
    const int twin = twin_[choice.processor];
    if (twin >= 0 && times[twin] == times[choice.processor]) continue;
    if (times[choice.processor] + choice.wcet + tail_[choice.processor] > limit_) continue;
    untried.push_back(choice);
  }
  const auto rank = [&](const Choice& choice) {
    return std::tuple(weight_[choice.processor] * choice.wcet, times[choice.processor],
                      choice.processor);
  };
  std::sort(untried.begin(), untried.end(),
            [&](const Choice& a, const Choice& b) { return rank(a) > rank(b); });
  path_.push_back({std::move(times), std::move(untried)});
}

bool Packing::HasRoom(const Times& times, const Rest& rest) const {
  Time room = 0;
  for (int processor = 0; processor < Count(times); ++processor) {
    room += weight_[processor] * std::max<Time>(0, limit_ - tail_[processor] - times[processor]);
  }
  return room >= rest.weighted_work;
}

}  // namespace dagline::search
