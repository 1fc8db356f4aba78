#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/learning/activity_heap.hpp"
#include "search/problem/dispatch.hpp"
#include "search/propagation/trail.hpp"
#include "search/propagation/value_buckets.hpp"
#include "search/support/random.hpp"

namespace dagline::search {

// Decides on the very bounds that recent conflicts used. Activity belongs to a range of values of a
// time, not to the time as a whole, which on job shops is about ten times faster than halving the
// domain of the most active time. Once no active bound is open, it fixes what is left.
class Brancher {
 public:
  Brancher(const Network& network, const Trail& trail, Random& random);

  // Steers the decisions toward this schedule.
  void Follow(const Schedule& schedule);
  void Follow(std::vector<Time> values) { target_ = std::move(values); }
  // Following finds schedules sooner; denying what the last conflict needed refutes sooner.
  void SetFollowing(bool is_following) { is_following_ = is_following; }
  // Forgets the recent conflicts, and turns to these variables first.
  void Focus(std::span<const int> variables);
  // The atoms took part in a conflict.
  void Reward(std::span<const Atom> atoms);
  // Nothing once all times and options are fixed.
  std::optional<Atom> Decide();
  // To be called when the trail has gone back to a lower level.
  void Rewind();

 private:
  // The heap's items are the variables, and after them the ranges of values.
  struct Range {
    // The bound in this range that a conflict used last.
    Atom atom = kAlways;
    std::int64_t rewarded_at = 0;
  };

  void CutRanges();
  std::optional<Atom> Split(Atom atom) const;
  std::optional<Atom> Fix(int variable) const;

  const Network& network_;
  const Trail& trail_;
  ActivityHeap heap_;
  ValueBuckets buckets_;
  std::vector<Range> ranges_;
  std::vector<Time> target_;
  // Items taken off the heap, with the level that settled them.
  std::vector<std::pair<int, int>> settled_;
  std::int64_t conflicts_ = 0;
  bool is_following_ = true;
};

}  // namespace dagline::search
