#pragma once

#include <cstdint>
#include <mutex>
#include <optional>

#include "search/improvement/local_search.hpp"
#include "search/improvement/slabs.hpp"
#include "search/support/stopwatch.hpp"
#include "search/team/board.hpp"

namespace dagline::search {

// Improves a long schedule in rounds. Each round cuts it into slabs at new places, and every thread
// that calls takes the next slab. A round anneals, or solves window after window, with more effort
// than the last of its kind.
class SlabRounds {
 public:
  static bool Suits(const Problem& problem);

  SlabRounds(const Problem& problem, const Request& request, Board& board);

  // Improves one slab. False if the other threads hold all that this round has left.
  bool ImproveNext(Random& random, Pace& pace);
  // Posts what an unfinished round has gained. No thread may be at work.
  void Conclude();

 private:
  struct Recipe {
    int slab_size;
    // For annealing; 0 for windows.
    int round_trips = 0;
    // In mean WCETs.
    double heat = 0;
    double window_milliseconds = 0;
  };

  double SecondsToAnneal() const;
  double SecondsForNextSlab() const;
  Recipe NextRecipe();
  void BeginRound(Random& random, Pace& pace);
  void EndRound();

  const Problem& problem_;
  const Request& request_;
  Board& board_;
  const Stopwatch stopwatch_;

  std::mutex mutex_;
  // The problem with its deadlines as tails, if it has any.
  std::optional<Problem> view_;
  // The last round's result, which may miss the limit and so be unknown to the board.
  std::optional<Plan> plan_;
  std::optional<Slabs> slabs_;
  Recipe recipe_{};
  int taken_ = 0;
  int finished_ = 0;
  double mean_wcet_ = 0;
  double round_begun_ = 0;

  // For the next rounds.
  int round_trips_ = 48;
  double heat_ = 2;
  std::int64_t steps_until_annealing_ = 0;
  double seconds_of_last_annealing_ = 0;
  int window_rounds_ = 0;
  double window_size_ = 100;
};

}  // namespace dagline::search
