#include "search/encoding/decode.hpp"

namespace dagline::search {

// EDF meets any windows that overload no interval, so their ends are all that a plan needs.
Plan PlanOf(const Problem& problem, const Network& network, std::span<const Time> solution) {
  Plan plan;
  std::vector<Time> due;
  for (int job = 0; job < Count(problem.jobs); ++job) {
    due.push_back(solution[VariableOf(network.finish[job].side)] + network.finish[job].offset);
    int option = problem.jobs[job].first_option;
    while (solution[VariableOf(network.uses[option].side())] < network.uses[option].value())
      ++option;
    plan.option.push_back(option);
  }
  plan.order = OrderBy(problem, due);
  return plan;
}

std::vector<int> VariablesOf(const Problem& problem, const Network& network,
                             std::span<const int> jobs) {
  std::vector<int> variables;
  for (const int job : jobs) {
    variables.push_back(VariableOf(network.start[job].side));
    variables.push_back(VariableOf(network.finish[job].side));
    const Job& rules = problem.jobs[job];
    for (const Atom uses :
         std::span(network.uses).subspan(rules.first_option, rules.option_count)) {
      variables.push_back(VariableOf(uses.side()));
    }
  }
  return variables;
}

}  // namespace dagline::search
