#include "search/propagation/propagator.hpp"

#include <stdexcept>
#include <utility>

namespace dagline::search {
namespace {

constexpr int kChangesPerCycleCheck = 1000;
constexpr int kFirstPatience = 400;

}  // namespace

Propagator::Propagator(const Network& network, Trail& trail, NogoodStore& nogoods, Pace& pace)
    : trail_(trail),
      nogoods_(nogoods),
      pace_(pace),
      differences_(network),
      overloads_(trail, pace),
      groups_(network.groups.begin(), network.groups.end()),
      is_awake_(network.processors.size()),
      has_guards_(network.first_guard < network.VariableCount()) {
  std::vector<std::pair<int, Reader>> readers;
  finders_.reserve(network.processors.size());
  for (int processor = 0; processor < Count(network.processors); ++processor) {
    const std::vector<Task>& tasks = network.processors[processor];
    const bool is_local = finders_.emplace_back(tasks, processor).IsLocal();
    for (int index = 0; index < Count(tasks); ++index) {
      const Task& task = tasks[index];
      const Reader reader{processor, is_local ? index : Reader::kAnyTask};
      readers.emplace_back(task.start.side, reader);
      readers.emplace_back(Opposite(task.finish.side), reader);
      if (!IsAlways(task.present)) readers.emplace_back(task.present.side(), reader);
    }
  }
  readers_ = Grouped(trail.SideCount(), readers);
}

bool Propagator::PropagateAll() {
  for (Side side = 0; side < trail_.SideCount(); side += 2) {
    if (trail_.Lower(side) > trail_.Upper(side)) return false;
  }
  if (!differences_.PropagateAll(trail_)) return ExplainFailure();
  for (int processor = 0; processor < Count(is_awake_); ++processor) Wake(processor);
  return Propagate();
}

bool Propagator::PropagateThoroughly() {
  for (int processor = 0; processor < Count(finders_); ++processor) {
    if (!finders_[processor].IsLocal()) continue;
    finders_[processor].SweepWholeNext();
    Wake(processor);
  }
  return next_awake_ == awake_.size() || Propagate();
}

bool Propagator::Propagate() {
  pace_.Poll();
  conflict_.atoms.clear();
  conflict_.steps.clear();
  next_cycle_check_ = trail_.size() + kChangesPerCycleCheck;
  run_start_ = trail_.size();
  patience_ = kFirstPatience;
  while (true) {
    if (on_creep) CheckForCreep();
    if (!PropagateChanges()) return false;
    if (next_awake_ == awake_.size()) break;
    const int processor = awake_[next_awake_++];
    is_awake_[processor] = 0;
    if (!finders_[processor].Propagate(trail_, pace_)) return ExplainFailure();
  }
  awake_.clear();
  next_awake_ = 0;
  for (GroupLoad& group : groups_) {
    if (group.FindOverload(trail_, conflict_.atoms, conflict_.steps, pace_.work)) return false;
  }
  return true;
}

bool Propagator::PropagateChanges() {
  for (; next_change_ < trail_.size(); ++next_change_) {
    const Side side = trail_[next_change_].side;
    const Time value = trail_[next_change_].value;
    const Time old_value = trail_[next_change_].old_value;
    pace_.work += 4 + differences_.GuardedCount(side) / 2;
    if (value == trail_.Lower(side)) {
      if (!differences_.Propagate(trail_, side)) return ExplainFailure();
      for (const Reader reader : readers_[side]) Notify(reader);
    }
    if (!nogoods_.Propagate(trail_, side, old_value, value, pace_.work)) return ExplainFailure();
    if (next_change_ == next_cycle_check_) {
      next_cycle_check_ += kChangesPerCycleCheck + 1;
      pace_.Poll();
      if (has_guards_ &&
          differences_.FindCycle(trail_, next_change_, conflict_.atoms, conflict_.steps))
        return false;
    }
  }
  return true;
}

void Propagator::Notify(Reader reader) {
  Wake(reader.processor);
  if (reader.task == Reader::kAnyTask) return;
  finders_[reader.processor].NoteNarrowed(reader.task);
  narrowed_.emplace_back(next_change_, reader);
}

void Propagator::CheckForCreep() {
  const int length = trail_.size() - run_start_;
  if (length < patience_) return;
  if (on_creep(trail_.size() - length / 2)) {
    run_start_ = trail_.size();
    patience_ = kFirstPatience;
  } else {
    patience_ = length + length / 2;
  }
}

void Propagator::Wake(int processor) {
  if (is_awake_[processor] != 0) return;
  is_awake_[processor] = 1;
  awake_.push_back(processor);
}

void Propagator::Rewind() {
  next_change_ = trail_.size();
  for (; !narrowed_.empty() && narrowed_.back().first >= next_change_; narrowed_.pop_back()) {
    const auto [processor, task] = narrowed_.back().second;
    finders_[processor].NoteWidened(task);
  }
  for (; next_awake_ < awake_.size(); ++next_awake_) is_awake_[awake_[next_awake_]] = 0;
}

bool Propagator::ExplainFailure() {
  auto [atom, cause] = trail_.failed();
  // An overload that only has to get past the opposite bound has excess to spend on its reasons.
  if (cause.kind == Cause::Kind::kEdgeFinding) atom = {atom.side(), trail_.Upper(atom.side()) + 1};
  conflict_.steps.push_back(Explain(cause, atom, trail_.size(), conflict_.atoms));
  conflict_.atoms.push_back(!atom);
  return false;
}

Step Propagator::Explain(Cause cause, Atom needed, int position, std::vector<Atom>& atoms) {
  switch (cause.kind) {
    case Cause::Kind::kArc:
      pace_.work += 2;
      return differences_.Explain(trail_, cause.index, needed, position, atoms);
    case Cause::Kind::kNogood:
      pace_.work += 10;
      return nogoods_.Explain(cause.index, atoms);
    case Cause::Kind::kEdgeFinding:
      return overloads_.Explain(finders_[cause.index / 2].Toward(cause.index % 2), cause.task,
                                needed, position, atoms);
    case Cause::Kind::kDecision:
      break;
  }
  throw std::logic_error("a decision has no explanation");
}

}  // namespace dagline::search
