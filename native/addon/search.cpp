#include "addon/search.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>
#include <string_view>

#include "search/packed/answer.hpp"

namespace dagline::addon {
namespace {

Napi::Float64Array ArrayOf(Napi::Env env, std::span<const double> numbers) {
  auto array = Napi::Float64Array::New(env, numbers.size());
  std::copy(numbers.begin(), numbers.end(), array.Data());
  return array;
}

search::Listeners ListenersOf(const Napi::CallbackInfo& call) {
  search::Listeners listeners;
  listeners.on_news = [&call](std::span<const double> news) {
    const Napi::HandleScope scope(call.Env());
    call[1].As<Napi::Function>().Call({ArrayOf(call.Env(), news)});
  };
  if (!call[2].IsFunction()) return listeners;
  listeners.write_proof = [&call](std::string_view text) {
    const Napi::HandleScope scope(call.Env());
    call[2].As<Napi::Function>().Call(
        {Napi::Buffer<char>::Copy(call.Env(), text.data(), text.size())});
  };
  return listeners;
}

Napi::Value Search(const Napi::CallbackInfo& call) {
  const Napi::Env env = call.Env();
  const auto question = call[0].As<Napi::Float64Array>();
  try {
    const auto [lists, failure] =
        search::Answer({question.Data(), question.ElementLength()}, ListenersOf(call));
    if (!failure.empty()) return Napi::String::New(env, failure);
    return ArrayOf(env, lists);
  } catch (const std::logic_error& error) {
    throw Napi::Error::New(env, error.what());
  }
}

}  // namespace

void ExportSearch(Napi::Env env, Napi::Object exports) {
  exports.Set("search", Napi::Function::New(env, Search));
}

}  // namespace dagline::addon
