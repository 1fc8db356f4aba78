#include "search/improvement/elite.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace dagline::search {
namespace {

constexpr double kFirstMembers = 4;
constexpr double kGrowthOfMembers = 1.5;
constexpr int kLastRound = 7;
constexpr int kWalksPerMember = 8;
// Of the distance between fresh members: how far apart members must be as a round begins.
constexpr double kFirstSpacing = 0.2;
constexpr double kLeastShareOfWay = 0.35;
constexpr double kMostShareOfWay = 0.55;
// A job on another processor counts like one that is so many places away.
constexpr int kDistanceOfOptions = 4;

}  // namespace

void Elite::Add(const Schedule& schedule) {
  Member member{{OrderBy(problem_, schedule.finish), schedule.plan.option},
                std::vector<int>(problem_.jobs.size()),
                schedule.makespan};
  std::vector<int> taken(problem_.preemptive.size());
  for (const int job : member.plan.order) {
    member.place[job] = taken[problem_.options[member.plan.option[job]].processor]++;
  }
  const auto is_better = [&](const Member& other) { return other.makespan < schedule.makespan; };
  members_.insert(std::partition_point(members_.begin(), members_.end(), is_better),
                  std::move(member));
}

void Elite::EndWalk(const Schedule& schedule) {
  Add(schedule);
  const int walks = kWalksPerMember * Capacity();
  if (++walks_in_round_ == Capacity()) first_spread_ = Spread();
  Thin(Capacity(), kFirstSpacing * first_spread_ * (1 - 1.0 * walks_in_round_ / walks));
  if (walks_in_round_ < walks) return;
  round_ = std::min(kLastRound, round_ + 1);
  walks_in_round_ = 0;
  Thin(1, 0);
}

int Elite::Capacity() const {
  return static_cast<int>(kFirstMembers * std::pow(kGrowthOfMembers, std::max(0, round_ - 1)));
}

// Drops the worse of the two closest members if they are within `spacing`, or else the worst, until
// `count` are left.
void Elite::Thin(int count, double spacing) {
  while (size() > count) members_.erase(members_.begin() + Dispensable(spacing));
}

int Elite::Dispensable(double spacing) const {
  int dropped = size() - 1;
  for (int worse = 1; worse < size(); ++worse) {
    for (int better = 0; better < worse; ++better) {
      const int distance = Distance(members_[better], members_[worse]);
      if (distance > spacing) continue;
      spacing = distance;
      dropped = worse;
    }
  }
  return dropped;
}

// The mean distance between two members.
double Elite::Spread() const {
  double sum = 0;
  for (int index = 1; index < size(); ++index) {
    sum += Distance(members_[index - 1], members_[index]);
  }
  return sum / (size() - 1);
}

int Elite::Distance(const Member& a, const Member& b) const {
  int distance = 0;
  for (int job = 0; job < Count(a.place); ++job) {
    distance += a.plan.option[job] == b.plan.option[job] ? std::abs(a.place[job] - b.place[job])
                                                         : kDistanceOfOptions;
  }
  pace_.work += Count(a.place) / 16;
  pace_.Poll();
  return distance;
}

// Swapping neighbours that the other plan has the other way round keeps every order on which the
// two agree, and so every edge.
std::optional<Plan> Elite::Relink() {
  if (walks_in_round_ < Capacity()) return std::nullopt;
  const int from = random_.Below(size());
  Plan plan = members_[from].plan;
  const Plan& goal = members_[(from + 1 + random_.Below(size() - 1)) % size()].plan;
  const int job_count = Count(plan.order);
  std::vector<int> rank(job_count);
  for (int at = 0; at < job_count; ++at) rank[goal.order[at]] = at;
  std::int64_t apart = 0;
  for (int at = 0; at < job_count; ++at) apart += std::abs(rank[plan.order[at]] - at);
  const double share = kLeastShareOfWay + (kMostShareOfWay - kLeastShareOfWay) * random_.Fraction();
  const auto enough = static_cast<std::int64_t>((1 - share) * static_cast<double>(apart));
  while (apart > enough) {
    const int at = random_.Below(job_count - 1);
    const int first = rank[plan.order[at]];
    const int second = rank[plan.order[at + 1]];
    ++pace_.work;
    pace_.Poll();
    if (first < second) continue;
    std::swap(plan.order[at], plan.order[at + 1]);
    apart -= (first > at ? 1 : -1) + (second <= at ? 1 : -1);
  }
  for (int job = 0; job < job_count; ++job) {
    if (random_.Fraction() < share) plan.option[job] = goal.option[job];
  }
  return plan;
}

}  // namespace dagline::search
