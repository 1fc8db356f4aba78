#pragma once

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
      Hold(text);
      if (std::this_thread::get_id() == owner_) Flush();
    };
  }

  void Flush() {
    ready_.clear();
    {
      const std::scoped_lock lock(mutex_);
      ready_.swap(held_);
    }
    if (!ready_.empty()) host_(ready_);
  }

 private:
  void Hold(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    held_ += text;
  }

  ProofSink host_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::mutex mutex_;
  std::string held_;
  std::string ready_;
};

}  // namespace dagline::search
