#pragma once

#include <cstdint>

#include "search/packed/lists.hpp"
#include "search/team/means.hpp"

namespace dagline::search {

inline void ReadMeans(PackedLists& lists, Means& means) {
  const auto numbers = lists.Next(4);
  means.seconds = numbers[0];
  means.effort_in_milliseconds = numbers[1];
  // The WebAssembly build cannot start a thread.
#ifndef __EMSCRIPTEN__
  means.threads = IndexOf(numbers[2]);
#endif
  means.seed = static_cast<std::uint64_t>(numbers[3]);
}

}  // namespace dagline::search
