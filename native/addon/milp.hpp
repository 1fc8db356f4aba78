#pragma once

#include <napi.h>

namespace dagline::addon {

// Adds `milpSolvers`, the version of each solver by its name, and
// `solveMilp(name, matrix, settings)`, which `src/core/engines/milp.ts` calls.
void ExportMilp(Napi::Env env, Napi::Object exports);

}  // namespace dagline::addon
