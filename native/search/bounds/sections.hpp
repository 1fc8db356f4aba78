#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/improvement/descent.hpp"
#include "search/proof/subproof.hpp"

namespace dagline::search {

// The stretches of the topological order that end in a job where every path meets, or at the end of
// the DAG. Each but the first begins with the job that ended the one before.
std::vector<std::span<const int>> CutIntoSections(const Problem& problem);

// Solves sections as problems of their own. No two run at the same time, so their makespans add up.
// Releases and deadlines are left out, which keeps that sum a lower bound.
class Sections {
 public:
  // In a `proof`, each section's bound is a rule. They are numbered from `first_rule`.
  Sections(const Problem& whole, const std::vector<std::span<const int>>& sections, ProofLog* proof,
           RuleId first_rule);

  bool AreSolved() const { return solved_count_ == Count(sections_); }
  // Works on the next unsolved section, and puts what it finds into the plan for the whole.
  // True if that section is now solved.
  bool ImproveNext(Plan& plan, Random& random, Pace& pace);
  // The sum of their bounds, which the proof then has too.
  Time AddUp();

 private:
  static constexpr Time kUnbounded = -1;

  struct Section {
    std::span<const int> jobs;
    RuleId rule;
    Time lower_bound = kUnbounded;
    bool is_solved = false;
    // Doubles with every attempt.
    std::int64_t budget = 4 * Pace::kStepsPerMillisecond;
  };

  Problem ProblemOf(std::span<const int> jobs) const;
  Descent Solve(Section& section, const TwoWayProblem& part, Plan plan, Random& random, Pace& pace);
  void LogBound(const Section& section, Time bound, Subproof& steps);

  const Problem& whole_;
  ProofLog* proof_;
  // Each job's place in the topological order.
  std::vector<int> rank_;
  std::vector<Section> sections_;
  int next_ = 0;
  int solved_count_ = 0;
};

}  // namespace dagline::search
