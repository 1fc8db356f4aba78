#include "search/propagation/nogood_store.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace dagline::search {
namespace {

constexpr int kMaxBucketBits = 5;
// In conflicts. Nogoods that were used more lately than this are ranked mostly by their size.
constexpr std::int64_t kRecently = 1000;
constexpr int kUsesOfAFavourite = 8;

void Prefetch([[maybe_unused]] const Atom* nogood) {
#ifdef __GNUC__
  __builtin_prefetch(nogood);
  __builtin_prefetch(nogood + 5);
#endif
}

}  // namespace

Cause NogoodStore::Add(const Trail& trail, const Nogood& nogood, int glue, bool is_shared) {
  if (watches_.empty()) ResetWatches(trail);
  const int reference = Count(arena_);
  Store(nogood.atoms, {reference, glue, now_, nogood.rule, is_shared});
  return {Cause::Kind::kNogood, reference};
}

void NogoodStore::Store(std::span<const Atom> atoms, Info info) {
  info.reference = Count(arena_);
  arena_.emplace_back(Count(atoms), Count(infos_));
  arena_.insert(arena_.end(), atoms.begin(), atoms.end());
  infos_.push_back(info);
  AddWatch(atoms[0], atoms[1], info.reference);
  AddWatch(atoms[1], atoms[0], info.reference);
  if (info.glue != kPermanent) ++learned_count_;
}

// Finer buckets pay only once there are many watches to a side.
void NogoodStore::ResetWatches(const Trail& trail) {
  const auto per_side = static_cast<unsigned>(4 * learned_count_ / trail.SideCount());
  buckets_.Cut(trail, std::min(kMaxBucketBits, static_cast<int>(std::bit_width(per_side))));
  for (auto& watches : watches_) watches.clear();
  watches_.resize(buckets_.size());
}

bool NogoodStore::Propagate(Trail& trail, Side side, Time old_value, Time value,
                            std::int64_t& work) {
  if (watches_.empty()) return true;
  const int last = buckets_.Of({side, value});
  for (int bucket = buckets_.Of({side, old_value + 1}); bucket <= last; ++bucket) {
    auto& watches = watches_[bucket];
    if (!watches.empty() && !Visit(trail, watches, side, old_value, value, work)) return false;
  }
  return true;
}

// No nogood has two atoms on one side, so a watch never moves into the list being visited.
bool NogoodStore::Visit(Trail& trail, std::vector<Watch>& watches, Side side, Time old_value,
                        Time value, std::int64_t& work) {
  // Picking the watches first, without a branch, lets their nogoods load from memory all at once.
  if (fired_.size() < watches.size()) fired_.resize(2 * watches.size());
  int fired_count = 0;
  for (int index = 0; index < Count(watches); ++index) {
    const Watch& watch = watches[index];
    fired_[fired_count] = index;
    fired_count +=
        int{watch.value <= value} & int{watch.value > old_value} & int{!trail.Holds(watch.excuse)};
  }
  work += Count(watches) / 2 + 4 * fired_count;
  for (const int index : std::span(fired_).first(fired_count))
    Prefetch(&arena_[watches[index].reference]);

  // From the back, so that a watch that leaves can be replaced by the last.
  while (fired_count > 0) {
    Watch& watch = watches[fired_[--fired_count]];
    const std::span<Atom> atoms = AtomsOf(watch.reference);
    const Atom own{side, watch.value};
    const Atom other = atoms[atoms[0].side() == side ? 1 : 0];
    if (trail.Fails(other)) {
      watch.excuse = !other;
      continue;
    }
    const auto open =
        std::find_if(atoms.begin() + 2, atoms.end(), [&](Atom atom) { return !trail.Holds(atom); });
    if (open != atoms.end() && trail.Fails(*open)) {
      watch.excuse = !*open;
      continue;
    }
    atoms[0] = other;
    if (open == atoms.end()) {
      atoms[1] = own;
      watch.excuse = !other;
      if (!trail.Require(!other, {Cause::Kind::kNogood, watch.reference})) return false;
    } else {
      atoms[1] = std::exchange(*open, own);
      AddWatch(atoms[1], other, watch.reference);
      watch = watches.back();
      watches.pop_back();
    }
  }
  return true;
}

Step NogoodStore::Explain(int reference, std::vector<Atom>& atoms) const {
  const Atom* header = &arena_[reference];
  atoms.insert(atoms.end(), header + 2, header + 1 + header->side());
  return {Step::Kind::kRule, infos_[header->value()].rule};
}

std::vector<NogoodStore::Favourite> NogoodStore::TakeFavourites() {
  std::vector<Favourite> favourites;
  for (Info& info : infos_) {
    if (info.glue == kPermanent || info.uses < kUsesOfAFavourite) continue;
    if (std::exchange(info.was_favourite, true)) continue;
    const std::span<const Atom> atoms = AtomsOf(info.reference);
    favourites.push_back({info.reference, info.glue, {atoms.begin(), atoms.end()}});
  }
  return favourites;
}

void NogoodStore::Reduce(const Trail& trail, int keep, ProofLog* proof) {
  const std::vector<Info> infos = std::exchange(infos_, {});
  std::vector<std::pair<std::int64_t, int>> ranked;
  ranked.reserve(infos.size());
  for (int index = 0; index < Count(infos); ++index) {
    const Info& info = infos[index];
    const int bulk = info.glue == kPermanent ? 0 : 2 * info.glue + arena_[info.reference].side();
    ranked.emplace_back(bulk * (now_ - info.last_use + kRecently), index);
  }
  std::sort(ranked.begin(), ranked.end());

  const std::vector<Atom> arena = std::exchange(arena_, {});
  arena_.reserve(arena.size());
  ResetWatches(trail);
  learned_count_ = 0;
  std::vector<RuleId> forgotten;
  std::vector<Atom> open;
  for (const auto& [cost, index] : ranked) {
    const Info& info = infos[index];
    const bool is_wanted = info.glue == kPermanent || (learned_count_ < keep && !info.is_retired);
    const Atom* header = &arena[info.reference];
    if (is_wanted) open.assign(header + 1, header + 1 + header->side());
    if (is_wanted && trail.KeepOpen(open)) {
      Store(open, info);
    } else if (!info.is_shared) {
      forgotten.push_back(info.rule);
    }
  }
  if (proof != nullptr && !forgotten.empty()) proof->Statement("d", forgotten);
}

}  // namespace dagline::search
