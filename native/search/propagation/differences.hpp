#pragma once

#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/propagation/trail.hpp"

namespace dagline::search {

// Propagates difference constraints. Each is two arcs: one raises a lower bound, and its mirror
// image lowers an upper bound.
class Differences {
 public:
  explicit Differences(const Network& network);

  // Applies every difference once forward and once backward, which settles a DAG in linear time.
  bool PropagateAll(Trail& trail) const;

  // False on a conflict.
  bool Propagate(Trail& trail, Side raised) const {
    const Time lower = trail.Lower(raised);
    for (const PlainArc& arc : plain_[raised]) {
      if (!trail.Require({arc.to, lower + arc.lag}, {Cause::Kind::kArc, arc.index})) return false;
    }
    for (const Arc& arc : guarded_[raised]) {
      if (HasNews(trail, arc) && !Revise(trail, arc)) return false;
    }
    return true;
  }

  int GuardedCount(Side side) const { return Count(guarded_[side]); }

  // Appends the atoms from which the arc gave `needed` at `position`.
  Step Explain(const Trail& trail, int index, Atom needed, int position,
               std::vector<Atom>& atoms) const;

  // A cycle of guarded arcs raises its bounds round after round, for as long as the windows are
  // wide. If the change at `position` is part of one, gives its guards and its rules.
  bool FindCycle(const Trail& trail, int position, std::vector<Atom>& guards,
                 std::vector<Step>& steps) const;

 private:
  struct PlainArc {
    Side to;
    int index;
    Time lag;
  };
  struct Arc {
    Side from;
    Side to;
    Time lag;
    Atom guard;
    int index;
  };

  Arc ArcAt(int index) const;

  // Few arcs have anything to say, but for reasons that no branch predictor can guess. So these
  // tests are combined without a branch.
  static bool HasNews(const Trail& trail, const Arc& arc) {
    const Time reached = trail.Lower(arc.from) + arc.lag;
    const int pushes = int{trail.Holds(arc.guard)} & int{reached > trail.Lower(arc.to)};
    const int refutes = int{reached > trail.Upper(arc.to)} & int{!trail.Fails(arc.guard)};
    return (pushes | refutes) != 0;
  }

  static bool Revise(Trail& trail, const Arc& arc) {
    const Atom reached{arc.to, trail.Lower(arc.from) + arc.lag};
    if (trail.Holds(reached)) return true;
    const Cause cause{Cause::Kind::kArc, arc.index};
    if (trail.Holds(arc.guard)) return trail.Require(reached, cause);
    return !trail.Fails(reached) || trail.Require(!arc.guard, cause);
  }

  const std::vector<Difference>& differences_;
  Grouped<PlainArc> plain_;
  // Listed under their source and under their guard.
  Grouped<Arc> guarded_;
};

}  // namespace dagline::search
