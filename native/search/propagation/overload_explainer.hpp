#pragma once

#include <span>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/propagation/trail.hpp"

namespace dagline::search {

// Every deduction of edge finding is an overload in disguise: the one that its opposite would
// cause. This finds that overload again, once a conflict needs it.
class OverloadExplainer {
 public:
  explicit OverloadExplainer(const Trail& trail) : trail_(trail) {}

  // Appends the atoms from which `needed` followed for `task` at `position`.
  Step Explain(std::span<const Task> tasks, int task, Atom needed, int position,
               std::vector<Atom>& atoms);

 private:
  struct Window {
    Time from;
    Time to;
    const Task* task;
  };
  struct Overload {
    Time from;
    Time to;
    Time work;

    Time Excess() const { return from + work - to - 1; }
  };

  Overload FindOverload(const Window& own);
  void DropSmallTasks(Overload& overload);
  void Widen(Overload& overload) const;
  int Cost(Atom atom) const;

  const Trail& trail_;
  // The other tasks; after `FindOverload`, those in the overload.
  std::vector<Window> windows_;
};

}  // namespace dagline::search
