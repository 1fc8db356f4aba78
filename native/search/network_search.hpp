#pragma once

#include <functional>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/learning/solver.hpp"
#include "search/team/means.hpp"

namespace dagline::search {

// A proof has the network's rules declared already.
struct NetworkRequest : Means {
  // For each variable, the value to try first.
  std::vector<Time> targets;
  // Called on the calling thread, some twenty times a second.
  std::function<void()> on_pulse;
};

struct NetworkFinding {
  Solver::Outcome outcome = Solver::Outcome::kPaused;
  // After `kSolved`: the value of each variable before the guards.
  std::vector<Time> solution;
  double effort_in_milliseconds = 0;
};

// Decides a network that was encoded elsewhere, as those of periodic systems are.
NetworkFinding SearchNetwork(const Network& network, const NetworkRequest& request);

}  // namespace dagline::search
