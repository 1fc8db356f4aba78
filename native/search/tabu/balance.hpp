#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/problem/problem.hpp"
#include "search/support/pace.hpp"
#include "search/support/random.hpp"

namespace dagline::search {

// The most work that these options, one for each job, give a processor.
Time GreatestLoad(const Problem& problem, const std::vector<int>& options);

// Options near the given ones under which no processor has more work than `limit`, if so many
// `tries` find them. Such options may be rare and many changes away, which a walk that follows the
// longest path does not bridge. It anneals the excess work and ignores all edges.
std::optional<std::vector<int>> Balance(const Problem& problem, std::vector<int> options,
                                        Time limit, std::int64_t tries, Random& random, Pace& pace);

}  // namespace dagline::search
