#include "search/tabu/tabu_walk.hpp"

#include <algorithm>

namespace dagline::search {
namespace {

constexpr int kOnward = Sequencing::kForward;
constexpr int kBack = Sequencing::kBackward;
constexpr int kLongerThanAnyTenure = 1 << 20;
// Asking whether a shift is tabu costs its length, so without a cap a long block is quadratic.
constexpr int kLongestShift = 100;
// For how many moves, in the mean, a move may not be undone. Some grow with the jobs on the path.
constexpr double kOrderTenure = 8;
constexpr double kOptionTenure = 5;
constexpr double kOptionTenurePerJob = 0.2;
constexpr double kShiftTenurePerJob = 0.8;

// Jobs that run back to back on one processor, summed up by the longest paths through them. A path
// enters and leaves either along the processor or along an edge. Joining two takes constant time,
// and so does the estimate of a move, however many jobs it passes.
struct Train {
  Time processor_to_processor;
  Time edge_to_processor;
  Time processor_to_edge;
  Time edge_to_edge;

  static Train Of(const Sequencing& sequencing, int direction, int job) {
    const Time wcet = sequencing.WcetOf(job);
    const Time head = sequencing.Ready(direction, job);
    const Time tail = sequencing.Ready(1 - direction, job);
    return {wcet, head + wcet, wcet + tail, head + wcet + tail};
  }

  Train Then(const Train& next) const {
    return {
        processor_to_processor + next.processor_to_processor,
        std::max(edge_to_processor + next.processor_to_processor, next.edge_to_processor),
        std::max(processor_to_edge, processor_to_processor + next.processor_to_edge),
        std::max({edge_to_edge, next.edge_to_edge, edge_to_processor + next.processor_to_edge})};
  }

