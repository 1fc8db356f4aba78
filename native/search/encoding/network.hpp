#pragma once

#include <cstdint>
#include <vector>

#include "search/encoding/atom.hpp"
#include "search/problem/problem.hpp"

namespace dagline::search {

// The name of a constraint in a proof.
using RuleId = std::int64_t;

// If the guard holds, `from + lag <= to`.
struct Difference {
  Side from;
  Side to;
  Time lag;
  Atom guard;
  RuleId rule;
};

// Atoms that cannot all hold.
struct Nogood {
  std::vector<Atom> atoms;
  RuleId rule = 0;
};

// Work that must fit between two times, if it is present.
struct Task {
  Term start;
  Term finish;
  Time wcet;
  Atom present;
  int option;

  Task Mirrored() const { return {-finish, -start, wcet, present, option}; }
};

// Processors among which some jobs can choose, with all the jobs that cannot go elsewhere.
struct Group {
  std::vector<Task> tasks;
  int capacity;
  RuleId rule;
};

// A problem as integer variables and constraints. Each job has a window from `start` to `finish`.
// Windows that respect the differences and overload no interval of any processor hold a schedule.
struct Network {
  // The initial lower bound of each side.
  std::vector<Time> lower;
  // Unguarded ones come in topological order.
  std::vector<Difference> differences;
  std::vector<Nogood> nogoods;
  std::vector<std::vector<Task>> processors;
  std::vector<Group> groups;
  // False if the choices of order or option were too many and are left out. The network then still
  // gives bounds, but its solutions are no schedules.
  bool is_complete = true;

  std::vector<Term> start;
  std::vector<Term> finish;
  // For each option, the atom that says it is used.
  std::vector<Atom> uses;
  // Variables come in this order: the makespan and other times, options, then guards. The guards
  // follow from the others.
  int time_count = 0;
  int first_guard = 0;

  // For each variable, whether it is a time and no flag. Empty unless slides are to be looked for.
  std::vector<bool> is_time;

  // Each variable's number in a proof, and the first rule number that is still free.
  std::vector<std::int64_t> proof_names;
  RuleId next_rule = 1;

  int VariableCount() const { return Count(lower) / 2; }
};

}  // namespace dagline::search
