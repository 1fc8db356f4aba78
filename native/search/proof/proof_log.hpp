#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "search/encoding/network.hpp"

namespace dagline::search {

// Takes whole statements of a proof. It must be safe to call from several threads.
using ProofSink = std::function<void(std::string_view)>;

// One inference, as the checker replays it. `docs/reference/proof-format.md` defines the format.
struct Step {
  enum class Kind : char { kNone = 0, kRule = 'r', kWindow = 'w', kGroup = 'g', kCycle = 'c' };
  Kind kind = Kind::kNone;
  // A rule, or for `kWindow` an option.
  std::int64_t subject = 0;
  Time from = 0;
  Time to = 0;
};

// One thread's part of a proof. The threads' parts interleave at whole lemmas, which is sound
// because steps only gain from the tighter bounds that another thread has proved meanwhile.
class ProofLog {
 public:
  explicit ProofLog(ProofSink sink) : sink_(std::move(sink)) {}

  void Statement(std::string_view keyword, std::span<const std::int64_t> numbers);
  void Statement(std::string_view keyword, std::initializer_list<std::int64_t> numbers) {
    Statement(keyword, std::span(numbers.begin(), numbers.size()));
  }
  void Declaration(std::string_view keyword, RuleId rule, std::span<const std::int64_t> arguments);
  void Steps(std::span<const Step> steps);
  // The steps lead from the nogood's atoms to a contradiction.
  void Lemma(const Network& network, const Nogood& nogood, std::span<const Step> steps);
  // A statement and the lines of a proof of its own, which no other thread may come between.
  void Block(std::string_view keyword, std::span<const std::int64_t> numbers,
             std::string_view body);
  // Must come before another thread relies on anything logged here.
  void Flush();

 private:
  char* MakeRoom(std::size_t numbers);
  // Leaves room for so many numbers.
  char* BeginLine(std::string_view keyword, std::size_t numbers);
  void EndLine(char* out, std::span<const std::int64_t> numbers);
  void AppendSteps(std::span<const Step> steps);
  void FlushIfFull();

  ProofSink sink_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace dagline::search
