#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace dagline::search {

// For each byte, the places of its set bits.
inline constexpr auto kPlacesInByte = [] {
  std::array<std::array<std::uint8_t, 8>, 256> places{};
  for (unsigned byte = 0; byte < places.size(); ++byte) {
    for (unsigned rest = byte, rank = 0; rest != 0; rest &= rest - 1)
      places[byte][rank++] = static_cast<std::uint8_t>(std::countr_zero(rest));
  }
  return places;
}();

// The place of the set bit that has `rank` others below it. It must exist. All bytes are counted
// and compared at once (Vigna 2008).
inline int PlaceOfSetBit(std::uint64_t word, int rank) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  std::uint64_t counts = word - (word >> 1 & 0x55 * kEachByte);
  counts = (counts & 0x33 * kEachByte) + (counts >> 2 & 0x33 * kEachByte);
  counts = (counts + (counts >> 4)) & 0x0f * kEachByte;
  const std::uint64_t sums = counts * kEachByte;
  const std::uint64_t passes_rank = (sums + (0x7f - rank) * kEachByte) & 0x80 * kEachByte;
  const int skipped = std::countr_zero(passes_rank) - 7;
  const auto below = static_cast<int>(sums << 8 >> skipped & 0xff);
  return skipped + kPlacesInByte[word >> skipped & 0xff][rank - below];
}

#if defined(__GNUC__) && defined(__x86_64__)
// Before Zen 3, AMD's processors take up to hundreds of cycles for it.
inline bool HasFastDeposit() {
  return __builtin_cpu_supports("bmi2") && !__builtin_cpu_is("amdfam15h") &&
         !__builtin_cpu_is("amdfam17h");
}
#endif

// The word with only the lowest `count` of its set bits. It must have that many, and at least one.
inline std::uint64_t LowestSetBits(std::uint64_t word, int count) {
  constexpr std::uint64_t kAll = ~std::uint64_t{0};
#if defined(__GNUC__) && defined(__x86_64__)
  if (HasFastDeposit()) {
    // The intrinsic would need all its callers to be compiled for BMI2.
    asm volatile("pdep %0, %1, %0" : "+r"(word) : "r"(kAll >> (64 - count)));
    return word;
  }
#endif
  return word & kAll >> (63 - PlaceOfSetBit(word, count - 1));
}

}  // namespace dagline::search
