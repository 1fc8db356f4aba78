#include "search/propagation/overload_explainer.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace dagline::search {
namespace {

constexpr int kFirstLookBack = 32;

}  // namespace

Step OverloadExplainer::Explain(const DueOrder& order, int task, Atom needed, int position,
                                std::vector<Atom>& atoms) {
  const Task& subject = order.tasks()[task];
  // Otherwise the deduction is that the task is absent.
  const bool bounds_finish = needed.side() == subject.finish.side;
  Window own = WindowOf(subject, position);
  // The interval that the sweep found ends by then.
  Time reach = subject.finish.offset - trail_.RootLower(Opposite(subject.finish.side));
  if (bounds_finish) {
    own.to = needed.value() + subject.finish.offset - 1;
    reach = trail_.DeducedAt(position) + subject.finish.offset - 1;
  }
  Overload overload = FindNearestOverload(order, own, reach, position);
  DropSmallTasks(overload);
  Widen(overload);

  for (const Window& window : windows_) {
    atoms.push_back(window.task->start.AtLeast(overload.from));
    atoms.push_back(window.task->finish.AtMost(overload.to));
    if (!IsAlways(window.task->present)) atoms.push_back(window.task->present);
  }
  atoms.push_back(subject.start.AtLeast(overload.from));
  atoms.push_back(bounds_finish ? subject.present : subject.finish.AtMost(overload.to));
  const bool is_mirrored = IsNegated(subject.start.side);
  return is_mirrored ? Step{Step::Kind::kWindow, subject.option, -overload.to, -overload.from}
                     : Step{Step::Kind::kWindow, subject.option, overload.from, overload.to};
}

OverloadExplainer::Window OverloadExplainer::WindowOf(const Task& task, int position) const {
  return {trail_.LowerBefore(task.start, position), -trail_.LowerBefore(-task.finish, position),
          &task};
}

// Looks further and further back from the task. The order has seen each window at least as narrow
// as the sweep did, so a task inside the interval is also due inside it.
OverloadExplainer::Overload OverloadExplainer::FindNearestOverload(const DueOrder& order,
                                                                   const Window& own, Time reach,
                                                                   int position) {
  auto dues = order.all();
  int inside = Count(dues);
  if (inside > kFirstLookBack) {
    dues = order.Between(-kNever, reach);
    inside = Count(order.Between(own.from, reach));
  }
  for (int look_back = kFirstLookBack;; look_back *= 4) {
    const int count = std::min(Count(dues), inside + look_back);
    windows_.clear();
    for (const DueOrder::Due& due : dues.last(count)) {
      const Task& other = order.tasks()[due.task];
      if (due.latest_finish > reach) break;
      if (&other == own.task || !trail_.HeldBefore(other.present, position)) continue;
      const Window window = WindowOf(other, position);
      if (window.to <= reach) windows_.push_back(window);
    }
    pace_.work += 30 + count;
    if (const auto overload = FindOverload(own)) return *overload;
    if (count == Count(dues)) throw std::logic_error("edge finding cannot explain its deduction");
  }
}

// The smallest overloaded interval around `own`. Its end moves out from one latest finish to the
// next, and only the windows that it has passed are kept sorted, by falling start.
std::optional<OverloadExplainer::Overload> OverloadExplainer::FindOverload(const Window& own) {
  const auto starts_later = [](const Window& a, const Window& b) {
    return a.from != b.from ? a.from > b.from : a.task < b.task;
  };
  auto passed = std::partition(windows_.begin(), windows_.end(),
                               [&](const Window& window) { return window.to <= own.to; });
  std::sort(windows_.begin(), passed, starts_later);
  for (Time to = own.to; to < kNever;) {
    Time next_to = kNever;
    for (auto window = passed; window != windows_.end(); ++window) {
      if (window->to > to) {
        next_to = std::min(next_to, window->to);
        continue;
      }
      const Window entering = std::exchange(*window, *passed);
      auto place = passed++;
      for (; place != windows_.begin() && starts_later(entering, place[-1]); --place)
        *place = place[-1];
      *place = entering;
    }
    pace_.work += Count(windows_) / 32;
    pace_.Poll();
    Overload overload{own.from, to, own.task->wcet};
    auto window = windows_.begin();
    for (; window != passed && (window->from >= overload.from || overload.Excess() < 0); ++window) {
      overload.from = std::min(overload.from, window->from);
      overload.work += window->task->wcet;
    }
    if (overload.Excess() >= 0) {
      windows_.erase(window, windows_.end());
      return overload;
    }
    to = next_to;
  }
  return std::nullopt;
}

// Excess work buys a weaker, and so more general, explanation: first with fewer tasks, ...
void OverloadExplainer::DropSmallTasks(Overload& overload) {
  std::erase_if(windows_, [&](const Window& window) {
    const Task& task = *window.task;
    if (task.wcet > overload.Excess()) return false;
    const bool is_free = trail_.HoldsAtRoot(task.start.AtLeast(overload.from)) &&
                         trail_.HoldsAtRoot(task.finish.AtMost(overload.to)) &&
                         trail_.HoldsAtRoot(task.present);
    if (!is_free) overload.work -= task.wcet;
    return !is_free;
  });
}

// ... then with a longer interval, at the end where that moves the atoms to earlier decisions.
void OverloadExplainer::Widen(Overload& overload) const {
  const Time excess = overload.Excess();
  if (excess == 0) return;
  int gain_at_start = 0;
  int gain_at_end = 0;
  for (const Window& window : windows_) {
    const Task& task = *window.task;
    gain_at_start +=
        Cost(task.start.AtLeast(overload.from)) - Cost(task.start.AtLeast(overload.from - excess));
    gain_at_end +=
        Cost(task.finish.AtMost(overload.to)) - Cost(task.finish.AtMost(overload.to + excess));
  }
  if (gain_at_start > gain_at_end) {
    overload.from -= excess;
  } else {
    overload.to += excess;
  }
}

int OverloadExplainer::Cost(Atom atom) const {
  return trail_.HoldsAtRoot(atom) ? 0 : 1 + trail_[trail_.PositionOf(atom)].level;
}

}  // namespace dagline::search
