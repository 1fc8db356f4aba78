#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/propagation/trail.hpp"

namespace dagline::search {

// Energetic reasoning for a group of processors: the work that windows force into an interval must
// fit on all of them together, whichever processor each job takes.
class GroupLoad {
 public:
  explicit GroupLoad(const Group& group) : group_(&group) {}

  // If an interval is overloaded, gives the atoms and the step that say so.
  bool FindOverload(const Trail& trail, std::vector<Atom>& atoms, std::vector<Step>& steps,
                    std::int64_t& work);

 private:
  struct Window {
    Time from;
    Time to;
    Time wcet;
  };

  bool Check(const Trail& trail, bool tries_all, std::vector<Atom>& atoms, std::vector<Step>& steps,
             std::int64_t& work);
  // The end of an overloaded interval that begins at `from`, or `kNever`.
  Time OverloadedUntil(Time from);
  void Explain(const Trail& trail, Time from, Time to, std::vector<Atom>& atoms) const;

  const Group* group_;
  std::vector<Window> windows_;
  std::vector<std::pair<Time, int>> slopes_;
  int misses_ = 0;
  std::int64_t next_check_ = 0;
  std::int64_t next_full_check_ = 0;
};

}  // namespace dagline::search
