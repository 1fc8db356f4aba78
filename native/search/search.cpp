#include "search/search.hpp"

#include <chrono>
#include <exception>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <vector>

#include "search/team/worker.hpp"

namespace dagline::search {
namespace {

constexpr double kSecondsBetweenReports = 0.05;
// Most problems are over before a thread could start.
constexpr std::int64_t kStepsBeforeThreads = 2 * Pace::kStepsPerMillisecond;

class Run {
 public:
  Run(const Problem& problem, const Request& request)
      : problem_(problem), request_(request), team_(problem, request) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() { JoinHelpers(); }

  Finding Finish() {
    board_.PostSchedule(Dispatch(problem_, request_.hint));
    if (!board_.IsOver()) {
      Work(0, [this](std::int64_t work) { return Coordinate(work); });
      JoinHelpers();
      if (failure_) std::rethrow_exception(failure_);
      team_.slabs.Conclude();
    }
    reported_ = nullptr;
    return News();
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::optional<ProofLog> OpenLog() {
    if (!request_.proof) return std::nullopt;
    return ProofLog([this](std::string_view text) {
      const std::scoped_lock lock(mutex_);
      request_.proof(text);
    });
  }

  void Work(int thread, std::function<bool(std::int64_t)> should_stop) noexcept {
    try {
      auto log = OpenLog();
      Pace pace(std::move(should_stop));
      const Seat seat{thread, request_.threads, log ? &*log : nullptr};
      Worker(problem_, request_, team_, seat, pace).Run();
    } catch (const Stopped&) {
      board_.End();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      board_.End();
    }
  }

  // The calling thread works like any other, and in between watches the clock and reports.
  bool Coordinate(std::int64_t work) {
    const double seconds = std::chrono::duration<double>(Clock::now() - begun_).count();
    const double effort = static_cast<double>(work) / Pace::kStepsPerMillisecond;
    if (board_.IsOver() || seconds >= request_.seconds ||
        effort >= request_.effort_in_milliseconds) {
      return true;
    }
    while (work >= kStepsBeforeThreads && Count(helpers_) + 1 < request_.threads) {
      helpers_.emplace_back([this, thread = Count(helpers_) + 1] {
        Work(thread, [this](std::int64_t /*work*/) { return board_.IsOver(); });
      });
    }
    if (request_.on_progress && seconds >= next_report_) {
      request_.on_progress(News());
      // A slow listener gets fewer reports rather than most of the time.
      const double after = std::chrono::duration<double>(Clock::now() - begun_).count();
      next_report_ = after + std::max(kSecondsBetweenReports, 5 * (after - seconds));
    }
    return false;
  }

  Finding News() {
    Finding finding{board_.lower_bound(), std::nullopt};
    if (auto best = board_.best(); best != reported_) {
      finding.plan = best->plan;
      reported_ = std::move(best);
    }
    return finding;
  }

  void JoinHelpers() {
    board_.End();
    for (std::thread& helper : helpers_) helper.join();
    helpers_.clear();
  }

  const Problem& problem_;
  const Request& request_;
  Clock::time_point begun_ = Clock::now();
  Team team_;
  Board& board_ = team_.board;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::exception_ptr failure_;
  std::shared_ptr<const Schedule> reported_;
  double next_report_ = kSecondsBetweenReports;
};

}  // namespace

Finding Search(const Problem& problem, const Request& request) {
  if (!IsWellFormed(problem, request.hint)) throw std::invalid_argument("the hint is no plan");
  if (request.threads < 1) throw std::invalid_argument("there must be a thread");
  return Run(problem, request).Finish();
}

}  // namespace dagline::search
