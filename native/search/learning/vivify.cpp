#include "search/learning/vivify.hpp"

#include <algorithm>

namespace dagline::search {
namespace {

// Those that cut off most of their domain come first, since they leave the fewest others needed.
void SortByStrength(std::vector<Atom>& atoms, const Trail& trail) {
  const auto strength = [&](Atom atom) {
    const Time lower = trail.Lower(atom.side());
    return static_cast<double>(atom.value() - lower) /
           static_cast<double>(trail.Upper(atom.side()) - lower + 1);
  };
  std::stable_sort(atoms.begin(), atoms.end(),
                   [&](Atom a, Atom b) { return strength(a) > strength(b); });
}

Lesson* DecideUntilConflict(const std::vector<Atom>& atoms, Trail& trail, Propagator& propagator,
                            Analyzer& analyzer) {
  for (const Atom atom : atoms) {
    if (trail.Holds(atom)) continue;
    if (trail.Fails(atom)) {
      Lesson& lesson = analyzer.TraceToDecisions({{!atom}, {}});
      lesson.nogood.atoms.push_back(atom);
      return &lesson;
    }
    trail.Decide(atom);
    if (!propagator.Propagate()) return &analyzer.TraceToDecisions(propagator.conflict());
  }
  return nullptr;
}

}  // namespace

Lesson* Vivify(std::vector<Atom> atoms, Trail& trail, Propagator& propagator, Analyzer& analyzer) {
  if (!trail.KeepOpen(atoms) || atoms.empty()) return nullptr;
  SortByStrength(atoms, trail);
  Lesson* const lesson = DecideUntilConflict(atoms, trail, propagator, analyzer);
  trail.Backtrack(0);
  propagator.Rewind();
  return lesson != nullptr && lesson->nogood.atoms.size() < atoms.size() ? lesson : nullptr;
}

}  // namespace dagline::search
