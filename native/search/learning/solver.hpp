#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "search/learning/analyzer.hpp"
#include "search/learning/brancher.hpp"
#include "search/problem/dispatch.hpp"
#include "search/propagation/nogood_store.hpp"
#include "search/propagation/propagator.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// A solver's place among several that work on one network.
struct Seat {
  int index = 0;
  int count = 1;
  ProofLog* proof = nullptr;
};

struct SharedNogood {
  Nogood nogood;
  int glue;
};

// Clause learning over the bounds of a network. All that it learns
// holds for every schedule that meets the atoms given to `Assume`.
class Solver {
 public:
  enum class Outcome : std::uint8_t {
    kSolved,
    // There is no schedule, or none in which the `trial` holds.
    kRefuted,
    kPaused
  };

  Solver(const Network& network, Pace& pace, Random& random, Seat seat = {});

  // Searches until the pace has counted up to `until`, for a schedule in which `trial` holds.
  Outcome Solve(std::int64_t until, Atom trial = kAlways);
  // After `kSolved`: the value of each variable before the guards.
  const std::vector<Time>& solution() const { return solution_; }

  // The atom is not logged: a proof must have it from its claim or from another thread.
  void Assume(Atom atom);
  // It may wait for the next restart.
  void Import(SharedNogood shared);
  std::vector<SharedNogood> TakeExports() { return std::exchange(exports_, {}); }
  void Follow(const Schedule& schedule) { brancher_.Follow(schedule); }
  // Steers the decisions toward these values, one for each variable.
  void Follow(std::vector<Time> values) { brancher_.Follow(std::move(values)); }

  // Decides on these variables first.
  void Focus(std::span<const int> variables) { brancher_.Focus(variables); }

  bool IsRefuted() const { return is_refuted_; }
  // Meaningless once the root is refuted.
  Time Lower(Term term) const { return trail_.RootLower(term.side) + term.offset; }
  // After `kPaused`: the bound under the decisions so far.
  Time CurrentUpper(Term term) const { return trail_.Upper(term); }

 private:
  void AddAndSettle(const SharedNogood& shared);
  void AddAtRoot(const Nogood& nogood, int glue);
  void SettleRoot(bool is_consistent);
  void Learn();
  bool Adopt(Lesson& lesson);
  bool LearnSlide(int since);
  void Backtrack(int level);
  bool WantsRestart() const;
  void Restart();
  void ShortenFavourites();
  void KeepSolution();

  const Network& network_;
  Pace& pace_;
  Seat seat_;
  Trail trail_;
  NogoodStore nogoods_;
  Propagator propagator_;
  Analyzer analyzer_;
  Brancher brancher_;

  bool is_refuted_ = false;
  Atom trial_ = kAlways;
  std::vector<Time> solution_;
  std::vector<SharedNogood> exports_;
  std::vector<SharedNogood> imports_;
  RuleId next_rule_;
  std::int64_t conflicts_ = 0;
  std::int64_t last_restart_ = 0;
  std::int64_t restarts_ = 0;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
  int nogood_capacity_;
};

}  // namespace dagline::search
