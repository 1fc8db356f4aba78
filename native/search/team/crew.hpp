#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "search/support/stopwatch.hpp"
#include "search/team/board.hpp"
#include "search/team/means.hpp"

namespace dagline::search {

// The threads of one search. The calling thread works like any other, and in between watches the
// clock, starts the others and reports. The time counts from when the crew is made.
class Crew {
 public:
  // Returns when the search is over, or throws `Stopped`.
  using Work = std::function<void(Seat, Pace&)>;

  Crew(const Means& means, Board& board) : means_(means), board_(board) {}
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew() { JoinHelpers(); }

  // Gives the calling thread's effort in milliseconds. What any thread throws passes through.
  // `report` may be empty, and is called some twenty times a second.
  double Run(Work work, std::function<void()> report);

 private:
  void TakeSeat(int thread, Pace& pace) noexcept;
  bool Coordinate(std::int64_t work);
  void JoinHelpers();

  const Means& means_;
  Board& board_;
  Stopwatch stopwatch_;
  Work work_;
  std::function<void()> report_;
  double next_report_ = 0;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::exception_ptr failure_;
};

}  // namespace dagline::search
