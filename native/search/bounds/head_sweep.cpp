#include "search/bounds/head_sweep.hpp"

#include <algorithm>
#include <bit>

namespace dagline::search {

HeadSweep::HeadSweep(const Problem& problem, int most_ancestors)
    : problem_(problem),
      most_ancestors_(most_ancestors),
      heads_(problem.jobs.size()),
      waiting_for_(problem.jobs.size()),
      rank_(problem.jobs.size()),
      is_reached_(problem.jobs.size() / 64 + 1),
      loads_(problem) {
  nodes_.reserve(problem.jobs.size());
  arcs_.reserve(problem.edges.size());
  for (int job = 0; job < Count(problem.jobs); ++job) {
    waiting_for_[job] = Count(problem.predecessors[job]);
    if (waiting_for_[job] == 0) ready_.push_back(job);
  }
}

std::optional<HeadSweep::Raised> HeadSweep::RaiseNext(Pace& pace) {
  if (last_ != kNoJob) raised_.emplace(heads_[last_], last_);
  last_ = kNoJob;
  for (; ready_.empty(); raised_.pop()) {
    if (raised_.empty()) return std::nullopt;
    Settle(raised_.top().second);
  }
  last_ = ready_.back();
  ready_.pop_back();
  const Load reason = Raise(last_, pace);
  heads_[last_] = reason.total;
  pace.work += 10;
  pace.Poll();
  return Raised{last_, reason};
}

void HeadSweep::Settle(int job) {
  const int first_arc = Count(arcs_);
  for (const Link& link : problem_.predecessors[job]) arcs_.push_back(ArcOf(link));
  const Option load = problem_.IsPinned(job) ? problem_.OptionsOf(job)[0] : Option{0, 0};
  rank_[job] = Count(nodes_);
  nodes_.push_back({job, first_arc, Count(arcs_), heads_[job], problem_.LeastWcet(job), load});
  for (const Link& link : problem_.successors[job]) {
    if (--waiting_for_[link.job] == 0) ready_.push_back(link.job);
  }
}

Load HeadSweep::Raise(int job, Pace& pace) {
  Time head = problem_.jobs[job].release;
  int word = 0;
  for (const Link& link : problem_.predecessors[job]) {
    const Arc arc = ArcOf(link);
    head = std::max(head, nodes_[arc.rank].head + nodes_[arc.rank].wcet + arc.lag);
    word = std::max(word, arc.rank / 64);
    Reach(arc.rank, arc.lag);
  }
  loads_.Reset(head);
  ancestors_.clear();
  // An only predecessor has waited for all the other ancestors already.
  const int most = problem_.predecessors[job].size() > 1 ? most_ancestors_ : 0;
  for (; reached_count_ > 0; --reached_count_) {
    for (; is_reached_[word] == 0; --word) ++pace.work;
    const int bit = 63 - std::countl_zero(is_reached_[word]);
    is_reached_[word] ^= std::uint64_t{1} << bit;
    Node& node = nodes_[64 * word + bit];
    const Time tail = std::exchange(node.tail, 0);
    if (Count(ancestors_) == most) continue;
    ancestors_.push_back(node.job);
    loads_.Add(node.load, node.head, tail);
    for (int at = node.first_arc; at < node.end_arc; ++at)
      Reach(arcs_[at].rank, tail + node.wcet + arcs_[at].lag);
    pace.work += 1 + (node.end_arc - node.first_arc) / 2;
  }
  return loads_.heaviest();
}

HeadSweep::Arc HeadSweep::ArcOf(const Link& link) const {
  return {rank_[link.job], problem_.LeastLag(problem_.edges[link.edge])};
}

void HeadSweep::Reach(int rank, Time tail) {
  std::uint64_t& word = is_reached_[rank / 64];
  reached_count_ += static_cast<int>((~word >> (rank % 64)) & 1);
  word |= std::uint64_t{1} << (rank % 64);
  nodes_[rank].tail = std::max(nodes_[rank].tail, tail);
}

}  // namespace dagline::search
