#include "search/bounds/sections.hpp"

#include <algorithm>
#include <utility>

namespace dagline::search {
namespace {

// Smaller sections are joined to the next: a solver of their own would cost more than it saves.
constexpr int kSmallestSection = 12;

std::vector<int> Ranks(const Problem& problem) {
  std::vector<int> rank(problem.jobs.size());
  for (int at = 0; at < Count(rank); ++at) rank[problem.topological_order[at]] = at;
  return rank;
}

}  // namespace

// Every path meets in a job if no edge passes it in the topological order, no path ends before it
// and none begins after it.
std::vector<std::span<const int>> CutIntoSections(const Problem& problem) {
  const std::span<const int> order = problem.topological_order;
  const std::vector<int> rank = Ranks(problem);
  int reach = 0;
  for (const int job : order) {
    if (problem.predecessors[job].empty()) reach = rank[job];
  }
  std::vector<std::span<const int>> sections;
  int first = 0;
  for (int at = 0; at < Count(order) && !problem.successors[order[at]].empty(); ++at) {
    if (reach <= at && at - first >= kSmallestSection) {
      sections.push_back(order.subspan(first, at + 1 - first));
      first = at;
    }
    for (const Link& link : problem.successors[order[at]]) reach = std::max(reach, rank[link.job]);
  }
  sections.push_back(order.subspan(first));
  return sections;
}

Sections::Sections(const Problem& whole, const std::vector<std::span<const int>>& sections,
                   ProofLog* proof, RuleId first_rule)
    : whole_(whole), proof_(proof), rank_(Ranks(whole)) {
  sections_.reserve(sections.size());
  for (const auto jobs : sections) sections_.push_back({jobs, first_rule++});
}

bool Sections::ImproveNext(Plan& plan, Random& random, Pace& pace) {
  while (sections_[next_].is_solved) next_ = (next_ + 1) % Count(sections_);
  Section& section = sections_[next_];
  next_ = (next_ + 1) % Count(sections_);
  const TwoWayProblem part(ProblemOf(section.jobs));
  const auto shift_of = [&](int inside) {
    return whole_.jobs[section.jobs[inside]].first_option - part.forward.jobs[inside].first_option;
  };

  // A section has the same places in every plan as it has in the topological order.
  const int first = rank_[section.jobs.front()];
  Plan current;
  for (int inside = 0; inside < Count(section.jobs); ++inside) {
    current.order.push_back(rank_[plan.order[first + inside]] - first);
    current.option.push_back(plan.option[section.jobs[inside]] - shift_of(inside));
  }
  const Descent descent = Solve(section, part, std::move(current), random, pace);
  for (int inside = 0; inside < Count(section.jobs); ++inside) {
    plan.order[first + inside] = section.jobs[descent.best.plan.order[inside]];
    if (inside == 0 && first > 0) continue;
    plan.option[section.jobs[inside]] = descent.best.plan.option[inside] + shift_of(inside);
  }

  section.budget = std::min(2 * section.budget, kNever);
  section.is_solved = descent.IsOptimal();
  if (section.is_solved) ++solved_count_;
  return section.is_solved;
}

Descent Sections::Solve(Section& section, const TwoWayProblem& part, Plan plan, Random& random,
                        Pace& pace) {
  Subproof steps(proof_);
  Descent descent = Descend(part, Dispatch(part.forward, std::move(plan)), section.budget, random,
                            pace, steps.log());
  if (descent.lower_bound > section.lower_bound && steps.IsWhole()) {
    if (proof_ != nullptr) LogBound(section, descent.lower_bound, steps);
    section.lower_bound = descent.lower_bound;
  }
  return descent;
}

void Sections::LogBound(const Section& section, Time bound, Subproof& steps) {
  constexpr int kNoJob = -1;
  const bool is_first = &section == &sections_.front();
  const bool is_last = &section == &sections_.back();
  std::vector<std::int64_t> numbers{section.rule, bound - 1,
                                    is_first ? kNoJob : section.jobs.front(),
                                    is_last ? kNoJob : section.jobs.back()};
  numbers.insert(numbers.end(), section.jobs.begin() + (is_first ? 0 : 1), section.jobs.end());
  if (section.lower_bound != kUnbounded) proof_->Statement("d", {section.rule});
  steps.Publish("section", numbers);
}

Time Sections::AddUp() {
  Time sum = 0;
  std::vector<RuleId> rules;
  for (const Section& section : sections_) {
    // Only a rule leads a proof from one section to the next.
    if (proof_ != nullptr && section.lower_bound == kUnbounded) return 0;
    sum += std::max<Time>(0, section.lower_bound);
    rules.push_back(section.rule);
  }
  if (proof_ != nullptr) {
    proof_->Statement("r", rules);
    proof_->Flush();
  }
  return sum;
}

Problem Sections::ProblemOf(std::span<const int> jobs) const {
  const int first = rank_[jobs.front()];
  Problem part;
  part.preemptive = whole_.preemptive;
  for (const int job : jobs) {
    // Its work belongs to the section before; here it is only where the transfers come from.
    const bool is_done = first > 0 && job == jobs.front();
    part.jobs.push_back({Count(part.options), whole_.jobs[job].option_count});
    for (const auto [processor, wcet] : whole_.OptionsOf(job))
      part.options.push_back({processor, is_done ? 0 : wcet});
    if (is_done) continue;
    for (const Link& link : whole_.predecessors[job]) {
      part.edges.push_back(
          {rank_[link.job] - first, rank_[job] - first, link.delay, link.transfer});
    }
  }
  part.Index();
  return part;
}

}  // namespace dagline::search
