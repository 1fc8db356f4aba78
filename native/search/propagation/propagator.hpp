#pragma once

#include <cstdint>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/propagation/differences.hpp"
#include "search/propagation/edge_finder.hpp"
#include "search/propagation/group_load.hpp"
#include "search/propagation/nogood_store.hpp"
#include "search/propagation/overload_explainer.hpp"
#include "search/propagation/trail.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// True atoms that cannot hold together, and the steps that show it.
struct Conflict {
  std::vector<Atom> atoms;
  std::vector<Step> steps;
};

// Tightens the bounds on a trail until no constraint has more to say, cheapest constraints first.
class Propagator {
 public:
  Propagator(const Network& network, Trail& trail, NogoodStore& nogoods, Pace& pace);

  // Both are false on a conflict. The first call must be `PropagateAll`.
  bool PropagateAll();
  bool Propagate();
  const Conflict& conflict() const { return conflict_; }

  // To be called when the trail has shrunk.
  void Rewind();

  // Appends atoms that held before `position` and from which `cause` gives `needed`.
  Step Explain(Cause cause, Atom needed, int position, std::vector<Atom>& atoms);

 private:
  bool PropagateChanges();
  bool ExplainFailure();
  void Wake(int processor);

  Trail& trail_;
  NogoodStore& nogoods_;
  Pace& pace_;
  Differences differences_;
  std::vector<EdgeFinder> finders_;
  OverloadExplainer overloads_;
  std::vector<GroupLoad> groups_;
  Grouped<int> processors_of_side_;
  std::vector<int> awake_;
  std::size_t next_awake_ = 0;
  std::vector<char> is_awake_;
  bool has_guards_;
  int next_change_ = 0;
  int next_cycle_check_ = 0;
  Conflict conflict_;
};

}  // namespace dagline::search
