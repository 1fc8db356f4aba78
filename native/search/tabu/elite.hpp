#pragma once

#include <vector>

#include "search/problem/dispatch.hpp"
#include "search/support/pace.hpp"
#include "search/support/random.hpp"

namespace dagline::search {

// Good schedules that differ from each other. Better ones tend to lie between them, so walks start
// there: path relinking, as in TS/PR (Peng, Lü and Cheng 2015).
class Elite {
 public:
  Elite(const Problem& problem, Random& random, Pace& pace)
      : problem_(problem), random_(random), pace_(pace) {}

  int size() const { return Count(members_); }
  void Add(const Schedule& schedule);
  // Drops the worse of the two closest members if they are within `spacing`, or else the worst,
  // until `count` are left.
  void Thin(int count, double spacing);
  // The mean distance between two members.
  double Spread() const;
  // A plan about half way between two members.
  Plan Relink();

 private:
  struct Member {
    // In the order of the starts.
    Plan plan;
    // Each job's place among those on its processor.
    std::vector<int> place;
    Time makespan;
  };

  int Dispensable(double spacing) const;
  int Distance(const Member& a, const Member& b) const;

  const Problem& problem_;
  Random& random_;
  Pace& pace_;
  // The best first.
  std::vector<Member> members_;
};

}  // namespace dagline::search
