#include "search/propagation/differences.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace dagline::search {

Differences::Differences(const Network& network) : differences_(network.differences) {
  std::vector<std::pair<int, PlainArc>> plain;
  std::vector<std::pair<int, Arc>> guarded;
  plain.reserve(2 * differences_.size());
  for (int index = 0; index < 2 * Count(differences_); ++index) {
    const Arc arc = ArcAt(index);
    if (IsAlways(arc.guard)) {
      plain.push_back({arc.from, {arc.to, index, arc.lag}});
    } else {
      guarded.emplace_back(arc.from, arc);
      guarded.emplace_back(arc.guard.side(), arc);
    }
  }
  plain_ = Grouped(Count(network.lower), plain);
  guarded_ = Grouped(Count(network.lower), guarded);
}

Differences::Arc Differences::ArcAt(int index) const {
  const auto& [from, to, lag, guard, rule] = differences_[index / 2];
  if (index % 2 == 0) return {from, to, lag, guard, index};
  return {Opposite(to), Opposite(from), lag, guard, index};
}

bool Differences::PropagateAll(Trail& trail) const {
  for (int index = 0; index < 2 * Count(differences_); index += 2) {
    if (!Revise(trail, ArcAt(index))) return false;
  }
  for (int index = 2 * Count(differences_) - 1; index > 0; index -= 2) {
    if (!Revise(trail, ArcAt(index))) return false;
  }
  return true;
}

Step Differences::Explain(const Trail& trail, int index, Atom needed, int position,
                          std::vector<Atom>& atoms) const {
  const Arc arc = ArcAt(index);
  if (needed.side() == arc.to) {
    atoms.emplace_back(arc.from, needed.value() - arc.lag);
    if (!IsAlways(arc.guard)) atoms.push_back(arc.guard);
  } else {
    // The guard fails. The source has just been raised, so it is the one to ask less of.
    const Time room = trail.LowerBefore({Opposite(arc.to)}, position);
    atoms.emplace_back(Opposite(arc.to), room);
    atoms.emplace_back(arc.from, 1 - room - arc.lag);
  }
  return {Step::Kind::kRule, differences_[index / 2].rule};
}

bool Differences::FindCycle(const Trail& trail, int position, std::vector<Atom>& guards,
                            std::vector<Step>& steps) const {
  std::vector<Arc> path;
  std::unordered_map<Side, int> seen_at;
  while (true) {
    const Trail::Change& change = trail[position];
    if (change.cause.kind != Cause::Kind::kArc) return false;
    const Arc arc = ArcAt(change.cause.index);
    if (arc.to != change.side) return false;
    seen_at[arc.to] = Count(path);
    path.push_back(arc);
    // The same side again, at an earlier and so lower bound: the lags in between sum to more than
    // 0.
    if (const auto seen = seen_at.find(arc.from); seen != seen_at.end()) {
      path.erase(path.begin(), path.begin() + seen->second);
      break;
    }
    const Atom source{arc.from, change.value - arc.lag};
    if (trail.HoldsAtRoot(source)) return false;
    position = trail.PositionOf(source);
  }
  Time length = 0;
  for (const Arc& arc : path) length += arc.lag;
  if (length <= 0) return false;
  // The path was walked against its arcs, and mirrored arcs run against their differences.
  if (!IsNegated(path[0].to)) std::reverse(path.begin(), path.end());
  for (const Arc& arc : path) {
    guards.push_back(arc.guard);
    steps.push_back({Step::Kind::kCycle, differences_[arc.index / 2].rule});
  }
  return true;
}

}  // namespace dagline::search
