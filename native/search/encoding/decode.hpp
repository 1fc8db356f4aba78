#pragma once

#include <span>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/problem/dispatch.hpp"

namespace dagline::search {

// The plan in a solution of the problem's network.
Plan PlanOf(const Problem& problem, const Network& network, std::span<const Time> solution);

// The variables that say when and where these jobs run.
std::vector<int> VariablesOf(const Problem& problem, const Network& network,
                             std::span<const int> jobs);

}  // namespace dagline::search
