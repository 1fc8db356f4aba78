#include "search/tabu/sequencing.hpp"

namespace dagline::search {

Sequencing::Sequencing(const Problem& problem, Pace& pace)
    : problem_(problem),
      pace_(pace),
      has_transfers_(std::any_of(problem.edges.begin(), problem.edges.end(),
                                 [&](const Edge& edge) { return !problem.HasFixedLag(edge); })),
      rank_(problem.jobs.size()),
      place_(problem.jobs.size()),
      sequences_(problem.preemptive.size()),
      is_carried_(problem.jobs.size() + 1) {
  for (const int direction : {kForward, kBackward}) {
    reach_[direction].resize(nobody() + 1);
    nodes_[direction].resize(nobody() + 1);
    for (int job = 0; job < nobody(); ++job) {
      const int first_arc = Count(arcs_);
      for (const Link& link : LinksInto(direction, job)) arcs_.push_back({link.job, 0});
      inputs_[direction].push_back({0, first_arc, Count(arcs_)});
    }
  }
}

void Sequencing::Load(const Plan& plan) {
  plan_ = plan;
  ends_.clear();
  for (auto& sequence : sequences_) sequence.clear();
  for (int rank = 0; rank < nobody(); ++rank) {
    const int job = plan.order[rank];
    const Job& rules = problem_.jobs[job];
    rank_[job] = rank;
    inputs_[kForward][job].release = rules.release;
    inputs_[kBackward][job].release = rules.tail;
    if (rules.tail > 0 || problem_.successors[job].empty()) ends_.push_back(job);
    for (const int direction : {kForward, kBackward}) SetLags(direction, job);
    Insert(job, Count(sequences_[ProcessorOf(job)]));
  }
  pace_.work += 2 * nobody() + Count(arcs_) / 4;
  Update(0, nobody() - 1);
}

void Sequencing::Make(const Move& move) {
  const int job = move.job;
  const int old_before = Before(kForward, job);
  const int old_after = Before(kBackward, job);
  Remove(job);
  const bool changes_lags = has_transfers_ && plan_.option[job] != move.option;
  plan_.option[job] = move.option;
  Insert(job, move.place);
  if (changes_lags) {
    for (const int direction : {kForward, kBackward}) {
      SetLags(direction, job);
      for (const Arc& arc : ArcsInto(direction, job)) SetLags(1 - direction, arc.job);
    }
  }
  const int before = Before(kForward, job);
  const int after = Before(kBackward, job);
  if (before != nobody() && rank_[before] > rank_[job]) Reorder(kForward, job, before);
  if (after != nobody() && rank_[after] < rank_[job]) Reorder(kBackward, job, after);
  Update(std::min(rank_[job], rank_[old_after == nobody() ? job : old_after]),
         std::max(rank_[job], rank_[old_before == nobody() ? job : old_before]));
}

Time Sequencing::ReadyOn(int direction, int job, int processor) const {
  Time ready = inputs_[direction][job].release;
  for (const Link& link : LinksInto(direction, job)) {
    ready = std::max(ready, Reach(direction, link.job) + LagOn(link, processor));
  }
  return ready;
}

// A cycle needs a path from a successor to `other`, which would show in their times at both ends.
bool Sequencing::CanPass(int direction, int job, int other) const {
  const int opposite = 1 - direction;
  for (const Arc& arc : ArcsInto(opposite, job)) {
    if (arc.job == other) return false;
    if (Reach(direction, arc.job) + WcetOf(other) <= Reach(direction, other) &&
        Reach(opposite, other) + WcetOf(arc.job) <= Reach(opposite, arc.job) &&
        (rank_[arc.job] < rank_[other]) == (direction == kForward)) {
      return false;
    }
  }
  return true;
}

void Sequencing::SetLags(int direction, int job) {
  const auto [release, first_arc, end_arc] = inputs_[direction][job];
  int arc = first_arc;
  for (const Link& link : LinksInto(direction, job))
    arcs_[arc++].lag = LagOn(link, ProcessorOf(job));
  const Arc first = first_arc < end_arc ? arcs_[first_arc] : Arc{nobody(), release};
  const bool is_sole = end_arc - first_arc <= 1 && release <= first.lag;
  nodes_[direction][job].sole_input = is_sole ? first.job : kSeveral;
  nodes_[direction][job].lag = first.lag;
}

void Sequencing::Remove(int job) {
  if (WcetOf(job) == 0) return;
  std::vector<int>& sequence = sequences_[ProcessorOf(job)];
  sequence.erase(sequence.begin() + place_[job]);
  for (int place = place_[job]; place < Count(sequence); ++place) place_[sequence[place]] = place;
  Join(Before(kForward, job), Before(kBackward, job));
}

void Sequencing::Insert(int job, int place) {
  const auto [processor, wcet] = problem_.options[plan_.option[job]];
  for (auto& nodes : nodes_) {
    nodes[job].wcet = wcet;
    nodes[job].before = nobody();
  }
  if (wcet == 0) return;
  std::vector<int>& sequence = sequences_[processor];
  if (place > 0) Join(sequence[place - 1], job);
  if (place < Count(sequence)) Join(job, sequence[place]);
  sequence.insert(sequence.begin() + place, job);
  for (; place < Count(sequence); ++place) place_[sequence[place]] = place;
}

void Sequencing::Join(int first, int second) {
  nodes_[kForward][second].before = first;
  nodes_[kBackward][first].before = second;
}

// Carries the job past `other` in the plan's order, with all in between that must follow it.
void Sequencing::Reorder(int direction, int job, int other) {
  const int step = direction == kForward ? 1 : -1;
  const int end = rank_[other] + step;
  int free_rank = rank_[job];
  const auto settle = [&](int settled) {
    plan_.order[free_rank] = settled;
    rank_[settled] = free_rank;
    free_rank += step;
  };
  pace_.work += (end - free_rank) * step / 4;
  carried_.clear();
  for (int rank = free_rank; rank != end; rank += step) {
    const int next = plan_.order[rank];
    int follows = (next == job ? 1 : 0) | is_carried_[Before(direction, next)];
    for (const Arc& arc : ArcsInto(direction, next)) follows |= is_carried_[arc.job];
    if (follows == 0) {
      settle(next);
    } else {
      is_carried_[next] = 1;
      carried_.push_back(next);
    }
  }
  for (const int next : carried_) {
    is_carried_[next] = 0;
    settle(next);
  }
}

// Only finishes from `first_rank` on can have changed, and only tails up to `last_rank`.
void Sequencing::Update(int first_rank, int last_rank) {
  const auto update = [this](int direction, int job) {
    const Node& node = nodes_[direction][job];
    reach_[direction][job] =
        std::max(Ready(direction, job), Reach(direction, node.before)) + node.wcet;
  };
  const int job_count = nobody();
  for (int rank = first_rank; rank < job_count; ++rank) update(kForward, plan_.order[rank]);
  for (int rank = last_rank; rank >= 0; --rank) update(kBackward, plan_.order[rank]);

  makespan_ = 0;
  last_jobs_.clear();
  for (const int job : ends_) {
    const Time end = Reach(kForward, job) + inputs_[kBackward][job].release;
    if (end < makespan_) continue;
    if (end > makespan_) last_jobs_.clear();
    makespan_ = end;
    last_jobs_.push_back(job);
  }
  pace_.work += 10 + (job_count + Count(ends_)) / 8 + Count(arcs_) / 32;
}

}  // namespace dagline::search
