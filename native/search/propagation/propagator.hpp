#pragma once

#include <cstdint>
#include <functional>
#include <utility>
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

  // All are false on a conflict. The first call must be `PropagateAll`.
  bool PropagateAll();
  bool Propagate();
  // Also finds the overloads that `Propagate` may leave for later.
  bool PropagateThoroughly();
  const Conflict& conflict() const { return conflict_; }

  // Is called when bounds have long kept changing since a position, and tells whether it raised
  // one.
  std::function<bool(int since)> on_creep;

  // To be called when the trail has shrunk.
  void Rewind();

  // Appends atoms that held before `position` and from which `cause` gives `needed`.
  Step Explain(Cause cause, Atom needed, int position, std::vector<Atom>& atoms);

 private:
  // A task that reads a side. Processors that are always swept whole need not know which.
  struct Reader {
    static constexpr int kAnyTask = -1;
    int processor;
    int task;
  };

  bool PropagateChanges();
  void CheckForCreep();
  bool ExplainFailure();
  void Notify(Reader reader);
  void Wake(int processor);

  Trail& trail_;
  NogoodStore& nogoods_;
  Pace& pace_;
  Differences differences_;
  std::vector<EdgeFinder> finders_;
  OverloadExplainer overloads_;
  std::vector<GroupLoad> groups_;
  Grouped<Reader> readers_;
  // The tasks that were noted as narrowed, each with its position on the trail.
  std::vector<std::pair<int, Reader>> narrowed_;
  std::vector<int> awake_;
  std::size_t next_awake_ = 0;
  std::vector<char> is_awake_;
  bool has_guards_;
  int next_change_ = 0;
  int next_cycle_check_ = 0;
  // Where the present run of changes began, and how long it may get before `on_creep` hears of it.
  int run_start_ = 0;
  int patience_ = 0;
  Conflict conflict_;
};

}  // namespace dagline::search
