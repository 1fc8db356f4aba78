#include "search/packing/packing_bound.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "search/problem/paths.hpp"

namespace dagline::search {
namespace {

// Beyond these, a packing is either settled by its total work or out of reach.
constexpr int kMaxPackedJobs = 500;
constexpr int kMaxPackedProcessors = 64;

using Choices = Packing::Choices;

// Lists the jobs by their latest release, and the longer first among equals.
Packing Listed(std::vector<Choices> jobs, Pace& pace) {
  std::map<int, int> numbers;
  for (Choices& job : jobs) {
    for (Packing::Choice& choice : job) {
      choice.processor = numbers.try_emplace(choice.processor, Count(numbers)).first->second;
    }
  }
  std::stable_sort(jobs.begin(), jobs.end(), [](const Choices& a, const Choices& b) {
    return std::pair(a.back().release, -a.back().wcet) <
           std::pair(b.back().release, -b.back().wcet);
  });
  return {std::move(jobs), Count(numbers), pace};
}

std::vector<Choices> AllJobs(const Problem& problem) {
  const std::vector<Time> heads = Heads(problem);
  const std::vector<Time> tails = Tails(problem);
  std::vector<Choices> jobs;
  for (int job = 0; job < Count(problem.jobs); ++job) {
    if (problem.LeastWcet(job) == 0) continue;
    jobs.emplace_back();
    for (const auto [processor, wcet] : problem.OptionsOf(job)) {
      jobs.back().push_back({processor, heads[job], wcet, tails[job]});
    }
  }
  return jobs;
}

// The successors of the job that sends the most transfers. They may run on any of the processors
// that one of them has, at their least WCET, so it does not matter which of these the sender took.
std::vector<Choices> WidestFork(const Problem& problem) {
  const auto transfers_from = [&](int job) {
    const auto links = problem.successors[job];
    return std::count_if(links.begin(), links.end(),
                         [](const Link& link) { return link.transfer > 0; });
  };
  const int sender =
      *std::max_element(problem.topological_order.begin(), problem.topological_order.end(),
                        [&](int a, int b) { return transfers_from(a) < transfers_from(b); });
  if (transfers_from(sender) < 2) return {};
  const std::vector<Time> heads = Heads(problem);
  const std::vector<Time> tails = Tails(problem);
  std::map<int, Time> arrivals;
  std::set<int> processors;
  for (const Link& link : problem.successors[sender]) {
    if (problem.LeastWcet(link.job) == 0) continue;
    const Time arrival = heads[sender] + problem.LeastWcet(sender) + link.delay + link.transfer;
    arrivals[link.job] = std::max({arrivals[link.job], arrival, heads[link.job]});
    for (const Option& option : problem.OptionsOf(link.job)) processors.insert(option.processor);
  }
  std::vector<Choices> jobs;
  for (const auto& [job, arrival] : arrivals) {
    jobs.emplace_back();
    for (int processor = 0; processor < Count(processors); ++processor) {
      jobs.back().push_back(
          {processor, processor == 0 ? heads[job] : arrival, problem.LeastWcet(job), tails[job]});
    }
  }
  return jobs;
}

}  // namespace

bool PackingBound::Suits(const Problem& problem, const Request& request) {
  return !request.proof && problem.HasChoices() && Count(problem.jobs) <= kMaxPackedJobs &&
         Count(problem.preemptive) <= kMaxPackedProcessors;
}

PackingBound::PackingBound(const Problem& problem, Board& board, Pace& pace)
    : board_(board), pace_(pace) {
  const Problem mirror = Mirrored(problem);
  for (const auto relax : {WidestFork, AllJobs}) {
    for (const Problem* direction : {&problem, &mirror}) {
      std::vector<Choices> jobs = relax(*direction);
      if (!jobs.empty()) parts_.push_back({Listed(std::move(jobs), pace)});
    }
  }
}

// Each packing bisects for its least makespan.
bool PackingBound::Run(std::int64_t until) {
  bool has_gained = false;
  while (!parts_.empty() && pace_.work < until && !board_.IsOver()) {
    Part& part = parts_.front();
    const Time least = board_.lower_bound();
    const Time most = std::min(board_.limit(), part.fits_by - 1);
    if (most < least) {
      parts_.pop_front();
      continue;
    }
    if (part.trial < least || part.trial > most) part.trial = least + (most - least) / 2;
    const Packing::Outcome outcome = part.packing.Fit(part.trial, until);
    if (outcome == Packing::Outcome::kFits) part.fits_by = part.trial;
    if (outcome == Packing::Outcome::kDoesNotFit) {
      board_.PostLowerBound(part.trial + 1);
      has_gained = true;
    }
  }
  if (!parts_.empty()) parts_.splice(parts_.end(), parts_, parts_.begin());
  return has_gained;
}

}  // namespace dagline::search
