#include "search/bounds/raised_heads.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>

namespace dagline::search {
namespace {

// How many of a job's nearest ancestors count. More add next to nothing.
constexpr int kAncestors = 256;

// Finds the heaviest load among jobs that come by falling head. It runs each processor backward
// from the end, every job as near to it as its tail allows; the last busy period is then the load.
class LoadFinder {
 public:
  explicit LoadFinder(const Problem& problem) : periods_(problem.preemptive.size()) {}

  // Forgets the jobs. From now on a load must take more than `total`.
  void Reset(Time total) {
    for (const int processor : used_) periods_[processor].clear();
    used_.clear();
    heaviest_ = {.total = total};
  }

  void Add(Option option, Time head, Time tail) {
    if (option.wcet == 0) return;
    std::vector<Period>& periods = periods_[option.processor];
    if (periods.empty()) used_.push_back(option.processor);
    Insert(periods, tail, option.wcet);
    const Period& last = periods.back();
    if (head + last.end > heaviest_.total)
      heaviest_ = {option.processor, head, last.begin, head + last.end};
  }

  const Load& heaviest() const { return heaviest_; }

 private:
  struct Period {
    Time begin;
    Time end;
  };

  static void Insert(std::vector<Period>& periods, Time begin, Time work) {
    if (periods.empty() || periods.back().end < begin) {
      periods.push_back({begin, begin + work});
      return;
    }
    auto own = std::partition_point(periods.begin(), periods.end(),
                                    [begin](const Period& period) { return period.end < begin; });
    if (own->begin > begin) own = periods.insert(own, {begin, begin});
    own->end += work;
    auto next = own + 1;
    for (; next != periods.end() && next->begin <= own->end; ++next)
      own->end += next->end - next->begin;
    periods.erase(own + 1, next);
  }

  std::vector<std::vector<Period>> periods_;
  std::vector<int> used_;
  Load heaviest_;
};

// The jobs whose heads are settled, numbered by rising head, with the edges between those numbers.
class Ancestry {
 public:
  explicit Ancestry(const Problem& problem)
      : problem_(problem),
        rank_(problem.jobs.size()),
        is_reached_(problem.jobs.size() / 64 + 1),
        loads_(problem) {
    nodes_.reserve(problem.jobs.size());
    arcs_.reserve(problem.edges.size());
  }

  void Settle(int job, Time head) {
    const int first_arc = Count(arcs_);
    for (const Link& link : problem_.predecessors[job]) arcs_.push_back(ArcOf(link));
    const Option load = problem_.IsPinned(job) ? problem_.OptionsOf(job)[0] : Option{0, 0};
    rank_[job] = Count(nodes_);
    nodes_.push_back({head, problem_.LeastWcet(job), 0, load, first_arc, Count(arcs_)});
  }

  // The job's predecessors must be settled. The load's total is its head.
  Load Raise(int job, Pace& pace) {
    Time head = problem_.jobs[job].release;
    int word = 0;
    for (const Link& link : problem_.predecessors[job]) {
      const Arc arc = ArcOf(link);
      head = std::max(head, nodes_[arc.rank].head + nodes_[arc.rank].wcet + arc.lag);
      word = std::max(word, arc.rank / 64);
      Reach(arc.rank, arc.lag);
    }
    loads_.Reset(head);
    // An only predecessor has waited for all the other ancestors already.
    int visits_left = problem_.predecessors[job].size() > 1 ? kAncestors : 0;
    for (; reached_count_ > 0; --reached_count_) {
      for (; is_reached_[word] == 0; --word) ++pace.work;
      const int bit = 63 - std::countl_zero(is_reached_[word]);
      is_reached_[word] ^= std::uint64_t{1} << bit;
      Node& node = nodes_[64 * word + bit];
      const Time tail = std::exchange(node.tail, 0);
      if (visits_left-- <= 0) continue;
      loads_.Add(node.load, node.head, tail);
      for (int at = node.first_arc; at < node.end_arc; ++at)
        Reach(arcs_[at].rank, tail + node.wcet + arcs_[at].lag);
      pace.work += 1 + (node.end_arc - node.first_arc) / 2;
    }
    return loads_.heaviest();
  }

 private:
  struct Arc {
    int rank;
    Time lag;
  };
  struct Node {
    Time head;
    Time wcet;
    // The longest path from its finish to the job that is being raised.
    Time tail;
    Option load;
    int first_arc;
    int end_arc;
  };

  Arc ArcOf(const Link& link) const {
    return {rank_[link.job], problem_.LeastLag(problem_.edges[link.edge])};
  }

  void Reach(int rank, Time tail) {
    std::uint64_t& word = is_reached_[rank / 64];
    reached_count_ += static_cast<int>(~word >> (rank % 64)) & 1;
    word |= std::uint64_t{1} << (rank % 64);
    nodes_[rank].tail = std::max(nodes_[rank].tail, tail);
  }

  const Problem& problem_;
  std::vector<int> rank_;
  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<std::uint64_t> is_reached_;
  int reached_count_ = 0;
  LoadFinder loads_;
};

}  // namespace

RaisedHeads::RaisedHeads(const Problem& problem, Pace& pace)
    : head(problem.jobs.size()), reason(problem.jobs.size()) {
  Ancestry ancestry(problem);
  using Entry = std::pair<Time, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
  const auto raise = [&](int job) {
    reason[job] = ancestry.Raise(job, pace);
    head[job] = reason[job].total;
    ready.emplace(head[job], job);
    pace.work += 10;
    pace.Poll();
  };
  std::vector<int> waiting_for(problem.jobs.size());
  for (int job = 0; job < Count(problem.jobs); ++job) {
    waiting_for[job] = Count(problem.predecessors[job]);
    if (waiting_for[job] == 0) raise(job);
  }
  while (!ready.empty()) {
    const int job = ready.top().second;
    ready.pop();
    order.push_back(job);
    ancestry.Settle(job, head[job]);
    for (const Link& link : problem.successors[job]) {
      if (--waiting_for[link.job] == 0) raise(link.job);
    }
  }
}

bool RaisedHeads::IsAboveThePaths() const {
  return std::any_of(reason.begin(), reason.end(),
                     [](const Load& load) { return !load.IsEmpty(); });
}

void RaisedHeads::Log(ProofLog& proof, std::string_view keyword) const {
  for (const int job : order) {
    const Load& load = reason[job];
    if (load.IsEmpty()) {
      proof.Statement(keyword, {job});
    } else {
      proof.Statement(keyword, {job, load.processor, load.head, load.tail});
    }
  }
}

Load HeaviestLoad(const Problem& problem, const RaisedHeads& heads,
                  const std::vector<Time>& tails) {
  LoadFinder loads(problem);
  for (auto job = heads.order.rbegin(); job != heads.order.rend(); ++job) {
    if (problem.IsPinned(*job))
      loads.Add(problem.OptionsOf(*job)[0], heads.head[*job], tails[*job]);
  }
  return loads.heaviest();
}

}  // namespace dagline::search
