#include "search/team/crew.hpp"

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

namespace dagline::search {
namespace {

constexpr double kSecondsBetweenReports = 0.05;
// Most problems are over before a thread could start.
constexpr std::int64_t kStepsBeforeThreads = 2 * Pace::kStepsPerMillisecond;

double EffortOf(std::int64_t work) {
  return static_cast<double>(work) / Pace::kStepsPerMillisecond;
}

}  // namespace

double Crew::Run(Work work, std::function<void()> report) {
  work_ = std::move(work);
  report_ = std::move(report);
  next_report_ = kSecondsBetweenReports;
  Pace pace([this](std::int64_t done) { return Coordinate(done); });
  TakeSeat(0, pace);
  JoinHelpers();
  if (failure_) std::rethrow_exception(failure_);
  return EffortOf(pace.work);
}

void Crew::TakeSeat(int thread, Pace& pace) noexcept {
  try {
    std::optional<ProofLog> log;
    if (means_.proof) {
      log.emplace([this](std::string_view text) {
        const std::scoped_lock lock(mutex_);
        means_.proof(text);
      });
    }
    work_({thread, means_.threads, log ? &*log : nullptr}, pace);
  } catch (const Stopped&) {
    board_.End();
  } catch (...) {
    const std::scoped_lock lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    board_.End();
  }
}

bool Crew::Coordinate(std::int64_t work) {
  const double seconds = stopwatch_.Seconds();
  if (board_.IsOver() || seconds >= means_.seconds ||
      EffortOf(work) >= means_.effort_in_milliseconds)
    return true;
  while (work >= kStepsBeforeThreads && Count(helpers_) + 1 < means_.threads) {
    helpers_.emplace_back([this, thread = Count(helpers_) + 1] {
      Pace pace([this](std::int64_t /*work*/) { return board_.IsOver(); });
      TakeSeat(thread, pace);
    });
  }
  if (report_ && seconds >= next_report_) {
    report_();
    // A slow listener gets fewer reports rather than most of the time.
    const double after = stopwatch_.Seconds();
    next_report_ = after + std::max(kSecondsBetweenReports, 5 * (after - seconds));
  }
  return false;
}

void Crew::JoinHelpers() {
  board_.End();
  for (std::thread& helper : helpers_) helper.join();
  helpers_.clear();
}

}  // namespace dagline::search