  Time LongestPath(Time head, Time tail) const {
    return std::max({head + processor_to_processor + tail, edge_to_processor + tail,
                     head + processor_to_edge, edge_to_edge});
  }
};

}  // namespace

TabuWalk::TabuWalk(const Problem& problem, Random& random, Pace& pace)
    : problem_(problem), random_(random), pace_(pace), current_(problem, pace), tabu_(problem) {}

void TabuWalk::Start(const Plan& plan, Options options) {
  options_ = options;
  current_.Load(plan);
  tabu_.Advance(kLongerThanAnyTenure);
  best_ = plan;
  best_makespan_ = current_.makespan();
  moves_in_vain_ = 0;
}

bool TabuWalk::Step() {
  TracePath();
  allowed_ = forbidden_ = {};
  // Only a change at either end of a block, the path's stay on one processor, can shorten it.
  for (int last = 0, first = 0; last < Count(path_); last = ++first) {
    while (first + 1 < Count(path_) && current_.Before(kOnward, path_[first]) == path_[first + 1])
      ++first;
    if (first == last) continue;
    const int length = std::min(first - last, kLongestShift);
    WeighShifts(kOnward, path_[first], length);
    WeighShifts(kBack, path_[last], length);
    pace_.Poll();
  }
  for (const int job : path_) {
    if (MayChangeOption(job)) WeighOptions(job);
  }
  if (allowed_.equals + forbidden_.equals == 0) return false;

  const Move move = allowed_.equals > 0 ? allowed_.move : forbidden_.move;
  tabu_.Advance(1);
  ForbidUndoing(move);
  current_.Make(move);
  ++moves_in_vain_;
  if (current_.makespan() < best_makespan_) {
    best_ = current_.plan();
    best_makespan_ = current_.makespan();
    moves_in_vain_ = 0;
  }
  return true;
}

void TabuWalk::TracePath() {
  path_.clear();
  const auto last_jobs = current_.last_jobs();
  int job = last_jobs[random_.Below(last_jobs.size())];
  while (job != current_.nobody()) {
    path_.push_back(job);
    const Time start = current_.Reach(kOnward, job) - current_.WcetOf(job);
    int cause = current_.Before(kOnward, job);
    if (current_.Reach(kOnward, cause) < start) cause = current_.nobody();
    int causes = cause == current_.nobody() ? 0 : 1;
    for (const auto [other, lag] : current_.ArcsInto(kOnward, job)) {
      if (current_.Reach(kOnward, other) + lag < start) continue;
      if (++causes == 1 || random_.Below(causes) == 0) cause = other;
    }
    job = cause;
  }
  pace_.work += Count(path_);
}

// The anchor begins a block that has at least `length` more jobs. It may go after any of them, and
// any of them may go before it.
void TabuWalk::WeighShifts(int direction, int anchor, int length) {
  const int opposite = 1 - direction;
  if (current_.Reach(direction, anchor) == current_.WcetOf(anchor)) return;
  const Time head = current_.Reach(direction, current_.Before(direction, anchor));
  const std::vector<int>& option = current_.plan().option;
  const Train first = Train::Of(current_, direction, anchor);
  Train with_anchor = first;
  Train without_anchor{};
  int job = anchor;
  for (int passed = 1; passed <= length; ++passed) {
    job = current_.Before(opposite, job);
    const Time tail = current_.Reach(opposite, current_.Before(opposite, job));
    const Train last = Train::Of(current_, direction, job);
    without_anchor = passed == 1 ? last : without_anchor.Then(last);
    const Time behind = without_anchor.Then(first).LongestPath(head, tail);
    if (behind <= allowed_.estimate && current_.CanPass(direction, anchor, job))
      Weigh({anchor, option[anchor], current_.PlaceOf(job)}, behind);
    const Time ahead = last.Then(with_anchor).LongestPath(head, tail);
    if (ahead <= allowed_.estimate && passed > 1 && current_.CanPass(opposite, job, anchor))
      Weigh({job, option[job], current_.PlaceOf(anchor)}, ahead);
    with_anchor = with_anchor.Then(last);
  }
  pace_.work += 2 * length;
}

void TabuWalk::WeighOptions(int job) {
  const Job& rules = problem_.jobs[job];
  Time head = current_.Ready(kOnward, job);
  Time tail = current_.Ready(kBack, job);
  const int arc_count = Count(problem_.predecessors[job]) + Count(problem_.successors[job]);
  for (int option = rules.first_option; option < rules.first_option + rules.option_count;
       ++option) {
    const auto [processor, wcet] = problem_.options[option];
    if (processor == current_.ProcessorOf(job)) continue;
    if (current_.has_transfers()) {
      head = current_.ReadyOn(kOnward, job, processor);
      tail = current_.ReadyOn(kBack, job, processor);
      pace_.work += arc_count / 4;
    }
    ++pace_.work;
    pace_.Poll();
    if (head + wcet + tail > allowed_.estimate) continue;
    WeighInsertion(job, option, head, tail);
  }
}

// The job's ancestors in the sequence are all done by the time it is ready, and more urgent than
// its successors; its descendants are neither. From the first job that is not both up to the first
// that is not urgent, no place closes a cycle, and elsewhere none is better.
void TabuWalk::WeighInsertion(int job, int option, Time head, Time tail) {
  const auto [processor, wcet] = problem_.options[option];
  const auto sequence = wcet == 0 ? std::span<const int>() : current_.SequenceOn(processor);
  // New transfers must not let a descendant pass for done, or an ancestor for not urgent.
  const Time done_by = std::min(head, current_.Reach(kOnward, job));
  const Time left_after = std::min(tail, current_.Reach(kBack, job));
  const auto is_urgent = [&](int other) { return current_.Reach(kBack, other) > left_after; };
  const auto stays_ahead = [&](int other) {
    return current_.Reach(kOnward, other) <= done_by && is_urgent(other);
  };
  const int first = static_cast<int>(
      std::partition_point(sequence.begin(), sequence.end(), stays_ahead) - sequence.begin());
  Move best{job, option, first};
  Time least = kNever;
  int place = first;
  for (;; ++place) {
    const int before = place > 0 ? sequence[place - 1] : current_.nobody();
    const int after = place < Count(sequence) ? sequence[place] : current_.nobody();
    const Time length = std::max(head, current_.Reach(kOnward, before)) + wcet +
                        std::max(tail, current_.Reach(kBack, after));
    if (length < least) {
      least = length;
      best.place = place;
    }
    if (after == current_.nobody() || !is_urgent(after)) break;
  }
  pace_.work += 2 + (place - first) / 8;
  Weigh(best, least);
}

void TabuWalk::Weigh(const Move& move, Time estimate) {
  if (estimate > allowed_.estimate) return;
  const bool is_allowed = estimate < best_makespan_ || !IsTabu(move);
  Choice& choice = is_allowed ? allowed_ : forbidden_;
  if (is_allowed && estimate < choice.estimate) choice = {move, estimate, 0};
  if (++choice.equals == 1 || random_.Below(choice.equals) == 0) choice.move = move;
}

// Visits the pairs of jobs that a move within a processor reverses, each in its present order.
template <class Visit>
bool TabuWalk::AnyReversedPair(const Move& move, const Visit& visit) const {
  const auto sequence = current_.SequenceOn(current_.ProcessorOf(move.job));
  const int from = current_.PlaceOf(move.job);
  for (int place = from + 1; place <= move.place; ++place) {
    if (visit(move.job, sequence[place])) return true;
  }
  for (int place = move.place; place < from; ++place) {
    if (visit(sequence[place], move.job)) return true;
  }
  return false;
}

bool TabuWalk::IsTabu(const Move& move) const {
  if (tabu_.ForbidsOption(move.option)) return true;
  if (move.option != current_.plan().option[move.job]) return false;
  return AnyReversedPair(
      move, [this](int first, int second) { return tabu_.ForbidsOrder(second, first); });
}

// Tenures that vary keep the walk from going round in circles.
int TabuWalk::Tenure(double mean) {
  return 2 + static_cast<int>(2 * (mean - 2) * random_.Fraction());
}

void TabuWalk::ForbidUndoing(const Move& move) {
  const int option = current_.plan().option[move.job];
  if (move.option != option) {
    tabu_.ForbidOption(option, Tenure(kOptionTenure + kOptionTenurePerJob * Count(path_)));
    return;
  }
  // Shifts on a full processor all look harmless, and would leave no turn for a change of option.
  if (MayChangeOption(move.job))
    tabu_.ForbidOption(option, Tenure(kShiftTenurePerJob * Count(path_)));
  const int tenure = Tenure(kOrderTenure);
  AnyReversedPair(move, [&](int first, int second) {
    tabu_.ForbidOrder(first, second, tenure);
    return false;
  });
}

}  // namespace dagline::search
