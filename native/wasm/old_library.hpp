#pragma once

// What the search needs of C++20 and the libc++ of Emscripten 3.1.6 lacks.

#include <bit>
#include <version>

#ifndef __cpp_lib_bit_cast
namespace std {

template <typename To, typename From>
constexpr To bit_cast(const From& from) noexcept {
  return __builtin_bit_cast(To, from);
}

}  // namespace std
#endif
