#include "search/improvement/slabs.hpp"

#include <algorithm>
#include <utility>

namespace dagline::search {

Slabs::Slabs(const Problem& whole, Schedule schedule, int first_size, int size)
    : whole_(whole),
      schedule_(std::move(schedule)),
      extents_(whole.jobs.size()),
      options_(schedule_.plan.option) {
  slabs_.push_back({0, schedule_.makespan});
  int room = first_size;
  Time last_finish = 0;
  for (const int job : OrderBy(whole_, schedule_.finish)) {
    if (room <= 0 && schedule_.finish[job] > last_finish) {
      slabs_.back().end = last_finish;
      slabs_.push_back({last_finish, schedule_.makespan});
      room += size;
    }
    --room;
    last_finish = schedule_.finish[job];
    slabs_.back().order.push_back(job);
    extents_[job].last_slab = Count(slabs_) - 1;
  }
  std::span<const Stretch> stretches = schedule_.stretches;
  for (const int job : schedule_.plan.order) {
    int count = 0;
    while (count < Count(stretches) && stretches[count].job == job) ++count;
    AddPieces(job, stretches.first(count));
    stretches = stretches.subspan(count);
  }
}

void Slabs::AddPieces(int job, std::span<const Stretch> stretches) {
  Extent& extent = extents_[job];
  int slab = extent.last_slab;
  while (slabs_[slab].begin > schedule_.start[job]) --slab;
  extent.first_slab = slab;
  if (stretches.empty()) slabs_[slab].pieces.push_back({job, 0, schedule_.finish[job]});
  for (auto [same_job, start, end] : stretches) {
    while (start < end) {
      while (slabs_[slab].end <= start) ++slab;
      std::vector<Piece>& pieces = slabs_[slab].pieces;
      if (pieces.empty() || pieces.back().job != job) pieces.push_back({job, 0, 0});
      pieces.back().finish = std::min(end, slabs_[slab].end);
      pieces.back().work += pieces.back().finish - start;
      start = pieces.back().finish;
    }
  }
  extent.last_piece = Count(slabs_[slab].pieces) - 1;
}

Problem Slabs::ProblemOf(int slab) const {
  Problem part;
  part.preemptive = whole_.preemptive;
  for (const Piece& piece : slabs_[slab].pieces) AddJob(part, slab, piece);
  part.Index();
  return part;
}

// The slab has a margin of its own length at either end, where no job may run. A job that cannot be
// preempted at a cut is drawn out through the margin, which keeps it next to the cut.
void Slabs::AddJob(Problem& part, int slab, const Piece& piece) const {
  const int job = piece.job;
  const Job& rules = whole_.jobs[job];
  const Time begin = slabs_[slab].begin;
  const Time end = slabs_[slab].end;
  const Time margin = end - begin;
  const bool is_first = extents_[job].first_slab == slab;
  const bool is_last = extents_[job].last_slab == slab;

  Time earliest = std::max(begin, rules.release);
  Time latest = std::min(end, schedule_.makespan - rules.tail);
  bool follows_inside = false;
  bool precedes_inside = false;
  for (const Link& link : is_first ? whole_.predecessors[job] : std::span<const Link>()) {
    const Edge& edge = whole_.edges[link.edge];
    if (extents_[link.job].last_slab == slab) {
      part.edges.push_back(
          {extents_[link.job].last_piece, Count(part.jobs), link.delay, link.transfer});
      follows_inside = true;
    } else {
      earliest = std::max(earliest, HandoverOf(edge) + LagOf(edge));
    }
  }
  for (const Link& link : is_last ? whole_.successors[job] : std::span<const Link>()) {
    if (extents_[link.job].first_slab == slab) {
      precedes_inside = true;
    } else {
      latest = std::min(latest, HandoverOf(whole_.edges[link.edge]));
    }
  }

  // Bounds that a neighbour implies would only keep the encoder from tying their windows.
  Job inside{Count(part.options), 1,
             follows_inside && earliest == begin ? 0 : margin + earliest - begin,
             precedes_inside && latest == end ? 0 : margin + end - latest};
  if (KeepsOption(job)) {
    Option option{whole_.options[schedule_.plan.option[job]].processor, piece.work};
    if (!whole_.preemptive[option.processor]) {
      if (!is_first) option.wcet += std::exchange(inside.release, 0);
      if (!is_last) option.wcet += std::exchange(inside.tail, 0);
    }
    part.options.push_back(option);
  } else {
    const auto options = whole_.OptionsOf(job);
    part.options.insert(part.options.end(), options.begin(), options.end());
    inside.option_count = Count(options);
  }
  part.jobs.push_back(inside);
}

bool Slabs::KeepsOption(int job) const {
  if (whole_.IsPinned(job) || extents_[job].first_slab != extents_[job].last_slab) return true;
  const auto ties_across_cut = [this](const Link& link) {
    const Edge& edge = whole_.edges[link.edge];
    return extents_[edge.from].last_slab != extents_[edge.to].first_slab && IsTight(edge);
  };
  const auto before = whole_.predecessors[job];
  const auto after = whole_.successors[job];
  return std::any_of(before.begin(), before.end(), ties_across_cut) ||
         std::any_of(after.begin(), after.end(), ties_across_cut);
}

// Whether the schedule leaves no time for the edge's transfer, so that its ends must stay together.
bool Slabs::IsTight(const Edge& edge) const {
  return schedule_.finish[edge.from] + edge.delay + edge.transfer > schedule_.start[edge.to];
}

Time Slabs::LagOf(const Edge& edge) const {
  return edge.delay + (IsTight(edge) ? 0 : edge.transfer);
}

// The time by which an edge across a cut is promised the finish of its source.
Time Slabs::HandoverOf(const Edge& edge) const {
  return std::min(slabs_[extents_[edge.from].last_slab].end,
                  schedule_.start[edge.to] - LagOf(edge));
}

Plan Slabs::CurrentPlan(int slab, const Problem& part) const {
  std::vector<Time> finish;
  std::vector<int> option;
  for (const Piece& piece : slabs_[slab].pieces) {
    const int inside = Count(finish);
    const int choice = schedule_.plan.option[piece.job] - whole_.jobs[piece.job].first_option;
    finish.push_back(piece.finish);
    option.push_back(part.jobs[inside].first_option + (part.IsPinned(inside) ? 0 : choice));
  }
  return {OrderBy(part, finish), std::move(option)};
}

void Slabs::Replace(int slab, const Problem& part, const Schedule& solved) {
  slabs_[slab].order.clear();
  for (const int inside : OrderBy(part, solved.finish)) {
    const int job = slabs_[slab].pieces[inside].job;
    if (extents_[job].last_slab == slab) slabs_[slab].order.push_back(job);
    if (part.IsPinned(inside)) continue;
    options_[job] =
        whole_.jobs[job].first_option + solved.plan.option[inside] - part.jobs[inside].first_option;
  }
}

Plan Slabs::Merged() const {
  Plan plan{{}, options_};
  for (const Slab& slab : slabs_)
    plan.order.insert(plan.order.end(), slab.order.begin(), slab.order.end());
  return plan;
}

}  // namespace dagline::search
