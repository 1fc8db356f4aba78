#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "search/proof/proof_log.hpp"

namespace dagline::search {

// The proof about a part of the problem. It waits in memory until its claim is known.
class Subproof {
 public:
  // Without an `outer` proof it takes no steps.
  explicit Subproof(ProofLog* outer)
      : outer_(outer), log_([this](std::string_view text) {
          if (steps_.size() < kLongest) steps_ += text;
        }) {}
  Subproof(const Subproof&) = delete;
  Subproof& operator=(const Subproof&) = delete;

  ProofLog* log() { return outer_ != nullptr ? &log_ : nullptr; }

  // False if it grew too long and was given up.
  bool IsWhole() {
    log_.Flush();
    return steps_.size() < kLongest;
  }

  // It must be whole.
  void Publish(std::string_view keyword, std::span<const std::int64_t> numbers) {
    outer_->Block(keyword, numbers, steps_);
  }

 private:
  static constexpr std::size_t kLongest = std::size_t{1} << 27;

  ProofLog* outer_;
  std::string steps_;
  ProofLog log_;
};

}  // namespace dagline::search
