#include "search/search.hpp"

#include <functional>
#include <memory>
#include <stdexcept>
#include <utility>

#include "search/team/crew.hpp"
#include "search/team/worker.hpp"

namespace dagline::search {
namespace {

// What the board knows, with its schedule only if that is not the one `reported` before.
Finding NewsOn(const Board& board, std::shared_ptr<const Schedule>& reported) {
  Finding finding{board.lower_bound(), std::nullopt};
  if (auto best = board.best(); best != reported) {
    finding.plan = best->plan;
    reported = std::move(best);
  }
  return finding;
}

}  // namespace

Finding Search(const Problem& problem, const Request& request) {
  if (!IsWellFormed(problem, request.hint)) throw std::invalid_argument("the hint is no plan");
  if (request.threads < 1) throw std::invalid_argument("there must be a thread");
  Team team(problem, request);
  Crew crew(request, team.board);
  std::shared_ptr<const Schedule> reported;
  team.board.PostSchedule(Dispatch(problem, request.hint));
  if (!team.board.IsOver()) {
    crew.Run([&](Seat seat, Pace& pace) { Worker(problem, request, team, seat, pace).Run(); },
             [&] {
               if (request.on_progress) request.on_progress(NewsOn(team.board, reported));
             });
    team.slabs.Conclude();
  }
  reported = nullptr;
  return NewsOn(team.board, reported);
}

}  // namespace dagline::search
