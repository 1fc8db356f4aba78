#pragma once

#include <vector>

#include "search/problem/problem.hpp"

namespace dagline::search {

// Each job's earliest start, from releases and paths alone.
std::vector<Time> Heads(const Problem& problem);

// The least time from each job's finish to the end of the schedule, from tails and paths alone.
std::vector<Time> Tails(const Problem& problem);

}  // namespace dagline::search
