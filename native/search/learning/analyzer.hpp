#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "search/propagation/propagator.hpp"

namespace dagline::search {

// What a conflict teaches.
struct Lesson {
  // Empty if the root itself is contradictory. The first atom is the only one of its level, and
  // the second is of the next highest.
  Nogood nogood;
  int backjump_level = 0;
  // The number of decision levels among the atoms.
  int glue = 0;
  // Every atom and nogood that took part.
  std::vector<Atom> involved;
  std::vector<int> used_nogoods;
  // From the atoms to a contradiction; only when a proof is wanted.
  std::vector<Step> steps;
};

// First-UIP conflict analysis on bounds. It asks each reason only for the bound that the conflict
// needs, which may be far weaker than the one that was propagated.
class Analyzer {
 public:
  Analyzer(const Trail& trail, Propagator& propagator, bool records_steps);

  Lesson& Analyze(const Conflict& conflict);
  // Goes on past every implication point. Of the lesson it gives only the nogood and the steps.
  Lesson& TraceToDecisions(const Conflict& conflict);

 private:
  static constexpr Time kUnmarked = -kNever;

  // What is known about one change on the trail, during one analysis.
  struct Mark {
    // The conflict needs the bound to be this high.
    Time needed = kUnmarked;
    // The nogood's atoms are known to imply this much of the bound, and to fail to imply that much.
    Time implied = kUnmarked;
    Time not_implied = kNever;
  };

  void BeginLesson();
  void Require(Atom atom);
  void RequireReasons(int position);
  Step Explain(int position, Time value);
  void DropRedundantAtoms();
  bool IsImplied(int position, Time value, int depth);
  void RateNogood();
  void FinishLesson(const Conflict& conflict);

  const Trail& trail_;
  Propagator& propagator_;
  bool records_steps_;
  Lesson lesson_;

  int conflict_level_ = 0;
  int open_at_conflict_level_ = 0;
  std::vector<Mark> marks_;
  std::vector<int> marked_;
  // For each side, the change behind its strongest atom in the nogood, or `Trail::kRoot`.
  std::vector<int> kept_of_side_;
  std::vector<Side> kept_sides_;
  int implication_point_ = 0;
  std::vector<char> has_level_;
  std::vector<Atom> reasons_;
  std::vector<std::pair<int, Step>> steps_;
};

}  // namespace dagline::search
