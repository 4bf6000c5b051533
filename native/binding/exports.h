#pragma once

#include <napi.h>

namespace cutstock {

void exportBench(Napi::Env env, Napi::Object exports);
void exportCalls(Napi::Env env, Napi::Object exports);
void exportKernels(Napi::Env env, Napi::Object exports);
void exportKnapsack(Napi::Env env, Napi::Object exports);
void exportPatternPricer(Napi::Env env, Napi::Object exports);

}  // namespace cutstock
