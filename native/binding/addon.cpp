#include "binding/exports.h"

static Napi::Object init(Napi::Env env, Napi::Object exports) {
  cutstock::exportKnapsack(env, exports);
  cutstock::exportPatternPricer(env, exports);
  cutstock::exportKernels(env, exports);
  cutstock::exportCalls(env, exports);
  cutstock::exportBench(env, exports);
  return exports;
}

NODE_API_MODULE(cutstock, init)
