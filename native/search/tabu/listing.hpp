#pragma once

#include <vector>

#include "search/problem/dispatch.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// List scheduling as a dispatcher would do it at run time: whenever a processor falls idle, the
// most urgent of the jobs that are ready by then takes the option on which it finishes first.
// With tails as the urgency this is global EDF, and with tails plus WCETs least laxity first.
Plan ListByUrgency(const Problem& problem, const std::vector<Time>& urgency, Pace& pace);

}  // namespace dagline::search
