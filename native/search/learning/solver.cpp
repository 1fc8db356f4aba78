#include "search/learning/solver.hpp"

#include <algorithm>
#include <utility>

#include "search/learning/vivify.hpp"
#include "search/propagation/slide.hpp"

namespace dagline::search {
namespace {

// Few nogoods: visiting them is a large part of the time, and most are soon of no use.
constexpr int kFirstNogoodCapacity = 1200;
constexpr int kNogoodCapacityGrowth = 60;
constexpr int kMaxSharedGlue = 7;
constexpr int kMaxSharedSize = 14;
// Each atom may cost a decision.
constexpr int kMaxVivifiedSize = 60;
constexpr int kLeastConflictsPerRestart = 25;
constexpr int kRestartsPerFollowing = 4;

}  // namespace

Solver::Solver(const Network& network, Pace& pace, Random& random, Seat seat)
    : network_(network),
      pace_(pace),
      seat_(seat),
      trail_(network.lower),
      propagator_(network, trail_, nogoods_, pace),
      analyzer_(trail_, propagator_, seat.proof != nullptr),
      brancher_(network, trail_, random),
      next_rule_(network.next_rule + seat.index),
      nogood_capacity_(kFirstNogoodCapacity) {
  pace.work += 10 * (network.lower.size() + network.differences.size());
  if (!network.is_time.empty())
    propagator_.on_creep = [this](int since) { return LearnSlide(since); };
  for (const Nogood& nogood : network.nogoods) {
    AddAtRoot(nogood, NogoodStore::kPermanent);
    pace.work += 10;
    pace.Poll();
  }
  if (!is_refuted_) SettleRoot(propagator_.PropagateAll());
}

Solver::Outcome Solver::Solve(std::int64_t until, Atom trial) {
  if (std::exchange(trial_, trial) != trial) Backtrack(0);
  while (!is_refuted_) {
    if (!propagator_.Propagate()) {
      Learn();
      continue;
    }
    if (pace_.work >= until || !network_.is_complete) return Outcome::kPaused;
    if (WantsRestart()) Restart();
    if (is_refuted_ || trail_.Fails(trial)) break;
    const auto decision = trail_.Holds(trial) ? brancher_.Decide() : trial;
    if (decision) {
      trail_.Decide(*decision);
    } else if (propagator_.PropagateThoroughly()) {
      KeepSolution();
      Backtrack(0);
      return Outcome::kSolved;
    } else {
      Learn();
    }
  }
  return Outcome::kRefuted;
}

void Solver::Learn() {
  ++conflicts_;
  Lesson& lesson = analyzer_.Analyze(propagator_.conflict());
  const Nogood& nogood = lesson.nogood;
  const bool is_shared = Adopt(lesson);
  if (is_refuted_) return;

  nogoods_.NoteUse(lesson.used_nogoods);
  brancher_.Reward(lesson.involved);
  recent_glue_ += (lesson.glue - recent_glue_) / std::min<double>(conflicts_, 32);
  usual_glue_ += (lesson.glue - usual_glue_) / std::min<double>(conflicts_, 4096);

  Backtrack(lesson.backjump_level);
  if (nogood.atoms.size() == 1) {
    AddAndSettle({nogood, lesson.glue});
  } else {
    trail_.Push(!nogood.atoms[0], nogoods_.Add(trail_, nogood, lesson.glue, is_shared));
  }
}

// Names and proves the lesson's nogood. Returns whether the other threads get it too.
bool Solver::Adopt(Lesson& lesson) {
  Nogood& nogood = lesson.nogood;
  if (nogood.atoms.empty()) {
    if (seat_.proof != nullptr) seat_.proof->Steps(lesson.steps);
    is_refuted_ = true;
    return false;
  }
  nogood.rule = std::exchange(next_rule_, next_rule_ + seat_.count);
  if (seat_.proof != nullptr) seat_.proof->Lemma(network_, nogood, lesson.steps);
  const bool is_shared =
      seat_.count > 1 && (lesson.glue <= kMaxSharedGlue || Count(nogood.atoms) <= kMaxSharedSize);
  if (is_shared) exports_.push_back({nogood, lesson.glue});
  return is_shared;
}

bool Solver::LearnSlide(int since) {
  const auto explain = [this](int position, Atom needed, std::vector<Atom>& atoms) {
    return propagator_.Explain(trail_[position].cause, needed, position, atoms);
  };
  std::optional<Slide> slide = SlideFinder(network_, trail_, since, explain).Find();
  if (!slide) return false;
  Nogood& nogood = slide->nogood;
  nogood.rule = std::exchange(next_rule_, next_rule_ + seat_.count);
  if (seat_.proof != nullptr) seat_.proof->Statement("slide", slide->Statement(network_));
  trail_.Push(!nogood.atoms[0], nogoods_.Add(trail_, nogood, Count(nogood.atoms), false));
  return true;
}

void Solver::Assume(Atom atom) {
  if (is_refuted_ || trail_.HoldsAtRoot(atom)) return;
  Backtrack(0);
  if (trail_.Fails(atom)) {
    is_refuted_ = true;
    return;
  }
  trail_.Push(atom, {});
  SettleRoot(propagator_.Propagate());
}

// A restart at any other time than its own costs the solver more than the news is worth.
void Solver::Import(SharedNogood shared) {
  if (trail_.level() > 0 && shared.nogood.atoms.size() > 1 && Count(imports_) < nogood_capacity_) {
    imports_.push_back(std::move(shared));
  } else {
    AddAndSettle(shared);
  }
}

void Solver::AddAndSettle(const SharedNogood& shared) {
  Backtrack(0);
  AddAtRoot(shared.nogood, shared.glue);
  if (!is_refuted_ && trail_.size() > 0) SettleRoot(propagator_.Propagate());
}

// Leaves what follows from the nogood for `SettleRoot`.
void Solver::AddAtRoot(const Nogood& nogood, int glue) {
  if (is_refuted_) return;
  Nogood open = nogood;
  if (!trail_.KeepOpen(open.atoms)) return;
  if (open.atoms.size() > 1) {
    nogoods_.Add(trail_, open, glue, true);
    return;
  }
  if (seat_.proof != nullptr) seat_.proof->Statement("r", {nogood.rule});
  is_refuted_ = open.atoms.empty();
  if (!is_refuted_) trail_.Push(!open.atoms[0], {});
}

// Logs what propagation found at level 0, and makes it part of the root.
void Solver::SettleRoot(bool is_consistent) {
  if (seat_.proof != nullptr) {
    std::vector<Step> steps;
    std::vector<Atom> reasons;
    for (int position = 0; position < trail_.size(); ++position) {
      const Trail::Change& change = trail_[position];
      if (change.cause.kind == Cause::Kind::kDecision) continue;
      pace_.Poll();
      reasons.clear();
      steps.push_back(
          propagator_.Explain(change.cause, {change.side, change.value}, position, reasons));
    }
    seat_.proof->Steps(steps);
    if (!is_consistent) seat_.proof->Steps(propagator_.conflict().steps);
  }
  is_refuted_ = !is_consistent;
  trail_.Commit();
  propagator_.Rewind();
}

void Solver::Backtrack(int level) {
  if (level == trail_.level()) return;
  trail_.Backtrack(level);
  propagator_.Rewind();
  brancher_.Rewind();
}

// Restarts when the nogoods have lately been worse than usual (Audemard and Simon 2012).
bool Solver::WantsRestart() const {
  return conflicts_ - last_restart_ >= kLeastConflictsPerRestart &&
         (recent_glue_ > 1.1 * usual_glue_ || nogoods_.LearnedCount() >= nogood_capacity_);
}

void Solver::Restart() {
  Backtrack(0);
  last_restart_ = conflicts_;
  brancher_.SetFollowing(++restarts_ % kRestartsPerFollowing == 0);
  for (const SharedNogood& shared : std::exchange(imports_, {})) AddAndSettle(shared);
  if (is_refuted_ || nogoods_.LearnedCount() < nogood_capacity_) return;
  ShortenFavourites();
  if (is_refuted_) return;
  nogoods_.Reduce(trail_, nogood_capacity_ / 2, seat_.proof);
  nogood_capacity_ += kNogoodCapacityGrowth;
}

void Solver::ShortenFavourites() {
  for (auto& [reference, glue, atoms] : nogoods_.TakeFavourites()) {
    if (is_refuted_ || Count(atoms) > kMaxVivifiedSize) continue;
    Lesson* const lesson = Vivify(std::move(atoms), trail_, propagator_, analyzer_);
    if (lesson == nullptr) continue;
    nogoods_.Retire(reference);
    const int size = Count(lesson->nogood.atoms);
    lesson->glue = std::min(glue, size);
    const bool is_shared = Adopt(*lesson);
    if (size == 1) AddAndSettle({lesson->nogood, lesson->glue});
    if (size > 1) nogoods_.Add(trail_, lesson->nogood, lesson->glue, is_shared);
  }
}

void Solver::KeepSolution() {
  solution_.clear();
  for (int variable = 0; variable < network_.first_guard; ++variable) {
    solution_.push_back(trail_.Upper(SideOf(variable)));
  }
}

}  // namespace dagline::search
