#pragma once

#include <vector>

#include "search/packed/answer.hpp"
#include "search/packed/lists.hpp"
#include "search/packed/proof_relay.hpp"

namespace dagline::search {

// The question of `src/core/engines/search.ts`.
std::vector<double> AnswerSchedule(PackedLists& lists, const Listeners& listeners,
                                   ProofRelay& proof);

// The question of `src/core/engines/network.ts`.
std::vector<double> AnswerNetwork(PackedLists& lists, const Listeners& listeners,
                                  ProofRelay& proof);

}  // namespace dagline::search
