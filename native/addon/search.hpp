#pragma once

#include <napi.h>

namespace dagline::addon {

// Adds `search`, a `CompiledSearch` as `src/core/engines/packed.ts` describes it.
void ExportSearch(Napi::Env env, Napi::Object exports);

}  // namespace dagline::addon
