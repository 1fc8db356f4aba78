#pragma once

#include <vector>

#include "search/learning/analyzer.hpp"

namespace dagline::search {

// Decides on the atoms of a nogood one by one. Other nogoods, learned since, often bring about a
// conflict with only some of them (Luo et al. 2017). Null if the nogood gets no shorter. The root
// must be fully propagated, and the trail is back there afterwards.
Lesson* Vivify(std::vector<Atom> atoms, Trail& trail, Propagator& propagator, Analyzer& analyzer);

}  // namespace dagline::search
