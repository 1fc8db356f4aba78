#pragma once

#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>
#include <utility>

#include "search/proof/proof_log.hpp"

namespace dagline::search {

// Takes the statements of all threads and passes them on, in order, from the thread that made it.
// A host can be called from no other.
class ProofRelay {
 public:
  explicit ProofRelay(ProofSink host) : host_(std::move(host)) {}

  // Empty if the host wants no proof.
  ProofSink Sink() {
    if (!host_) return {};
    return [this](std::string_view text) {
      if (Hold(text) >= kWorthAWrite && std::this_thread::get_id() == owner_) Flush();
    };
  }

  // Must come before the host hears of anything that rests on the proof.
  void Flush() {
    ready_.clear();
    {
      const std::scoped_lock lock(mutex_);
      ready_.swap(held_);
    }
    if (!ready_.empty()) host_(ready_);
  }

 private:
  // Each of the host's writes costs a tenth of a small search.
  static constexpr std::size_t kWorthAWrite = std::size_t{1} << 16;

  // Returns how much is held now.
  std::size_t Hold(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    held_ += text;
    return held_.size();
  }

  ProofSink host_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::mutex mutex_;
  std::string held_;
  std::string ready_;
};

}  // namespace dagline::search
