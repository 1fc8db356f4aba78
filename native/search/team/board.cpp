#include "search/team/board.hpp"

#include <algorithm>
#include <utility>

namespace dagline::search {
namespace {

// A thread that is busy elsewhere must not let its inbox eat the memory.
constexpr std::size_t kMaxInbox = 20'000;

}  // namespace

Board::Board(const Request& request, Time lower_bound)
    : minimizes_(request.minimizes),
      limit_(request.limit),
      lower_bound_(lower_bound),
      inboxes_(request.threads) {}

void Board::PostSchedule(Schedule schedule) {
  const std::scoped_lock lock(mutex_);
  if (!schedule.meets_deadlines || schedule.makespan > limit_) return;
  limit_ = schedule.makespan - 1;
  best_ = std::make_shared<const Schedule>(std::move(schedule));
  if (!minimizes_ || lower_bound_ > limit_) End();
}

std::shared_ptr<const Schedule> Board::best() const {
  const std::scoped_lock lock(mutex_);
  return best_;
}

void Board::PostLowerBound(Time bound) {
  const std::scoped_lock lock(mutex_);
  lower_bound_ = std::max<Time>(lower_bound_, std::min(bound, limit_ + 1));
  if (lower_bound_ > limit_) End();
}

std::vector<SharedNogood> Board::Trade(int thread, const std::vector<SharedNogood>& nogoods) {
  const std::scoped_lock lock(mutex_);
  for (int other = 0; other < Count(inboxes_); ++other) {
    auto& inbox = inboxes_[other];
    if (other != thread && inbox.size() < kMaxInbox)
      inbox.insert(inbox.end(), nogoods.begin(), nogoods.end());
  }
  return std::exchange(inboxes_[thread], {});
}

}  // namespace dagline::search
