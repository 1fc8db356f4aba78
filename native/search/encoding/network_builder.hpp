#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// A network under construction, with the proof that its rules are declared in.
struct NetworkBuilder {
  const Problem& problem;
  ProofLog* proof;
  Pace* pace;
  Network network{};

  void Charge(std::int64_t steps) const {
    if (pace == nullptr) return;
    pace->work += steps;
    pace->Poll();
  }

  int AddVariable(Time least, Time most, std::int64_t proof_name) {
    network.lower.push_back(least);
    network.lower.push_back(-most);
    network.proof_names.push_back(proof_name);
    return network.VariableCount() - 1;
  }

  // Proofs number the guards consecutively, after every job's two times and every option.
  Atom AddGuard() {
    const int earlier = network.VariableCount() - network.first_guard;
    return IsSet(AddVariable(0, 1, OptionName(Count(problem.options)) + earlier));
  }

  std::int64_t OptionName(int option) const {
    return 1 + 2 * std::int64_t{Count(problem.jobs)} + option;
  }
  std::int64_t NameOf(Atom guard) const { return network.proof_names[VariableOf(guard.side())]; }

  RuleId Declare(std::string_view keyword, std::span<const std::int64_t> arguments) {
    Charge(2);
    if (proof != nullptr) proof->Declaration(keyword, network.next_rule, arguments);
    return network.next_rule++;
  }
  RuleId Declare(std::string_view keyword, std::initializer_list<std::int64_t> arguments) {
    return Declare(keyword, std::span(arguments.begin(), arguments.size()));
  }

  void Restrict(Atom atom) {
    network.lower[atom.side()] = std::max(network.lower[atom.side()], atom.value());
  }

  // If the guard holds, `earlier <= later`.
  void AddDifference(Term earlier, Term later, RuleId rule, Atom guard = kAlways) {
    const Time lag = earlier.offset - later.offset;
    if (earlier.side == later.side && lag <= 0) return;
    network.differences.push_back({earlier.side, later.side, lag, guard, rule});
  }

  void AddNogood(std::vector<Atom> atoms, RuleId rule) {
    Charge(8);
    network.nogoods.push_back({std::move(atoms), rule});
  }
};

// Choices among options: exactly one per job, its WCET, transfers and groups.
void EncodeChoices(NetworkBuilder& builder);

// Of schedules that differ only by jobs or processors that are alike, rules out all but some.
void BreakSymmetry(NetworkBuilder& builder);

// The order of the jobs on non-preemptive processors. False if there are too many pairs.
bool EncodeOrders(NetworkBuilder& builder, Time limit);

}  // namespace dagline::search
