#include "search/encoding/encode.hpp"

#include <algorithm>
#include <utility>

#include "search/encoding/network_builder.hpp"

namespace dagline::search {
namespace {

constexpr std::int64_t kMaxOptionPairs = 4'000'000;

// Whether the job's window may be wider than its execution: true if it is always preemptible.
bool IsMovable(const Problem& problem, int job) {
  const auto options = problem.OptionsOf(job);
  return std::all_of(options.begin(), options.end(),
                     [&](const Option& option) { return problem.preemptive[option.processor]; });
}

// A window may as well open the moment that its only predecessor's closes, or close when its only
// successor's opens. Such times share one variable, which halves the variables of a chain and lets
// each bound act in both directions.
class Windows {
 public:
  Windows(NetworkBuilder& builder, Time limit)
      : builder_(builder), problem_(builder.problem), network_(builder.network), limit_(limit) {}

  void Encode() {
    network_.start.resize(problem_.jobs.size());
    network_.finish.resize(problem_.jobs.size());
    builder_.AddVariable(0, limit_, 0);
    for (const int job : problem_.topological_order) {
      network_.start[job] = TiesStart(job) ? TieStart(job) : NewTime(1 + 2 * job);
      if (!TiesFinish(job)) network_.finish[job] = OwnFinish(job);
    }
    for (const int job : problem_.topological_order) {
      if (TiesFinish(job)) network_.finish[job] = TieFinish(job);
      const Job& rules = problem_.jobs[job];
      builder_.Restrict(network_.start[job].AtLeast(rules.release));
      builder_.Restrict(network_.finish[job].AtMost(std::min(limit_, rules.deadline)));
    }
    network_.time_count = network_.VariableCount();
  }

 private:
  bool TiesStart(int job) const {
    const auto links = problem_.predecessors[job];
    return links.size() == 1 && problem_.jobs[job].release == 0 && IsMovable(problem_, job) &&
           problem_.HasFixedLag(problem_.edges[links[0].edge]);
  }

  bool TiesFinish(int job) const {
    const auto links = problem_.successors[job];
    if (links.size() > 1 || problem_.jobs[job].deadline != kNever) return false;
    if (!IsMovable(problem_, job)) return false;
    return links.empty() || (problem_.jobs[job].tail == 0 && !TiesStart(links[0].job) &&
                             problem_.HasFixedLag(problem_.edges[links[0].edge]));
  }

  Term NewTime(int proof_name) { return {SideOf(builder_.AddVariable(0, limit_, proof_name))}; }

  Term TieStart(int job) {
    Note("tie-start", job);
    const Link& link = problem_.predecessors[job][0];
    return network_.finish[link.job] + problem_.LeastLag(problem_.edges[link.edge]);
  }

  Term TieFinish(int job) {
    Note("tie-finish", job);
    if (problem_.successors[job].empty()) return kMakespanTerm + -problem_.jobs[job].tail;
    const Link& link = problem_.successors[job][0];
    return network_.start[link.job] + -problem_.LeastLag(problem_.edges[link.edge]);
  }

  Term OwnFinish(int job) {
    const Time wcet = problem_.LeastWcet(job);
    if (!problem_.IsPinned(job) || IsMovable(problem_, job) || wcet == 0)
      return NewTime(2 + 2 * job);
    Note("rigid", job);
    return network_.start[job] + wcet;
  }

  void Note(std::string_view tie, int job) const {
    if (builder_.proof != nullptr) builder_.proof->Statement(tie, {job});
  }

  NetworkBuilder& builder_;
  const Problem& problem_;
  Network& network_;
  Time limit_;
};

void EncodePrecedence(NetworkBuilder& builder) {
  const Problem& problem = builder.problem;
  const Network& network = builder.network;
  for (const int job : problem.topological_order) {
    const Term finish = network.finish[job];
    builder.AddDifference(network.start[job] + problem.LeastWcet(job), finish,
                          builder.Declare("work", {job}));
    for (const Link& link : problem.successors[job]) {
      builder.AddDifference(finish + problem.LeastLag(problem.edges[link.edge]),
                            network.start[link.job], builder.Declare("edge", {link.edge}));
    }
    if (problem.successors[job].empty() || problem.jobs[job].tail > 0) {
      builder.AddDifference(finish + problem.jobs[job].tail, kMakespanTerm,
                            builder.Declare("end", {job}));
    }
  }
}

void EncodeTasks(NetworkBuilder& builder) {
  const Problem& problem = builder.problem;
  Network& network = builder.network;
  network.uses.assign(problem.options.size(), kAlways);
  network.processors.resize(problem.preemptive.size());
  for (const int job : problem.topological_order) {
    const Job& rules = problem.jobs[job];
    for (int option = rules.first_option; option < rules.first_option + rules.option_count;
         ++option) {
      if (!problem.IsPinned(job)) {
        network.uses[option] = IsSet(builder.AddVariable(0, 1, builder.OptionName(option)));
      }
      const auto [processor, wcet] = problem.options[option];
      if (wcet == 0) continue;
      network.processors[processor].push_back(
          {network.start[job], network.finish[job], wcet, network.uses[option], option});
    }
  }
  std::erase_if(network.processors, [](const auto& tasks) { return tasks.size() < 2; });
  network.first_guard = network.VariableCount();
}

std::int64_t CountOptionPairs(const Problem& problem) {
  std::int64_t pairs = 0;
  const auto options_of = [&](int job) { return std::int64_t{problem.jobs[job].option_count}; };
  for (int job = 0; job < Count(problem.jobs); ++job) {
    pairs += options_of(job) * (options_of(job) - 1) / 2;
  }
  for (const Edge& edge : problem.edges) {
    if (!problem.HasFixedLag(edge)) pairs += options_of(edge.from) + options_of(edge.to);
  }
  return pairs;
}

}  // namespace

Network Encode(const Problem& problem, Time limit, ProofLog* proof, Pace* pace) {
  NetworkBuilder builder{problem, proof, pace};
  Windows(builder, limit).Encode();
  EncodePrecedence(builder);
  EncodeTasks(builder);
  const bool choices_fit = CountOptionPairs(problem) <= kMaxOptionPairs;
  if (choices_fit && problem.HasChoices()) EncodeChoices(builder);
  if (choices_fit) BreakSymmetry(builder);
  builder.network.is_complete = choices_fit && EncodeOrders(builder, limit);
  return std::move(builder.network);
}

}  // namespace dagline::search
