#pragma once

#include "search/packed/lists.hpp"

namespace dagline::search {

// How many threads a question gets. The WebAssembly build cannot start any.
inline int ThreadsOf([[maybe_unused]] double wanted) {
#ifdef __EMSCRIPTEN__
  return 1;
#else
  return IndexOf(wanted);
#endif
}

}  // namespace dagline::search
