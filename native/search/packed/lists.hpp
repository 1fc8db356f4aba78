#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include "search/problem/problem.hpp"

namespace dagline::search {

// Reads the lists that `src/core/engines/packed.ts` lays end to end, each after its length.
class PackedLists {
 public:
  explicit PackedLists(std::span<const double> packed) : rest_(packed) {}

  std::span<const double> Next() {
    if (rest_.empty() || !(rest_[0] >= 0 && rest_[0] < static_cast<double>(rest_.size()))) {
      throw std::invalid_argument("the packed problem is cut short");
    }
    const auto list = rest_.subspan(1, static_cast<std::size_t>(rest_[0]));
    rest_ = rest_.subspan(1 + list.size());
    return list;
  }

  std::span<const double> Next(std::size_t length) {
    const auto list = Next();
    if (list.size() != length) throw std::invalid_argument("a packed list has the wrong length");
    return list;
  }

 private:
  std::span<const double> rest_;
};

inline Time TimeOf(double ticks) {
  return ticks < static_cast<double>(kNever) ? static_cast<Time>(ticks) : kNever;
}

inline int IndexOf(double index) { return static_cast<int>(index); }

inline std::vector<int> IndicesOf(std::span<const double> list) {
  std::vector<int> indices(list.size());
  std::transform(list.begin(), list.end(), indices.begin(), IndexOf);
  return indices;
}

inline std::vector<Time> TimesOf(std::span<const double> list) {
  std::vector<Time> times(list.size());
  std::transform(list.begin(), list.end(), times.begin(), TimeOf);
  return times;
}

template <class Number>
void AppendList(std::vector<double>& packed, const std::vector<Number>& list) {
  packed.push_back(static_cast<double>(list.size()));
  for (const Number number : list) packed.push_back(static_cast<double>(number));
}

}  // namespace dagline::search
