#pragma once

#include <optional>
#include <vector>

#include "search/problem/dispatch.hpp"
#include "search/support/pace.hpp"
#include "search/support/random.hpp"

namespace dagline::search {

// Good schedules that differ from each other. Better ones tend to lie between them, so walks start
// there: path relinking, as in TS/PR (Peng, Lü and Cheng 2015).
//
// It works in rounds. A round fills the elite by walks from fresh schedules, and then has walks
// start between its members, which may come ever closer to each other. Each round has more members
// than the last.
class Elite {
 public:
  Elite(const Problem& problem, Random& random, Pace& pace)
      : problem_(problem), random_(random), pace_(pace) {}

  // From 0. It stops rising at a round of about fifty members.
  int round() const { return round_; }
  int walks_in_round() const { return walks_in_round_; }

  // Takes a schedule from elsewhere.
  void Add(const Schedule& schedule);
  // Takes the best schedule of a walk.
  void EndWalk(const Schedule& schedule);
  // A plan about half way between two members, or nothing if the next walk is to start afresh.
  std::optional<Plan> Relink();

 private:
  struct Member {
    // In the order of the finishes.
    Plan plan;
    // Each job's place among those on its processor.
    std::vector<int> place;
    Time makespan;
  };

  int size() const { return Count(members_); }
  int Capacity() const;
  void Thin(int count, double spacing);
  double Spread() const;
  int Dispensable(double spacing) const;
  int Distance(const Member& a, const Member& b) const;

  const Problem& problem_;
  Random& random_;
  Pace& pace_;
  // The best first.
  std::vector<Member> members_;
  int round_ = 0;
  int walks_in_round_ = 0;
  double first_spread_ = 0;
};

}  // namespace dagline::search
