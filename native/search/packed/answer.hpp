#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dagline::search {

// Both are called on the calling thread only. What they throw passes through `Answer`.
struct Listeners {
  std::function<void(std::span<const double>)> on_news;
  // Empty if no proof is wanted.
  std::function<void(std::string_view)> write_proof;
};

struct PackedAnswer {
  std::vector<double> lists;
  // Why the search had to stop, if it had to.
  std::string failure;
};

// The door through which every host reaches the search. A `std::logic_error` marks a defect.
PackedAnswer Answer(std::span<const double> question, const Listeners& listeners);

}  // namespace dagline::search
