#pragma once

#include <optional>
#include <vector>

#include "search/packing/packing.hpp"
#include "search/problem/problem.hpp"

namespace dagline::search {

// Jobs without edges that every schedule of a problem contains, in the order for a packing.
struct Relaxation {
  struct Item {
    int job;
    Packing::Choices choices;
  };
  std::vector<Item> items;
  // The processors that they can use. A choice names one by its place here.
  std::vector<int> processors;
  // Of a fork. Its choices say only whether a job runs beside the sender, at place 0, or elsewhere.
  std::optional<int> sender;
};

// All jobs with work, between their heads and tails.
Relaxation AllJobs(const Problem& problem);

// The successors of the job that sends the most transfers. Empty if none sends two.
Relaxation WidestFork(const Problem& problem);

}  // namespace dagline::search
