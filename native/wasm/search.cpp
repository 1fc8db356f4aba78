// The search as a WebAssembly module. `src/core/engines/search-wasm.ts` is the other side.

#include <cstddef>
#include <new>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "search/packed/answer.hpp"

#define FROM_HOST(name) extern "C" __attribute__((import_module("host"), import_name(name)))
#define TO_HOST(name) extern "C" __attribute__((export_name(name)))

enum class Topic { kNews, kProof, kAnswer, kFailure, kDefect };

FROM_HOST("read") void ReadQuestion(double* numbers);
// False if the host's listener threw.
FROM_HOST("tell") bool TellHost(Topic topic, const void* bytes, std::size_t size);
FROM_HOST("grow") bool GrowMemory(std::size_t least_size);

// The linker sends the allocator's requests here, so that the host can set the limit.
extern "C" int __wrap_emscripten_resize_heap(std::size_t size) { return GrowMemory(size); }

namespace dagline::wasm {
namespace {

struct ListenerThrew {};

template <typename Items>
void Tell(Topic topic, const Items& items) {
  if (!TellHost(topic, items.data(), items.size() * sizeof(items[0]))) throw ListenerThrew{};
}

search::PackedAnswer Ask(std::size_t size, bool wants_proof) {
  std::vector<double> question(size);
  ReadQuestion(question.data());
  search::Listeners listeners;
  listeners.on_news = [](std::span<const double> news) { Tell(Topic::kNews, news); };
  if (wants_proof) listeners.write_proof = [](std::string_view text) { Tell(Topic::kProof, text); };
  return search::Answer(question, listeners);
}

}  // namespace

TO_HOST("answer") void Answer(std::size_t size, bool wants_proof) {
  constexpr std::string_view kOutOfMemory = "it ran out of memory";
  try {
    const search::PackedAnswer answer = Ask(size, wants_proof);
    if (answer.failure.empty()) return Tell(Topic::kAnswer, answer.lists);
    Tell(Topic::kFailure, answer.failure);
  } catch (const std::bad_alloc&) {
    Tell(Topic::kFailure, kOutOfMemory);
  } catch (const std::length_error&) {
    // With addresses of 32 bits, a vector can be too long before an allocation is tried.
    Tell(Topic::kFailure, kOutOfMemory);
  } catch (const std::logic_error& error) {
    Tell(Topic::kDefect, std::string_view(error.what()));
  } catch (const ListenerThrew&) {
    // The host has kept what was thrown.
  }
}

}  // namespace dagline::wasm
