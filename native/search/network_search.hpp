#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/learning/solver.hpp"
#include "search/proof/proof_log.hpp"

namespace dagline::search {

struct NetworkRequest {
  // For each variable, the value to try first.
  std::vector<Time> targets;
  double seconds = std::numeric_limits<double>::infinity();
  double effort_in_milliseconds = std::numeric_limits<double>::infinity();
  int threads = 1;
  std::uint64_t seed = 0;
  // If set, it receives the steps of a refutation. The network's rules are declared already.
  ProofSink proof;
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
