#include "search/propagation/slide.hpp"

#include <algorithm>
#include <utility>

namespace dagline::search {

std::vector<std::int64_t> Slide::Statement(const Network& network) const {
  std::vector<std::int64_t> numbers{nogood.rule, distance};
  for (const std::vector<Atom>* atoms : {&nogood.atoms, &moving}) {
    numbers.push_back(Count(*atoms));
    for (const Atom atom : *atoms) {
      numbers.push_back(2 * network.proof_names[VariableOf(atom.side())] +
                        (IsNegated(atom.side()) ? 1 : 0));
      numbers.push_back(atom.value());
    }
  }
  for (const Step& step : steps) {
    numbers.push_back(step.subject);
    if (step.kind == Step::Kind::kWindow) numbers.insert(numbers.end(), {step.from, step.to});
  }
  return numbers;
}

SlideFinder::SlideFinder(const Network& network, const Trail& trail, int since, Explain explain)
    : network_(network), trail_(trail), since_(since), explain_(std::move(explain)) {}

std::optional<Slide> SlideFinder::Find() {
  const Side seed = trail_[trail_.size() - 1].side;
  is_downward_ = IsNegated(seed);
  if (!IsAlong(seed) || !IsMoving(seed)) return std::nullopt;
  AddMoving(seed);
  while (!open_.empty()) {
    const Atom atom = open_.back();
    open_.pop_back();
    Require(atom);
  }

  Slide slide{{}, Reach(), moving_, {}};
  // The last to be found is the most likely to lie on the cycle, and not just behind it.
  const Atom end{moving_.back().side(), moving_.back().value() + slide.distance + 1};
  if (trail_.Holds(end)) return std::nullopt;
  slide.nogood.atoms = Premises(slide.distance, Opposite(end.side()));
  if (slide.nogood.atoms.empty()) return std::nullopt;
  slide.nogood.atoms.insert(slide.nogood.atoms.begin(), !end);
  for (const auto& [position, explanation] : explained_) slide.steps.push_back(explanation.second);
  return slide;
}

// Whether the side is a time that a slide would raise.
bool SlideFinder::IsAlong(Side side) const {
  return network_.is_time[VariableOf(side)] && IsNegated(side) == is_downward_;
}

bool SlideFinder::IsMoving(Side side) const {
  const Time halfway = trail_.LowerBefore({side}, (since_ + trail_.size()) / 2);
  return trail_.LowerBefore({side}, since_) < halfway && halfway < trail_.Lower(side);
}

void SlideFinder::AddMoving(Side side) {
  if (std::any_of(moving_.begin(), moving_.end(),
                  [side](Atom atom) { return atom.side() == side; }))
    return;
  moving_.emplace_back(side, trail_.LowerBefore({side}, since_));
  open_.emplace_back(side, moving_.back().value() + 1);
}

void SlideFinder::Require(Atom atom) {
  const Side side = atom.side();
  if (IsAlong(side) && !trail_.HeldBefore(atom, since_)) {
    const int position = trail_.PositionOf(atom);
    const Cause::Kind kind = trail_[position].cause.kind;
    // A nogood is about certain times, and does not slide.
    if (kind == Cause::Kind::kArc || kind == Cause::Kind::kEdgeFinding) {
      auto& [value, step] = explained_.try_emplace(position, -kNever, Step{}).first->second;
      if (value < atom.value()) step = explain_(position, {side, value = atom.value()}, open_);
      return;
    }
  } else if (IsAlong(side) && IsMoving(side)) {
    return AddMoving(side);
  }
  Time& value = standing_.try_emplace(side, -kNever).first->second;
  value = std::max(value, atom.value());
}

// It stops short of the opposite bounds, and leaves that conflict to ordinary propagation.
Time SlideFinder::Reach() const {
  Time reach = kNever;
  for (const Atom atom : moving_)
    reach = std::min(reach, trail_.Upper(atom.side()) - atom.value() - 1);
  for (const auto& [side, value] : standing_) {
    if (IsAlong(side) && value > -kNever) reach = std::min(reach, trail_.Lower(side) - value);
  }
  return reach;
}

// The latest comes first, since the nogood will watch it.
std::vector<Atom> SlideFinder::Premises(Time distance, Side left_out) const {
  std::map<Side, Time> bounds;
  for (const auto& [side, value] : standing_)
    bounds[side] = IsAlong(side) ? value + distance : value;
  for (const Atom atom : moving_) {
    Time& value = bounds.try_emplace(atom.side(), -kNever).first->second;
    value = std::max(value, atom.value());
  }
  std::vector<Atom> atoms;
  for (const auto& [side, value] : bounds) {
    if (side != left_out && !trail_.HoldsAtRoot({side, value})) atoms.emplace_back(side, value);
  }
  const auto latest = std::max_element(atoms.begin(), atoms.end(), [this](Atom a, Atom b) {
    return trail_.PositionOf(a) < trail_.PositionOf(b);
  });
  if (latest != atoms.end()) std::iter_swap(atoms.begin(), latest);
  return atoms;
}

}  // namespace dagline::search
