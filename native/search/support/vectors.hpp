#pragma once

namespace dagline::search {

// Runs loops that the compiler turns into vector instructions. A build for x86 may assume only the
// oldest of those, so there `work` is compiled a second time, for processors that have AVX2.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(__AVX2__)

template <class Work>
[[gnu::target("avx2,bmi,bmi2,popcnt"), gnu::flatten]] auto RunWithAvx2(const Work& work) {
  return work();
}

template <class Work>
auto RunVectorized(const Work& work) {
  const bool has_all = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                       __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  return has_all ? RunWithAvx2(work) : work();
}

#else

template <class Work>
auto RunVectorized(const Work& work) {
  return work();
}

#endif

}  // namespace dagline::search
