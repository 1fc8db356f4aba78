#include "search/packing/packing_bound.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace dagline::search {
namespace {

// Beyond these, a packing is either settled by its total work or out of reach.
constexpr int kMaxPackedJobs = 500;
constexpr int kMaxPackedProcessors = 64;
// The checker of proofs goes through no more for one step.
constexpr std::int64_t kMaxProvedCases = 1 << 20;

}  // namespace

bool PackingBound::Suits(const Problem& problem) {
  return problem.HasChoices() && Count(problem.jobs) <= kMaxPackedJobs &&
         Count(problem.preemptive) <= kMaxPackedProcessors;
}

PackingBound::PackingBound(const Problem& problem, Board& board, ProofLog* proof, Pace& pace)
    : processor_count_(Count(problem.preemptive)), board_(board), proof_(proof), pace_(pace) {
  const Problem mirror = Mirrored(problem);
  Add("fork", WidestFork(problem));
  Add("join", WidestFork(mirror));
  Add("pack", AllJobs(problem));
  Add("pack-back", AllJobs(mirror));
}

void PackingBound::Add(std::string_view keyword, Relaxation relaxation) {
  if (relaxation.items.empty()) return;
  std::vector<Packing::Choices> jobs;
  jobs.reserve(relaxation.items.size());
  for (const Relaxation::Item& item : relaxation.items) jobs.push_back(item.choices);
  Packing packing(std::move(jobs), Count(relaxation.processors), pace_);
  parts_.push_back({keyword, std::move(relaxation), std::move(packing)});
}

// Each packing bisects for its least makespan.
bool PackingBound::Run(std::int64_t until) {
  bool has_gained = false;
  while (!parts_.empty() && pace_.work < until && !board_.IsOver()) {
    Part& part = parts_.front();
    const Time least = board_.lower_bound();
    const Time most = std::min(board_.limit(), part.irrefutable - 1);
    if (most < least) {
      parts_.pop_front();
      continue;
    }
    if (part.trial < least || part.trial > most) part.trial = least + (most - least) / 2;
    const Packing::Outcome outcome = part.packing.Fit(part.trial, until);
    const bool is_beyond_proof = proof_ != nullptr && part.packing.case_count() > kMaxProvedCases;
    if (outcome == Packing::Outcome::kFits || is_beyond_proof) {
      part.irrefutable = part.trial;
    } else if (outcome == Packing::Outcome::kDoesNotFit) {
      if (proof_ != nullptr) Log(part);
      board_.PostLowerBound(part.trial + 1);
      has_gained = true;
    }
  }
  if (!parts_.empty()) parts_.splice(parts_.end(), parts_, parts_.begin());
  return has_gained;
}

// The checker repeats the packing, and needs only the weights and the order of the jobs for that.
void PackingBound::Log(const Part& part) const {
  const auto& [items, processors, sender] = part.relaxation;
  const std::vector<Time>& weights = part.packing.weights();
  std::vector<std::int64_t> numbers{part.trial};
  if (sender) {
    numbers.insert(numbers.end(), {*sender, weights.front(), weights.back()});
  } else {
    numbers.resize(1 + processor_count_);
    for (int place = 0; place < Count(processors); ++place)
      numbers[1 + processors[place]] = weights[place];
  }
  for (const Relaxation::Item& item : items) numbers.push_back(item.job);
  proof_->Statement(part.keyword, numbers);
  proof_->Flush();
}

}  // namespace dagline::search
