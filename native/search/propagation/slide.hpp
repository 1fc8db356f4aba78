#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/propagation/trail.hpp"

namespace dagline::search {

// Bounds that push each other round a cycle gain a few ticks a round, and may need millions of
// rounds. But differences and overloads hold wherever in time they stand. So if some bounds imply
// that each of them is one tick higher, the same steps go on applying, until they slide past a
// bound that stays behind. A slide jumps there at once.
struct Slide {
  // Its first atom denies where one of the moving bounds ends up. All others hold.
  Nogood nogood;
  Time distance = 0;
  std::vector<Atom> moving;
  // From the moving bounds to each of them plus one.
  std::vector<Step> steps;

  // The numbers of its statement in a proof.
  std::vector<std::int64_t> Statement(const Network& network) const;
};

class SlideFinder {
 public:
  // Appends the atoms from which the change at a position gives an atom.
  using Explain = std::function<Step(int position, Atom needed, std::vector<Atom>& atoms)>;

  // Looks at the changes from position `since` on.
  SlideFinder(const Network& network, const Trail& trail, int since, Explain explain);

  std::optional<Slide> Find();

 private:
  bool IsAlong(Side side) const;
  bool IsMoving(Side side) const;
  void AddMoving(Side side);
  void Require(Atom atom);
  Time Reach() const;
  std::vector<Atom> Premises(Time distance, Side left_out) const;

  const Network& network_;
  const Trail& trail_;
  int since_;
  Explain explain_;
  bool is_downward_ = false;
  std::vector<Atom> moving_;
  // The bounds that the steps take as given, by side.
  std::map<Side, Time> standing_;
  // By position: the value that has been explained there, and the step that gives it.
  std::map<int, std::pair<Time, Step>> explained_;
  std::vector<Atom> open_;
};

}  // namespace dagline::search
