#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "search/bounds/head_sweep.hpp"
#include "search/proof/proof_log.hpp"
#include "search/support/random.hpp"

namespace dagline::search {

// Sweeps the heads again, and now and then finds a head exactly, as the least makespan of the job's
// nearest ancestors. It does that for jobs on the longest way through heads and tails, whose gains
// reach the makespan. Each sweep takes more jobs and larger windows than the last.
class WindowBound {
 public:
  // `tails` must be known to the `proof`, which must keep `rule` free.
  WindowBound(const Problem& problem, const std::vector<Time>& tails, ProofLog* proof, RuleId rule,
              Random& random, Pace& pace);

  // Works until the pace has counted up to `until`, and returns a bound on the makespan.
  Time Run(std::int64_t until);

 private:
  void BeginSweep();
  bool IsCritical(Time through);
  void SolveWindow(int job);
  Problem ProblemOf(std::span<const int> jobs);
  void Note(const Load& load);

  const Problem& problem_;
  const std::vector<Time>& tails_;
  ProofLog* proof_;
  RuleId rule_;
  Random& random_;
  Pace& pace_;
  double mean_wcet_;

  std::optional<HeadSweep> sweep_;
  std::vector<int> index_in_window_;
  // Of the jobs: how many get a window, and the length of the way through them that it takes.
  double fraction_;
  double threshold_ = 0;
  double window_size_;
  double window_steps_;
  Time bound_ = 0;
};

}  // namespace dagline::search
