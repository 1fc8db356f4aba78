#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "search/encoding/decode.hpp"
#include "search/encoding/encode.hpp"
#include "search/learning/solver.hpp"
#include "search/learning/vivify.hpp"
#include "search/propagation/dense_sweep.hpp"
#include "search/support/vectors.hpp"
#include "search/test/harness.hpp"
#include "search/test/problems.hpp"
#include "search/test/reference.hpp"

namespace dagline::search::test {
namespace {

// By the solver alone, with no help from the other techniques.
bool SolverFindsSchedule(const Problem& problem, Time limit) {
  const Network network = Encode(problem, limit, nullptr);
  Pace pace = EndlessPace();
  Random random(0);
  Solver solver(network, pace, random);
  if (solver.Solve(kNever) == Solver::Outcome::kRefuted) return false;
  const Plan plan = PlanOf(problem, network, solver.solution());
  Expect(MakespanOf(problem, plan) <= limit, "a solution that is a schedule");
  return true;
}

struct Window {
  Time head;
  Time due;
  Time wcet;
  bool is_present;
};

// The latest end of the task and those before it in any interval that they overload together.
Time BoundByDefinition(const std::vector<Window>& windows, int place) {
  Time bound = -kNever;
  for (const Window& first : windows) {
    if (first.head > windows[place].head) continue;
    Time end = first.head + windows[place].wcet;
    for (int last = 0; last <= place; ++last) {
      const Window& other = windows[last];
      if (last < place && other.is_present && other.head >= first.head) end += other.wcet;
      if (end > other.due) bound = std::max(bound, end);
    }
  }
  return bound;
}

void SweepsDenselyByTheDefinition() {
  int raised = 0;
  ForSeeds(240, [&](int seed) {
    const int count = 1 + seed % 60;
    const Time scale = seed % 7 == 0 ? Time{1} << 40 : 1;
    Random random(seed);
    DenseSweep sweep(count);
    std::array<std::vector<Window>, 2> directions;
    for (const int direction : {0, 1}) {
      Time due = -direction * 1000 * scale;
      for (int place = 0; place < count; ++place) {
        const Time wcet = 1 + random.Below(9 * scale);
        due += random.Below(12 * scale);
        const Window window{due - wcet - random.Below(40 * scale), due, wcet, random.Below(6) > 0};
        sweep.Set(direction, place, window.head, due, wcet, window.is_present ? wcet : 0);
        directions[direction].push_back(window);
      }
    }
    RunVectorized([&] { sweep.Run(); });
    for (const int direction : {0, 1}) {
      const std::vector<Window>& windows = directions[direction];
      for (int place = 0; place < count; ++place) {
        const Time bound = BoundByDefinition(windows, place);
        Expect(sweep.Bound(direction, place) == bound, "the bound of the definition");
        if (bound > windows[place].head + windows[place].wcet) ++raised;
      }
    }
  });
  Expect(raised > 2000, "many bounds above the task's own");
}

// Adds a copy of `part` that must run between the two times.
void AddBetween(Problem& problem, const Problem& part, Time from, Time to) {
  const int first = Count(problem.jobs);
  for (const Job& job : part.jobs) {
    problem.jobs.push_back({job.first_option + Count(problem.options), job.option_count,
                            from + job.release, 0, std::min(to - job.tail, from + job.deadline)});
  }
  problem.options.insert(problem.options.end(), part.options.begin(), part.options.end());
  for (const Edge& edge : part.edges) {
    problem.edges.push_back({first + edge.from, first + edge.to, edge.delay, edge.transfer});
  }
}

// Tiny problems back to back, each in just the time that it needs, and then one in a tick less.
void SweepsCrowdedProcessorsLocally() {
  constexpr int kParts = 60;
  ForSeeds(6, [](int seed) {
    const std::vector<bool> preemptive{true, seed % 2 == 0, seed % 3 == 0};
    std::vector<std::pair<Problem, Time>> parts;
    for (int index = 1000 * seed; Count(parts) < kParts; ++index) {
      Problem part = TinyProblem(index);
      part.preemptive = preemptive;
      const Time optimum = BruteForceOptimum(part);
      if (optimum > 0 && optimum < kNever) parts.emplace_back(std::move(part), optimum);
    }
    for (int squeezed = -1; squeezed < kParts; squeezed += 4) {
      Problem problem;
      problem.preemptive = preemptive;
      Time end = 0;
      for (int index = 0; index < kParts; ++index) {
        const Time begin = std::exchange(end, end + parts[index].second - int{index == squeezed});
        AddBetween(problem, parts[index].first, begin, end);
      }
      problem.Index();
      Expect(SolverFindsSchedule(problem, end) == (squeezed < 0), "the verdict of the parts");
    }
  });
}

// A staircase of windows fills one processor but for a tick. Two jobs at its far ends overload it
// only together, and must choose between it and a place where they exclude each other.
void FindsOverloadsOfLongIntervals() {
  constexpr int kSteps = 300;
  for (const int extras : {1, 2}) {
    Problem problem;
    problem.preemptive = {true, false};
    const auto add = [&](const std::vector<Option>& options, Time release, Time deadline) {
      problem.jobs.push_back({Count(problem.options), Count(options), release, 0, deadline});
      problem.options.insert(problem.options.end(), options.begin(), options.end());
    };
    for (Time step = 0; step < kSteps; ++step) add({{0, 4}}, 4 * step, 4 * step + 5);
    for (int extra = 0; extra < extras; ++extra) {
      const Time begin = extra == 0 ? 0 : 4 * kSteps - 5;
      add({{0, 1}, {1, 3}}, begin, begin + 5);
      add({{1, 2}}, begin + 1, begin + 4);
      add({{1, 1}}, begin, begin + 5);
    }
    problem.Index();
    Expect(SolverFindsSchedule(problem, 4 * kSteps + 1) == (extras == 1), "room for one tick");
  }
}

// Bounds on times, on different sides and open at the root.
std::vector<Atom> RandomAtoms(const Network& network, const Trail& trail, Random& random) {
  std::vector<Atom> atoms;
  for (Side side = 0; side < SideOf(network.time_count); ++side) {
    const Time room = trail.Upper(side) - trail.Lower(side);
    if (room > 0 && random.Below(3) == 0)
      atoms.emplace_back(side, trail.Lower(side) + 1 + random.Below(room));
  }
  return atoms;
}

// A fresh solver is the judge: a problem this small is over before it vivifies anything.
void VivifiesOnlyToTrueNogoods() {
  int shortened = 0;
  ForSeeds(600, [&](int seed) {
    const Problem problem = Shop(seed, 4, static_cast<Platform>(seed % 3));
    const Time optimum = Search(problem, Minimizing(problem)).lower_bound;
    const Network network = Encode(problem, optimum + optimum / 3, nullptr);
    Pace pace = EndlessPace();
    Random random(seed);
    Trail trail(network.lower);
    NogoodStore nogoods;
    Propagator propagator(network, trail, nogoods, pace);
    Analyzer analyzer(trail, propagator, false);
    Expect(propagator.PropagateAll(), "a consistent root");
    trail.Commit();
    propagator.Rewind();
    const std::vector<Atom> atoms = RandomAtoms(network, trail, random);
    const Lesson* const lesson = Vivify(atoms, trail, propagator, analyzer);
    Expect(trail.size() == 0, "a trail at the root");
    if (lesson == nullptr) return;
    ++shortened;
    Solver judge(network, pace, random);
    for (const Atom kept : lesson->nogood.atoms) {
      const auto implies_kept = [&](Atom atom) {
        return atom.side() == kept.side() && atom.value() >= kept.value();
      };
      Expect(std::any_of(atoms.begin(), atoms.end(), implies_kept), "no atom that is stronger");
      judge.Assume(kept);
    }
    Expect(judge.Solve(kNever) == Solver::Outcome::kRefuted, "no schedule with all its atoms");
  });
  Expect(shortened >= 100, "many nogoods that get shorter");
}

}  // namespace

std::vector<Case> PropagationCases() {
  return {
      {"sweeps densely by the definition", SweepsDenselyByTheDefinition},
      {"sweeps crowded processors locally", SweepsCrowdedProcessorsLocally},
      {"finds overloads of long intervals", FindsOverloadsOfLongIntervals},
      {"vivifies only to true nogoods", VivifiesOnlyToTrueNogoods},
  };
}

}  // namespace dagline::search::test
