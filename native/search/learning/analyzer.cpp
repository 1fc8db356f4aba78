#include "search/learning/analyzer.hpp"

#include <algorithm>

namespace dagline::search {
namespace {

constexpr int kMaxDepth = 10;

}  // namespace

Analyzer::Analyzer(const Trail& trail, Propagator& propagator, bool records_steps)
    : trail_(trail),
      propagator_(propagator),
      records_steps_(records_steps),
      kept_of_side_(trail.SideCount(), Trail::kRoot) {}

Lesson& Analyzer::Analyze(const Conflict& conflict) {
  BeginLesson();
  // Weakened atoms may all date from below the current level.
  int position = Trail::kRoot;
  for (const Atom atom : conflict.atoms) {
    if (!trail_.HoldsAtRoot(atom)) position = std::max(position, trail_.PositionOf(atom));
  }
  if (position == Trail::kRoot) {
    lesson_.steps = conflict.steps;
    return lesson_;
  }
  conflict_level_ = trail_[position].level;
  for (const Atom atom : conflict.atoms) Require(atom);

  for (;; --position) {
    if (marks_[position].needed == kUnmarked) continue;
    if (--open_at_conflict_level_ == 0) break;
    RequireReasons(position);
  }
  implication_point_ = position;
  DropRedundantAtoms();
  RateNogood();
  FinishLesson(conflict);
  return lesson_;
}

Lesson& Analyzer::TraceToDecisions(const Conflict& conflict) {
  BeginLesson();
  for (const Atom atom : conflict.atoms) Require(atom);
  for (int position = trail_.size() - 1; position >= 0; --position) {
    if (marks_[position].needed == kUnmarked) continue;
    if (trail_[position].cause.kind == Cause::Kind::kDecision) {
      lesson_.nogood.atoms.emplace_back(trail_[position].side, marks_[position].needed);
    } else {
      RequireReasons(position);
    }
  }
  FinishLesson(conflict);
  return lesson_;
}

void Analyzer::BeginLesson() {
  lesson_.nogood.atoms.clear();
  lesson_.involved.clear();
  lesson_.used_nogoods.clear();
  steps_.clear();
  open_at_conflict_level_ = 0;
  if (Count(marks_) < trail_.size()) marks_.resize(trail_.size());
}

void Analyzer::Require(Atom atom) {
  if (trail_.HoldsAtRoot(atom)) return;
  const int position = trail_.PositionOf(atom);
  Mark& mark = marks_[position];
  if (mark.needed == kUnmarked) {
    marked_.push_back(position);
    int& kept = kept_of_side_[atom.side()];
    if (trail_[position].level == conflict_level_) {
      ++open_at_conflict_level_;
    } else {
      if (kept == Trail::kRoot) kept_sides_.push_back(atom.side());
      kept = std::max(kept, position);
    }
  }
  mark.needed = std::max(mark.needed, atom.value());
}

void Analyzer::RequireReasons(int position) {
  const Cause cause = trail_[position].cause;
  if (cause.kind == Cause::Kind::kNogood) lesson_.used_nogoods.push_back(cause.index);
  reasons_.clear();
  const Step step = Explain(position, marks_[position].needed);
  if (records_steps_) steps_.emplace_back(position, step);
  for (const Atom atom : reasons_) Require(atom);
}

Step Analyzer::Explain(int position, Time value) {
  const Trail::Change& change = trail_[position];
  return propagator_.Explain(change.cause, {change.side, value}, position, reasons_);
}

// Recursive minimisation (Sörensson and Biere 2009), where a stronger bound also implies a weaker.
void Analyzer::DropRedundantAtoms() {
  for (const int position : marked_) {
    lesson_.involved.emplace_back(trail_[position].side, marks_[position].needed);
  }
  has_level_.assign(conflict_level_ + 1, 0);
  for (const Side side : kept_sides_) has_level_[trail_[kept_of_side_[side]].level] = 1;
  const Side asserted = trail_[implication_point_].side;
  auto& atoms = lesson_.nogood.atoms;
  atoms.emplace_back(asserted, marks_[implication_point_].needed);
  reasons_.clear();
  for (const Side side : kept_sides_) {
    const int position = kept_of_side_[side];
    const Time value = marks_[position].needed;
    if (side != asserted && !IsImplied(position, value, 0)) atoms.emplace_back(side, value);
  }
}

// An atom may lean only on atoms that came before it on the trail, so no two excuse each other.
// The exception is the implication point, which always stays.
bool Analyzer::IsImplied(int position, Time value, int depth) {
  Mark& mark = marks_[position];
  if (value <= mark.implied) return true;
  const Trail::Change& change = trail_[position];
  // Explaining an overload costs more than the rare atom that it would remove is worth.
  const bool is_cheap =
      change.cause.kind == Cause::Kind::kArc || change.cause.kind == Cause::Kind::kNogood;
  if (!is_cheap || value >= mark.not_implied || has_level_[change.level] == 0 || depth > kMaxDepth)
    return false;
  marked_.push_back(position);
  const std::size_t first_reason = reasons_.size();
  const Step step = Explain(position, value);
  bool is_implied = true;
  for (std::size_t next = first_reason; is_implied && next < reasons_.size(); ++next) {
    const Atom atom = reasons_[next];
    if (trail_.HoldsAtRoot(atom) || atom.side() == trail_[implication_point_].side) continue;
    const int kept = kept_of_side_[atom.side()];
    if (kept != Trail::kRoot && kept < position && marks_[kept].needed >= atom.value()) continue;
    is_implied = IsImplied(trail_.PositionOf(atom), atom.value(), depth + 1);
  }
  reasons_.resize(first_reason);
  (is_implied ? mark.implied : mark.not_implied) = value;
  if (is_implied && records_steps_) steps_.emplace_back(position, step);
  return is_implied;
}

void Analyzer::RateNogood() {
  auto& atoms = lesson_.nogood.atoms;
  std::fill(has_level_.begin(), has_level_.end(), 0);
  const auto position_of = [&](Atom atom) { return kept_of_side_[atom.side()]; };
  std::sort(atoms.begin() + 1, atoms.end(),
            [&](Atom a, Atom b) { return position_of(a) > position_of(b); });
  lesson_.backjump_level = atoms.size() > 1 ? trail_[position_of(atoms[1])].level : 0;
  lesson_.glue = 1;
  for (const Atom atom : std::span(atoms).subspan(1)) {
    if (std::exchange(has_level_[trail_[position_of(atom)].level], 1) == 0) ++lesson_.glue;
  }
}

void Analyzer::FinishLesson(const Conflict& conflict) {
  if (records_steps_) {
    std::sort(steps_.begin(), steps_.end(),
              [](const auto& a, const auto& b) { return a.first < b.first; });
    lesson_.steps.clear();
    for (const auto& [position, step] : steps_) lesson_.steps.push_back(step);
    lesson_.steps.insert(lesson_.steps.end(), conflict.steps.begin(), conflict.steps.end());
  }
  for (const int position : marked_) marks_[position] = {};
  for (const Side side : kept_sides_) kept_of_side_[side] = Trail::kRoot;
  marked_.clear();
  kept_sides_.clear();
}

}  // namespace dagline::search
