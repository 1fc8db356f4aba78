#pragma once

#include <chrono>

namespace dagline::search {

// Runs from when it is made.
class Stopwatch {
 public:
  double Seconds() const { return std::chrono::duration<double>(Clock::now() - begun_).count(); }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point begun_ = Clock::now();
};

}  // namespace dagline::search
