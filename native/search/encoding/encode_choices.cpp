#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "search/encoding/network_builder.hpp"

namespace dagline::search {
namespace {

constexpr int kMaxGroups = 8;

// Finds a job's option on a processor in logarithmic time.
class OptionIndex {
 public:
  explicit OptionIndex(const Problem& problem) : problem_(problem) {
    entries_.reserve(problem.options.size());
    for (const Option& option : problem.options)
      entries_.emplace_back(option.processor, Count(entries_));
    for (const Job& job : problem.jobs) {
      const auto first = entries_.begin() + job.first_option;
      std::sort(first, first + job.option_count);
    }
  }

  // -1 if it has none.
  int OptionOn(int job, int processor) const {
    const auto first = entries_.begin() + problem_.jobs[job].first_option;
    const auto last = first + problem_.jobs[job].option_count;
    const auto entry = std::lower_bound(first, last, std::pair(processor, 0));
    return entry != last && entry->first == processor ? entry->second : -1;
  }

 private:
  const Problem& problem_;
  // Processor and option.
  std::vector<std::pair<int, int>> entries_;
};

void RequireOneOption(NetworkBuilder& builder, int job) {
  const Problem& problem = builder.problem;
  const Network& network = builder.network;
  const int first = problem.jobs[job].first_option;
  const Time least_wcet = problem.LeastWcet(job);
  std::vector<Atom> none;
  for (int option = first; option < first + problem.jobs[job].option_count; ++option) {
    none.push_back(!network.uses[option]);
    for (int other = first; other < option; ++other) {
      builder.AddNogood({network.uses[other], network.uses[option]},
                        builder.Declare("single", {other, option}));
    }
    const Time wcet = problem.options[option].wcet;
    if (wcet == least_wcet) continue;
    builder.AddDifference(network.start[job] + wcet, network.finish[job],
                          builder.Declare("option", {option}), network.uses[option]);
  }
  builder.AddNogood(std::move(none), builder.Declare("choice", {job}));
}

void RequireTransfer(NetworkBuilder& builder, const OptionIndex& options, int index) {
  const Problem& problem = builder.problem;
  const Network& network = builder.network;
  const Edge& edge = problem.edges[index];
  const Atom apart = builder.AddGuard();
  builder.AddDifference(network.finish[edge.from] + (edge.delay + edge.transfer),
                        network.start[edge.to],
                        builder.Declare("apart", {builder.NameOf(apart), index}), apart);
  for (const auto& [job, other_job] :
       {std::pair(edge.from, edge.to), std::pair(edge.to, edge.from)}) {
    const int first = problem.jobs[job].first_option;
    for (int option = first; option < first + problem.jobs[job].option_count; ++option) {
      std::vector<Atom> atoms{!apart, network.uses[option]};
      const int beside = options.OptionOn(other_job, problem.options[option].processor);
      if (beside >= 0) atoms.push_back(!network.uses[beside]);
      builder.AddNogood(std::move(atoms),
                        builder.Declare("leaves", {builder.NameOf(apart), option}));
    }
  }
}

std::vector<std::int64_t> ProcessorsOf(const Problem& problem, int job) {
  std::vector<std::int64_t> processors;
  for (const Option& option : problem.OptionsOf(job)) processors.push_back(option.processor);
  std::sort(processors.begin(), processors.end());
  return processors;
}

// One processor's overload check says little until jobs are assigned; their joint load does.
void AddGroups(NetworkBuilder& builder) {
  const Problem& problem = builder.problem;
  Network& network = builder.network;
  std::set<std::vector<std::int64_t>> groups;
  std::set<std::int64_t> all;
  for (int job = 0; job < Count(problem.jobs); ++job) {
    if (problem.IsPinned(job)) continue;
    const auto processors = ProcessorsOf(problem, job);
    all.insert(processors.begin(), processors.end());
    if (Count(groups) < kMaxGroups) groups.insert(processors);
  }
  groups.emplace(all.begin(), all.end());
  for (const auto& processors : groups) {
    Group group{{}, Count(processors), builder.Declare("group", processors)};
    std::vector<bool> is_member(problem.preemptive.size());
    for (const std::int64_t processor : processors) is_member[static_cast<int>(processor)] = true;
    const auto is_inside = [&](const Option& option) -> bool {
      return is_member[option.processor];
    };
    builder.Charge(Count(problem.options) / 4);
    for (int job = 0; job < Count(problem.jobs); ++job) {
      const auto own = problem.OptionsOf(job);
      const Time wcet = problem.LeastWcet(job);
      if (wcet > 0 && std::all_of(own.begin(), own.end(), is_inside)) {
        group.tasks.push_back({network.start[job], network.finish[job], wcet, kAlways, -1});
      }
    }
    if (Count(group.tasks) > group.capacity) network.groups.push_back(std::move(group));
  }
}

}  // namespace

void EncodeChoices(NetworkBuilder& builder) {
  const Problem& problem = builder.problem;
  for (int job = 0; job < Count(problem.jobs); ++job) {
    if (!problem.IsPinned(job)) RequireOneOption(builder, job);
  }
  const OptionIndex options(problem);
  for (int edge = 0; edge < Count(problem.edges); ++edge) {
    if (!problem.HasFixedLag(problem.edges[edge])) RequireTransfer(builder, options, edge);
  }
  AddGroups(builder);
}

}  // namespace dagline::search
