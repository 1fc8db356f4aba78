#include "search/network_search.hpp"

#include <chrono>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "search/team/board.hpp"

namespace dagline::search {
namespace {

// Solvers that differ in their seeds, and trade their best nogoods.
class Portfolio {
 public:
  Portfolio(const Network& network, const NetworkRequest& request)
      : network_(network), request_(request), board_(BoardRequest(request.threads), 0) {}
  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;
  ~Portfolio() { JoinHelpers(); }

  NetworkFinding Finish() {
    Pace pace([this](std::int64_t work) { return Coordinate(work); });
    Work(0, pace);
    JoinHelpers();
    if (failure_) std::rethrow_exception(failure_);
    finding_.effort_in_milliseconds = EffortOf(pace.work);
    return std::move(finding_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr double kSecondsBetweenPulses = 0.05;
  static constexpr double kEffortBeforeThreads = 5;
  static constexpr std::int64_t kTurn = 5 * Pace::kStepsPerMillisecond;

  static Request BoardRequest(int threads) {
    Request request;
    request.threads = threads;
    return request;
  }

  static double EffortOf(std::int64_t work) {
    return static_cast<double>(work) / Pace::kStepsPerMillisecond;
  }

  void Work(int thread, Pace& pace) noexcept {
    try {
      Solve(thread, pace);
    } catch (const Stopped&) {
      board_.End();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
    board_.End();
  }

  void Solve(int thread, Pace& pace) {
    std::optional<ProofLog> log;
    if (request_.proof) log.emplace(request_.proof);
    Random random(Random(request_.seed).Next() + thread);
    Solver solver(network_, pace, random, {thread, request_.threads, log ? &*log : nullptr});
    solver.Follow(request_.targets);
    while (true) {
      const Solver::Outcome outcome = solver.Solve(pace.work + kTurn);
      if (log) log->Flush();
      if (outcome != Solver::Outcome::kPaused) return Conclude(outcome, solver);
      if (request_.threads == 1) continue;
      for (const SharedNogood& shared : board_.Trade(thread, solver.TakeExports())) {
        solver.Import(shared);
      }
    }
  }

  void Conclude(Solver::Outcome outcome, const Solver& solver) {
    const std::scoped_lock lock(mutex_);
    finding_ = {outcome, solver.solution()};
  }

  bool Coordinate(std::int64_t work) {
    const double seconds = std::chrono::duration<double>(Clock::now() - begun_).count();
    const double effort = EffortOf(work);
    if (board_.IsOver() || seconds >= request_.seconds || effort >= request_.effort_in_milliseconds)
      return true;
    while (effort >= kEffortBeforeThreads && Count(helpers_) + 1 < request_.threads) {
      helpers_.emplace_back([this, thread = Count(helpers_) + 1] {
        Pace pace([this](std::int64_t /*work*/) { return board_.IsOver(); });
        Work(thread, pace);
      });
    }
    if (request_.on_pulse && seconds >= next_pulse_) {
      request_.on_pulse();
      next_pulse_ = seconds + kSecondsBetweenPulses;
    }
    return false;
  }

  void JoinHelpers() {
    board_.End();
    for (std::thread& helper : helpers_) helper.join();
    helpers_.clear();
  }

  const Network& network_;
  const NetworkRequest& request_;
  Clock::time_point begun_ = Clock::now();
  Board board_;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::exception_ptr failure_;
  NetworkFinding finding_;
  double next_pulse_ = kSecondsBetweenPulses;
};

}  // namespace

NetworkFinding SearchNetwork(const Network& network, const NetworkRequest& request) {
  return Portfolio(network, request).Finish();
}

}  // namespace dagline::search
