#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "search/support/pace.hpp"

namespace dagline::search::test {

struct Case {
  const char* name;
  void (*run)();
};

std::vector<Case> OptimumCases();
std::vector<Case> HeuristicCases();
std::vector<Case> LargeCases();
std::vector<Case> LimitCases();
std::vector<Case> PropagationCases();
std::vector<Case> ShopCases();

inline Pace EndlessPace() {
  return Pace([](std::int64_t /*work*/) { return false; });
}

inline void Expect(bool holds, const std::string& expectation) {
  if (!holds) throw std::runtime_error("expected " + expectation);
}

template <class Error, class Action>
void ExpectThrows(const std::string& occasion, const Action& action) {
  try {
    action();
  } catch (const Error&) {
    return;
  }
  Expect(false, "an exception for " + occasion);
}

// Names the seed in a failure, so that it can be run again.
template <class Body>
void ForSeeds(int count, const Body& body) {
  for (int seed = 0; seed < count; ++seed) {
    try {
      body(seed);
    } catch (const std::exception& error) {
      throw std::runtime_error("seed " + std::to_string(seed) + ": " + error.what());
    }
  }
}

}  // namespace dagline::search::test
