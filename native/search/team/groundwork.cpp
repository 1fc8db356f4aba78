#include "search/team/groundwork.hpp"

#include <algorithm>

#include "search/bounds/raised_heads.hpp"
#include "search/bounds/sections.hpp"
#include "search/encoding/encode.hpp"

namespace dagline::search {
namespace {

// A smaller problem is mostly solved in the time that raising would take.
constexpr int kFewestJobsToRaise = 150;

}  // namespace

Groundwork::Groundwork(const Problem& problem)
    : problem_(problem), sections_(CutIntoSections(problem)) {}

void Groundwork::Lay(Board& board, ProofLog* proof, Pace& pace) {
  network_ = Encode(problem_, board.limit(), proof, &pace);
  first_section_rule_ = network_.next_rule;
  if (sections_.size() > 1) network_.next_rule += Count(sections_);
  const Time bound = Count(problem_.jobs) >= kFewestJobsToRaise ? RaiseBounds(proof, pace) : 0;
  if (proof != nullptr) proof->Flush();
  board.PostLowerBound(bound);
  is_laid_ = true;
}

// Puts the raised heads and tails into the network, and returns their bound on the makespan.
Time Groundwork::RaiseBounds(ProofLog* proof, Pace& pace) {
  const RaisedHeads heads(problem_, pace);
  const RaisedHeads tails(Mirrored(problem_), pace);
  const Load load = HeaviestLoad(problem_, heads, tails.head);
  if (proof != nullptr) {
    if (!heads.IsAboveThePaths() && !tails.IsAboveThePaths()) return 0;
    heads.Log(*proof, "head");
    tails.Log(*proof, "tail");
    if (!load.IsEmpty()) proof->Statement("load", {load.processor, load.head, load.tail});
  }
  for (const int job : heads.order) {
    if (!heads.reason[job].IsEmpty()) {
      const Atom head = network_.start[job].AtLeast(heads.head[job]);
      network_.lower[head.side()] = std::max(network_.lower[head.side()], head.value());
    }
    if (tails.reason[job].IsEmpty()) continue;
    const RuleId rule = network_.next_rule++;
    if (proof != nullptr) proof->Statement("end", {rule, job});
    const Term end = network_.finish[job] + tails.head[job];
    network_.differences.push_back({end.side, kMakespanTerm.side, end.offset, kAlways, rule});
  }
  return load.total;
}

}  // namespace dagline::search
