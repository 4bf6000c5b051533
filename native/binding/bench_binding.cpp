// What `cutstock bench` times apart from any solve: `BenchAddon` of src/pricing/addon.ts.

#include <limits>

#include "binding/arguments.h"
#include "binding/exports.h"
#include "patterns/pattern_store.h"
#include "simd/kernels.h"

namespace cutstock {
namespace {

constexpr size_t kMostPasses = 1 << 24;

void repeatLoop(const Napi::CallbackInfo& info) {
  const DoubleSpan buffer = doublesAt(info, 0);
  const size_t loop = countAt(info, 1, 2), cells = countAt(info, 2, buffer.size);
  const size_t length = countAt(info, 3, buffer.size), passes = countAt(info, 4, kMostPasses);
  // Room for the items to reach back, and to align the first cell.
  const size_t margin = length + kItemsPerPass + kGroup;
  if (buffer.size < margin + cells) throw Napi::RangeError::New(info.Env(), "Expected room for the item and the cells");
  double* row = buffer.data + margin;
  row -= reinterpret_cast<uintptr_t>(row) / sizeof(double) % kGroup;
  const size_t groups = cells / kGroup;
  const size_t lengths[kItemsPerPass] = {length, length + 1, length + 2, length + 3};
  const double values[kItemsPerPass] = {1, 1, 1, 1};
  std::vector<uint8_t> taken(loop == 1 ? groups : 0);
  const Kernels& kernels = activeKernels();
  for (size_t pass = 0; pass < passes; ++pass) {
    if (loop == 0) kernels.barePass(row, groups, values[0]);
    if (loop == 1) kernels.relaxOnce(row, groups, length, values[0], taken.data());
    if (loop == 2) kernels.relaxUnbounded(row, groups, kItemsPerPass, lengths, values);
  }
}

// One stock type that takes any pattern.
PricingProblem openProblem(size_t items) {
  constexpr double kNoLimit = std::numeric_limits<double>::infinity();
  PricingProblem problem;
  problem.lengths.assign(items, 1);
  problem.pieces.assign(items, 1);
  problem.limits.assign(items, kNoLimit);
  problem.lastingItems = static_cast<int>(items);
  problem.bars.push_back(RuledBar{kLongest});
  problem.counterStarts.assign(items + 1, 0);
  return problem;
}

Napi::Value cycleStore(const Napi::CallbackInfo& info) {
  const DoubleSpan patterns = doublesAt(info, 0), values = doublesAt(info, 1);
  const size_t passes = countAt(info, 3, kMostPasses);
  if (countOf(info.Env(), static_cast<double>(values.size), INT32_MAX) == 0) return Napi::Number::New(info.Env(), 0);
  PricingRequest request;
  request.values.assign(values.data, values.data + values.size);
  request.thresholds = {numberAt(info, 2)};

  PatternStore store;
  std::vector<Entry> entries;
  for (size_t at = 0; at + 1 < patterns.size; at += 2) {
    const size_t item = countOf(info.Env(), patterns.data[at], values.size - 1);
    const size_t count = countOf(info.Env(), patterns.data[at + 1], INT32_MAX);
    if (count > 0) {
      entries.push_back({static_cast<int32_t>(item), static_cast<double>(count)});
    } else if (!entries.empty()) {
      store.remember(0, entries.data(), entries.data() + entries.size());
      entries.clear();
    }
  }
  const PricingProblem problem = openProblem(values.size);
  SideRows sideRows;
  sideRows.reset(problem, request.penalties);
  std::vector<PatternStore::Priced> priced;
  for (size_t pass = 0; pass < passes; ++pass) store.reprice(problem, request, sideRows, priced);
  return Napi::Number::New(info.Env(), static_cast<double>(priced.size()));
}

}  // namespace

void exportBench(Napi::Env env, Napi::Object exports) {
  exports["repeatLoop"] = Napi::Function::New(env, repeatLoop);
  exports["cycleStore"] = Napi::Function::New(env, cycleStore);
  exports["doNothing"] = Napi::Function::New(env, [](const Napi::CallbackInfo&) {});
}

}  // namespace cutstock
