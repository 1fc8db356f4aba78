#pragma once

#include <cstdint>

#include "search/problem/problem.hpp"

namespace dagline::search {

// Side 2v is the variable v and side 2v + 1 is -v, so that every bound is a lower bound.
using Side = std::int32_t;

constexpr Side SideOf(int variable) { return 2 * variable; }
constexpr int VariableOf(Side side) { return side >> 1; }
constexpr Side Opposite(Side side) { return side ^ 1; }
constexpr bool IsNegated(Side side) { return (side & 1) != 0; }

// The statement `side >= value`. No Boolean stands behind it, so wide domains cost nothing.
// Without padding an atom takes 12 bytes, and nogoods are most of the memory traffic.
#pragma pack(push, 4)
class Atom {
 public:
  Atom() = default;
  constexpr Atom(Side side, Time value) : side_(side), value_(value) {}

  constexpr Side side() const { return side_; }
  constexpr Time value() const { return value_; }
  bool operator==(const Atom&) const = default;
  constexpr Atom operator!() const { return {Opposite(side_), 1 - value()}; }

 private:
  Side side_;
  Time value_;
};
#pragma pack(pop)

constexpr int kMakespan = 0;
constexpr Atom kAlways{SideOf(kMakespan), -kNever};

constexpr Atom IsSet(int flag) { return {SideOf(flag), 1}; }
constexpr bool IsAlways(Atom atom) { return atom.value() == -kNever; }

// A side plus a constant.
struct Term {
  Side side = 0;
  Time offset = 0;

  constexpr Term operator-() const { return {Opposite(side), -offset}; }
  constexpr Term operator+(Time more) const { return {side, offset + more}; }
  constexpr Atom AtLeast(Time value) const { return {side, value - offset}; }
  constexpr Atom AtMost(Time value) const { return (-*this).AtLeast(-value); }
};

constexpr Term kMakespanTerm{SideOf(kMakespan)};

}  // namespace dagline::search
