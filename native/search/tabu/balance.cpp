#include "search/tabu/balance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dagline::search {
namespace {

// In mean WCETs.
constexpr double kFirstHeat = 0.15;
constexpr double kLastHeat = 0.07;

class Loads {
 public:
  Loads(const Problem& problem, const std::vector<int>& options, Time limit)
      : problem_(problem), over_(problem.preemptive.size(), -limit) {
    for (const int option : options) Add(option, 1);
  }

  void Change(int from, int to) {
    Add(from, -1);
    Add(to, 1);
  }
  Time excess() const { return excess_; }
  Time MostOver() const { return *std::max_element(over_.begin(), over_.end()); }

 private:
  void Add(int option, int sign) {
    const auto [processor, wcet] = problem_.options[option];
    Time& over = over_[processor];
    excess_ -= std::max<Time>(over, 0);
    over += sign * wcet;
    excess_ += std::max<Time>(over, 0);
  }

  const Problem& problem_;
  // Each processor's work less the limit.
  std::vector<Time> over_;
  Time excess_ = 0;
};

}  // namespace

Time GreatestLoad(const Problem& problem, const std::vector<int>& options) {
  return Loads(problem, options, 0).MostOver();
}

std::optional<std::vector<int>> Balance(const Problem& problem, std::vector<int> options,
                                        Time limit, std::int64_t tries, Random& random,
                                        Pace& pace) {
  Loads loads(problem, options, limit);
  const double mean_wcet = problem.MeanWcet();
  // Gives the job any of its options, and returns the job and the option that it had.
  const auto change_one = [&] {
    const int job = random.Below(Count(options));
    const int option =
        problem.jobs[job].first_option + random.Below(problem.jobs[job].option_count);
    loads.Change(options[job], option);
    return std::pair(job, std::exchange(options[job], option));
  };
  for (std::int64_t tried = 0; loads.excess() > 0; ++tried) {
    if (tried == tries) return std::nullopt;
    const double heat = mean_wcet * std::lerp(kFirstHeat, kLastHeat, 1.0 * tried / tries);
    const auto tolerated =
        loads.excess() - static_cast<Time>(heat * std::log(1 - random.Fraction()));
    const auto first = change_one();
    const auto second = loads.excess() > tolerated ? change_one() : first;
    if (loads.excess() > tolerated) {
      for (const auto& [job, option] : {second, first})
        loads.Change(std::exchange(options[job], option), option);
    }
    pace.work += 2;
    pace.Poll();
  }
  return options;
}

}  // namespace dagline::search
