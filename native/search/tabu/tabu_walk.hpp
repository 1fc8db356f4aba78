#pragma once

#include <cstdint>
#include <vector>

#include "search/support/random.hpp"
#include "search/tabu/sequencing.hpp"
#include "search/tabu/tabu_list.hpp"

namespace dagline::search {

// Moves one job of a longest path at a time, always by the most promising move that undoes no
// recent one. Within a processor the moves are those of N7 (Zhang, Li, Guan and Rao 2007), and
// between processors those of Mastrolilli and Gambardella (2000).
class TabuWalk {
 public:
  enum class Options : std::uint8_t { kFree, kKept };

  TabuWalk(const Problem& problem, Random& random, Pace& pace);

  void Start(const Plan& plan, Options options = Options::kFree);
  // False if no job of the path can move.
  bool Step();

  const Sequencing& current() const { return current_; }
  // Since the start.
  const Plan& best() const { return best_; }
  Time best_makespan() const { return best_makespan_; }
  std::int64_t moves_in_vain() const { return moves_in_vain_; }

 private:
  using Move = Sequencing::Move;

  // The best of the moves seen so far, drawn evenly among equals.
  struct Choice {
    Move move{};
    Time estimate = kNever;
    int equals = 0;
  };

  bool MayChangeOption(int job) const {
    return options_ == Options::kFree && !problem_.IsPinned(job);
  }
  void TracePath();
  void WeighShifts(int direction, int anchor, int length);
  void WeighOptions(int job);
  void WeighInsertion(int job, int option, Time head, Time tail);
  void Weigh(const Move& move, Time estimate);
  bool IsTabu(const Move& move) const;
  int Tenure(double mean);
  void ForbidUndoing(const Move& move);
  template <class Visit>
  bool AnyReversedPair(const Move& move, const Visit& visit) const;

  const Problem& problem_;
  Random& random_;
  Pace& pace_;
  Sequencing current_;
  TabuList tabu_;
  Options options_ = Options::kFree;
  // A longest path, from its end to its beginning.
  std::vector<int> path_;
  Choice allowed_;
  Choice forbidden_;
  Plan best_;
  Time best_makespan_ = kNever;
  std::int64_t moves_in_vain_ = 0;
};

}  // namespace dagline::search
