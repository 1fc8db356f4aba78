#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace dagline::search {

// Thrown through a worker's stack when the search is over, wherever the worker happens to be.
struct Stopped {};

// Counts one thread's work in steps. Budgets are in steps rather than seconds, so on one thread the
// clock decides only when a run ends and never which way it goes.
class Pace {
 public:
  // Roughly, on a current desktop core.
  static constexpr std::int64_t kStepsPerMillisecond = 50'000;

  explicit Pace(std::function<bool(std::int64_t)> should_stop)
      : should_stop_(std::move(should_stop)) {}

  void Poll() {
    if (work < next_poll_) return;
    next_poll_ = work + kStepsPerMillisecond / 4;
    if (should_stop_(work)) throw Stopped{};
  }

  std::int64_t work = 0;

 private:
  std::function<bool(std::int64_t)> should_stop_;
  std::int64_t next_poll_ = kStepsPerMillisecond;
};

}  // namespace dagline::search
