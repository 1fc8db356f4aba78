#include "search/bounds/raised_heads.hpp"

#include <algorithm>

#include "search/problem/dispatch.hpp"

namespace dagline::search {

RaisedHeads::RaisedHeads(const Problem& problem, Pace& pace) {
  // More add next to nothing.
  constexpr int kAncestors = 256;
  HeadSweep sweep(problem, kAncestors);
  steps.reserve(problem.jobs.size());
  while (const auto raised = sweep.RaiseNext(pace)) steps.push_back(*raised);
  head = sweep.heads();
}

bool RaisedHeads::IsAboveThePaths() const {
  return std::any_of(steps.begin(), steps.end(),
                     [](const HeadSweep::Raised& raised) { return !raised.reason.IsEmpty(); });
}

void LogRaised(ProofLog& proof, std::string_view keyword, const HeadSweep::Raised& raised) {
  const auto& [job, load] = raised;
  if (load.IsEmpty()) {
    proof.Statement(keyword, {job});
  } else {
    proof.Statement(keyword, {job, load.processor, load.head, load.tail});
  }
}

Load HeaviestLoad(const Problem& problem, const std::vector<Time>& heads,
                  const std::vector<Time>& tails) {
  LoadFinder loads(problem);
  const std::vector<int> order = OrderBy(problem, heads);
  for (auto job = order.rbegin(); job != order.rend(); ++job) {
    if (problem.IsPinned(*job)) loads.Add(problem.OptionsOf(*job)[0], heads[*job], tails[*job]);
  }
  return loads.heaviest();
}

}  // namespace dagline::search
