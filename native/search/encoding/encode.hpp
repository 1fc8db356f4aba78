#pragma once

#include "search/encoding/network.hpp"
#include "search/problem/problem.hpp"
#include "search/proof/proof_log.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// The network whose solutions are the schedules that end by `limit`, up to symmetry. With a
// `proof`, every rule is declared there. With a `pace`, the work is counted there, and `Stopped`
// may be thrown.
Network Encode(const Problem& problem, Time limit, ProofLog* proof, Pace* pace = nullptr);

}  // namespace dagline::search
