#include "search/team/groundwork.hpp"

#include <algorithm>

#include "search/bounds/raised_heads.hpp"
#include "search/bounds/sections.hpp"
#include "search/encoding/encode.hpp"
#include "search/problem/paths.hpp"

namespace dagline::search {
namespace {

// A smaller problem is mostly solved in the time that raising would take.
constexpr int kFewestJobsToRaise = 150;

}  // namespace

Groundwork::Groundwork(const Problem& problem)
    : problem_(problem), sections_(CutIntoSections(problem)) {}

void Groundwork::Lay(Board& board, ProofLog* proof, Pace& pace) {
  network_ = Encode(problem_, board.limit(), proof, &pace);
  window_rule_ = network_.next_rule;
  network_.next_rule += 1 + Count(sections_);
  const Time bound = Count(problem_.jobs) >= kFewestJobsToRaise ? RaiseBounds(proof, pace) : 0;
  if (proof != nullptr) proof->Flush();
  board.PostLowerBound(bound);
  is_laid_ = true;
}

// Puts the raised heads and tails into the network, and returns their bound on the makespan.
Time Groundwork::RaiseBounds(ProofLog* proof, Pace& pace) {
  const RaisedHeads heads(problem_, pace);
  const RaisedHeads tails(Mirrored(problem_), pace);
  const Load load = HeaviestLoad(problem_, heads.head, tails.head);
  if (!heads.IsAboveThePaths() && !tails.IsAboveThePaths())
    return proof != nullptr ? 0 : load.total;
  if (proof != nullptr) {
    for (const auto& raised : heads.steps) LogRaised(*proof, "head", raised);
    for (const auto& raised : tails.steps) LogRaised(*proof, "tail", raised);
    if (!load.IsEmpty()) proof->Statement("load", {load.processor, load.head, load.tail});
  }
  tails_ = tails.head;
  const Time plain = HeaviestLoad(problem_, Heads(problem_), Tails(problem_)).total;
  if (plain < load.total)
    raised_part_ = 1 - static_cast<double>(plain) / static_cast<double>(load.total);

  for (const auto& [job, reason] : heads.steps) {
    const Atom head = network_.start[job].AtLeast(heads.head[job]);
    network_.lower[head.side()] = std::max(network_.lower[head.side()], head.value());
  }
  for (const auto& [job, reason] : tails.steps) {
    if (reason.IsEmpty()) continue;
    const RuleId rule = network_.next_rule++;
    if (proof != nullptr) proof->Statement("end", {rule, job});
    const Term end = network_.finish[job] + tails.head[job];
    network_.differences.push_back({end.side, kMakespanTerm.side, end.offset, kAlways, rule});
  }
  return load.total;
}

}  // namespace dagline::search
