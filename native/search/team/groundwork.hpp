#pragma once

#include <atomic>
#include <span>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/support/pace.hpp"
#include "search/team/board.hpp"

namespace dagline::search {

// What the exact techniques of all threads build on: the network, with the strongest root bounds
// that are worth their cost. One thread lays it while the others already improve the schedule.
class Groundwork {
 public:
  explicit Groundwork(const Problem& problem);

  void Lay(Board& board, ProofLog* proof, Pace& pace);
  bool IsLaid() const { return is_laid_; }

  // Only once it is laid.
  const Network& network() const { return network_; }
  // Rules that a proof keeps free: one for windows, and one for each section.
  RuleId window_rule() const { return window_rule_; }
  RuleId first_section_rule() const { return window_rule_ + 1; }
  // The raised tails, if they or the heads are above the paths.
  const std::vector<Time>& tails() const { return tails_; }
  // How much of the bound comes from raising, from 0 to 1.
  double raised_part() const { return raised_part_; }

  const std::vector<std::span<const int>>& sections() const { return sections_; }

 private:
  Time RaiseBounds(ProofLog* proof, Pace& pace);

  const Problem& problem_;
  std::vector<std::span<const int>> sections_;
  Network network_;
  RuleId window_rule_ = 0;
  std::vector<Time> tails_;
  double raised_part_ = 0;
  std::atomic<bool> is_laid_ = false;
};

}  // namespace dagline::search
