#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/encoding/network.hpp"
#include "search/proof/proof_log.hpp"
#include "search/propagation/trail.hpp"
#include "search/propagation/value_buckets.hpp"

namespace dagline::search {

// The nogoods, each with two watched atoms that do not hold yet. Watches are filed by value, so a
// small change of a bound visits few of them.
class NogoodStore {
 public:
  // The glue of the problem's own nogoods, which are never forgotten.
  static constexpr int kPermanent = 0;

  // The first two atoms are watched. `glue` counts the decision levels among the atoms. The proof
  // has to keep a nogood that `is_shared`, since other threads may go on using it.
  Cause Add(const Trail& trail, const Nogood& nogood, int glue, bool is_shared);

  // False on a conflict.
  bool Propagate(Trail& trail, Side side, Time old_value, Time value, std::int64_t& work);

  // Appends the atoms that ruled out the nogood's first one.
  Step Explain(int reference, std::vector<Atom>& atoms) const;
  // To be called once for each conflict, with the nogoods that took part in it.
  void NoteUse(std::span<const int> references) {
    ++now_;
    for (const int reference : references) {
      InfoOf(reference).last_use = now_;
      ++InfoOf(reference).uses;
    }
  }

  struct Favourite {
    int reference;
    int glue;
    std::vector<Atom> atoms;
  };
  // The learned nogoods that conflicts have used several times. Each is given only once.
  std::vector<Favourite> TakeFavourites();
  // The next `Reduce` forgets the nogood.
  void Retire(int reference) { InfoOf(reference).is_retired = true; }

  int LearnedCount() const { return learned_count_; }
  // Keeps the `keep` most promising learned nogoods. The root must be fully propagated.
  void Reduce(const Trail& trail, int keep, ProofLog* proof);

 private:
  struct Info {
    int reference;
    int glue;
    std::int64_t last_use;
    RuleId rule;
    bool is_shared;
    bool was_favourite = false;
    bool is_retired = false;
    std::int64_t uses = 0;
  };
  struct Watch {
    Time value;
    // While this holds the nogood cannot fire, which saves a look at it.
    Atom excuse;
    int reference;
  };

  // Each nogood's atoms follow a header, whose side is their count and whose value indexes
  // `infos_`.
  std::span<Atom> AtomsOf(int reference) {
    return {&arena_[reference + 1], static_cast<std::size_t>(arena_[reference].side())};
  }

  Info& InfoOf(int reference) { return infos_[arena_[reference].value()]; }

  void Store(std::span<const Atom> atoms, Info info);
  void ResetWatches(const Trail& trail);
  void AddWatch(Atom watched, Atom other, int reference) {
    watches_[buckets_.Of(watched)].push_back({watched.value(), !other, reference});
  }
  bool Visit(Trail& trail, std::vector<Watch>& watches, Side side, Time old_value, Time value,
             std::int64_t& work);

  std::vector<Atom> arena_;
  std::vector<Info> infos_;
  ValueBuckets buckets_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<int> fired_;
  int learned_count_ = 0;
  std::int64_t now_ = 0;
};

}  // namespace dagline::search
