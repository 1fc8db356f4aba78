#include "search/packing/relaxation.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "search/problem/paths.hpp"

namespace dagline::search {
namespace {

// Adds the processor if it is new.
int PlaceOf(std::vector<int>& processors, int processor) {
  const auto known = std::find(processors.begin(), processors.end(), processor);
  const int place = static_cast<int>(known - processors.begin());
  if (place == Count(processors)) processors.push_back(processor);
  return place;
}

// By their latest release, and the longer first among equals.
void SortItems(std::vector<Relaxation::Item>& items) {
  const auto rank = [](const Relaxation::Item& item) {
    return std::pair(item.choices.back().release, -item.choices.back().wcet);
  };
  std::stable_sort(items.begin(), items.end(),
                   [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
}

}  // namespace

Relaxation AllJobs(const Problem& problem) {
  const std::vector<Time> heads = Heads(problem);
  const std::vector<Time> tails = Tails(problem);
  Relaxation all;
  for (int job = 0; job < Count(problem.jobs); ++job) {
    if (problem.LeastWcet(job) == 0) continue;
    Packing::Choices choices;
    for (const auto [processor, wcet] : problem.OptionsOf(job))
      choices.push_back({PlaceOf(all.processors, processor), heads[job], wcet, tails[job]});
    all.items.push_back({job, std::move(choices)});
  }
  SortItems(all.items);
  return all;
}

// They may run on any of the processors that one of them has, at their least WCET, so it does not
// matter which of these the sender took.
Relaxation WidestFork(const Problem& problem) {
  const auto transfers_from = [&](int job) {
    const auto links = problem.successors[job];
    return std::count_if(links.begin(), links.end(),
                         [](const Link& link) { return link.transfer > 0; });
  };
  const int sender =
      *std::max_element(problem.topological_order.begin(), problem.topological_order.end(),
                        [&](int a, int b) { return transfers_from(a) < transfers_from(b); });
  if (transfers_from(sender) < 2) return {};
  const std::vector<Time> heads = Heads(problem);
  const std::vector<Time> tails = Tails(problem);
  Relaxation fork;
  fork.sender = sender;
  std::map<int, Time> arrivals;
  for (const Link& link : problem.successors[sender]) {
    if (problem.LeastWcet(link.job) == 0) continue;
    const Time arrival = heads[sender] + problem.LeastWcet(sender) + link.delay + link.transfer;
    arrivals[link.job] = std::max({arrivals[link.job], arrival, heads[link.job]});
    for (const Option& option : problem.OptionsOf(link.job))
      PlaceOf(fork.processors, option.processor);
  }
  for (const auto& [job, arrival] : arrivals) {
    Packing::Choices choices(fork.processors.size());
    for (int place = 0; place < Count(choices); ++place) {
      choices[place] = {place, place == 0 ? heads[job] : arrival, problem.LeastWcet(job),
                        tails[job]};
    }
    fork.items.push_back({job, std::move(choices)});
  }
  SortItems(fork.items);
  return fork;
}

}  // namespace dagline::search
