#include "search/learning/brancher.hpp"

#include <algorithm>
#include <bit>

namespace dagline::search {
namespace {

constexpr int kRangeBits = 6;
constexpr unsigned kMaxRanges = 1U << 20;
constexpr double kDecay = 0.97;
// An order or an option says more than a bound on a time.
constexpr double kFlagReward = 2.5;
// A bound that cuts off less than a tenth of the domain is not worth a decision.
constexpr Time kThinnestCut = 10;
// Far below the reward for one conflict.
constexpr double kFaint = 1e-3;

}  // namespace

Brancher::Brancher(const Network& network, const Trail& trail, Random& random)
    : network_(network), trail_(trail), target_(network.VariableCount()) {
  // In a random order, fixing one time moves few others.
  for (int variable = 0; variable < network.VariableCount(); ++variable) {
    heap_.Grow(random.Fraction() * 1e-6);
    if (variable != kMakespan && variable < network.first_guard) heap_.Insert(variable);
  }
}

void Brancher::Follow(const Schedule& schedule) {
  std::fill(target_.begin(), target_.end(), 0);
  const auto aim = [this](Term term, Time time) {
    Time& target = target_[VariableOf(term.side)];
    target = std::max(target, time - term.offset);
  };
  for (int job = 0; job < Count(network_.start); ++job)
    aim(network_.finish[job], schedule.finish[job]);
  for (int job = 0; job < Count(network_.start); ++job) {
    const Term start = network_.start[job];
    if (target_[VariableOf(start.side)] == 0) aim(start, schedule.start[job]);
  }
  for (const int option : schedule.plan.option) {
    if (!IsAlways(network_.uses[option])) aim({network_.uses[option].side()}, 1);
  }
  for (const auto& [from, to, lag, guard, rule] : network_.differences) {
    const bool is_met = target_[VariableOf(from)] + lag <= target_[VariableOf(to)];
    if (is_met && guard.side() >= SideOf(network_.first_guard) && !IsNegated(guard.side()))
      aim({guard.side()}, 1);
  }
}

void Brancher::Focus(std::span<const int> variables) {
  heap_.Decay(kFaint * kFaint);
  for (const int variable : variables) heap_.Bump(variable, kFaint);
}

// Not before the first conflict: many small problems have none.
void Brancher::CutRanges() {
  const int affordable = static_cast<int>(std::bit_width(kMaxRanges / trail_.SideCount()));
  buckets_.Cut(trail_, std::min(kRangeBits, affordable));
  ranges_.resize(buckets_.size());
  heap_.Grow(0, buckets_.size());
}

void Brancher::Reward(std::span<const Atom> atoms) {
  if (conflicts_++ == 0) CutRanges();
  for (const Atom seen : atoms) {
    const int variable = VariableOf(seen.side());
    if (variable == kMakespan) continue;
    const int index = buckets_.Of(IsNegated(seen.side()) ? !seen : seen);
    if (std::exchange(ranges_[index].rewarded_at, conflicts_) == conflicts_) continue;
    ranges_[index].atom = seen;
    heap_.Bump(network_.VariableCount() + index, variable < network_.time_count ? 1 : kFlagReward);
    heap_.Insert(network_.VariableCount() + index);
  }
  heap_.Decay(kDecay);
}

std::optional<Atom> Brancher::Decide() {
  for (; !heap_.empty(); heap_.Pop()) {
    const int item = heap_.Top();
    const int range = item - network_.VariableCount();
    if (const auto atom = range < 0 ? Fix(item) : Split(ranges_[range].atom)) return atom;
    settled_.emplace_back(item, trail_.level());
  }
  return std::nullopt;
}

std::optional<Atom> Brancher::Split(Atom atom) const {
  const Time below = atom.value() - trail_.Lower(atom.side());
  const Time above = trail_.Upper(atom.side()) - atom.value() + 1;
  if (kThinnestCut * std::min(below, above) < below + above) return std::nullopt;
  const Time target = target_[VariableOf(atom.side())];
  const bool is_met = (IsNegated(atom.side()) ? -target : target) >= atom.value();
  return is_following_ && is_met ? atom : !atom;
}

std::optional<Atom> Brancher::Fix(int variable) const {
  const Term term{SideOf(variable)};
  const Time lower = trail_.Lower(term);
  const Time upper = trail_.Upper(term);
  if (lower == upper) return std::nullopt;
  const Time target = std::clamp(target_[variable], lower, upper);
  return target < upper ? term.AtMost(target) : term.AtLeast(target);
}

void Brancher::Rewind() {
  for (; !settled_.empty() && settled_.back().second > trail_.level(); settled_.pop_back()) {
    heap_.Insert(settled_.back().first);
  }
}

}  // namespace dagline::search
