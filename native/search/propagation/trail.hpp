#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "search/encoding/atom.hpp"

namespace dagline::search {

// Who tightened a bound. The reason is worked out only if a conflict asks for it.
struct Cause {
  enum class Kind : std::uint8_t { kDecision, kArc, kNogood, kEdgeFinding };
  Kind kind = Kind::kDecision;
  // The arc, the nogood, or the processor and its direction.
  int index = 0;
  int task = 0;
};

// The current bounds, and how they came about since the root.
class Trail {
 public:
  static constexpr int kRoot = -1;

  struct Change {
    Time value;
    Time old_value;
    Side side;
    // The change to the same side before this one.
    int previous;
    int level;
    Cause cause;
  };

  explicit Trail(std::vector<Time> lower)
      : lower_(std::move(lower)), root_(lower_), latest_(lower_.size(), kRoot) {}

  Time Lower(Side side) const { return lower_[side]; }
  Time Upper(Side side) const { return -lower_[Opposite(side)]; }
  Time Lower(Term term) const { return Lower(term.side) + term.offset; }
  Time Upper(Term term) const { return Upper(term.side) + term.offset; }
  Time RootLower(Side side) const { return root_[side]; }
  bool Holds(Atom atom) const { return lower_[atom.side()] >= atom.value(); }
  bool Fails(Atom atom) const { return Upper(atom.side()) < atom.value(); }
  bool HoldsAtRoot(Atom atom) const { return root_[atom.side()] >= atom.value(); }

  // Drops a nogood's atoms that hold. False if one fails, since the nogood then rules out nothing.
  bool KeepOpen(std::vector<Atom>& atoms) const {
    if (std::any_of(atoms.begin(), atoms.end(), [this](Atom atom) { return Fails(atom); }))
      return false;
    std::erase_if(atoms, [this](Atom atom) { return Holds(atom); });
    return true;
  }

  // The lower bound as it was just before the change at `position`.
  Time LowerBefore(Term term, int position) const {
    Time value = lower_[term.side];
    for (int at = latest_[term.side]; at >= position; at = changes_[at].previous) {
      value = changes_[at].old_value;
    }
    return value + term.offset;
  }

  bool HeldBefore(Atom atom, int position) const {
    return HoldsAtRoot(atom) || (Holds(atom) && PositionOf(atom) < position);
  }

  // The change that first made a true atom hold. The atom must not hold at the root.
  int PositionOf(Atom atom) const {
    int at = latest_[atom.side()];
    while (changes_[at].old_value >= atom.value()) at = changes_[at].previous;
    return at;
  }

  int size() const { return Count(changes_); }
  const Change& operator[](int position) const { return changes_[position]; }
  int level() const { return Count(level_starts_); }
  int SideCount() const { return Count(lower_); }

  // The atom must neither hold nor fail.
  void Push(Atom atom, Cause cause) {
    const Side side = atom.side();
    changes_.push_back({atom.value(), lower_[side], side, latest_[side], level(), cause});
    latest_[side] = size() - 1;
    lower_[side] = atom.value();
  }

  // False if the atom fails, which `failed` then remembers.
  bool Require(Atom atom, Cause cause) {
    if (Holds(atom)) return true;
    if (Fails(atom)) {
      failed_ = {atom, cause};
      return false;
    }
    Push(atom, cause);
    return true;
  }
  const std::pair<Atom, Cause>& failed() const { return failed_; }

  // The bound that was deduced at `position`, or just past the end, the one that failed.
  Time DeducedAt(int position) const {
    return position < size() ? changes_[position].value : failed_.first.value();
  }

  void Decide(Atom atom) {
    level_starts_.push_back(size());
    Push(atom, {});
  }

  void Backtrack(int level) {
    for (int at = size() - 1; at >= level_starts_[level]; --at) {
      const Change& change = changes_[at];
      lower_[change.side] = change.old_value;
      latest_[change.side] = change.previous;
    }
    changes_.resize(level_starts_[level]);
    level_starts_.resize(level);
  }

  // Makes the changes at level 0 part of the root.
  void Commit() {
    for (const Change& change : changes_) {
      root_[change.side] = change.value;
      latest_[change.side] = kRoot;
    }
    changes_.clear();
  }

 private:
  std::vector<Time> lower_;
  std::vector<Time> root_;
  std::vector<int> latest_;
  std::vector<Change> changes_;
  std::vector<int> level_starts_;
  std::pair<Atom, Cause> failed_{kAlways, {}};
};

}  // namespace dagline::search
