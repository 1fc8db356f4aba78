#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/propagation/due_order.hpp"
#include "search/propagation/trail.hpp"
#include "search/support/pace.hpp"

namespace dagline::search {

// Every deduction of edge finding is an overload in disguise: the one that its opposite would
// cause. This finds that overload again, once a conflict needs it.
class OverloadExplainer {
 public:
  OverloadExplainer(const Trail& trail, Pace& pace) : trail_(trail), pace_(pace) {}

  // Appends the atoms from which `needed` followed for `task` at `position`.
  Step Explain(const DueOrder& order, int task, Atom needed, int position,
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

  Window WindowOf(const Task& task, int position) const;
  Overload FindNearestOverload(const DueOrder& order, const Window& own, Time reach, int position);
  std::optional<Overload> FindOverload(const Window& own);
  void DropSmallTasks(Overload& overload);
  void Widen(Overload& overload) const;
  int Cost(Atom atom) const;

  const Trail& trail_;
  Pace& pace_;
  // The other tasks; after `FindOverload`, those in the overload.
  std::vector<Window> windows_;
};

}  // namespace dagline::search
