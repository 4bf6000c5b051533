// The kernels that end within one call. src/kernels/calls.ts has their arguments.

#include "binding/exports.h"
#include "binding/fields.h"
#include "binding/sheet.h"
#include "kernels/leftover_search.h"
#include "kernels/sequential.h"
#include "kernels/valuation.h"

namespace cutstock {
namespace {

Order readOrder(Sheet& sheet) { return {sheet.list(), sheet.list(), sheet.bar()}; }

Napi::Value callFillBars(const Napi::CallbackInfo& info) {
  Sheet sheet(info);
  Order order = readOrder(sheet);
  const double supply = sheet.number(), tries = sheet.number(), mostTried = sheet.number();
  return toArray(info.Env(), fillBars(std::move(order), supply, tries, mostTried));
}

Napi::Value callValueOrder(const Napi::CallbackInfo& info) {
  Sheet sheet(info);
  Order order = readOrder(sheet);
  const double least = sheet.number(), most = sheet.number(), work = sheet.number();
  const ValuationResult valuation = valueOrder(order, least, most, work);
  std::vector<double> answer = valuation.values;
  answer.insert(answer.begin(), static_cast<double>(answer.size()));
  answer.insert(answer.end(), valuation.runs.begin(), valuation.runs.end());
  return toArray(info.Env(), answer);
}

Napi::Value callPlacePieces(const Napi::CallbackInfo& info) {
  Sheet sheet(info);
  const DoubleSpan counts = doublesAt(info, 1);
  LeftoverProblem problem;
  problem.items = sheet.listInto(problem.lengths, kMaxLooseItems);
  require(sheet.listInto(problem.demands, kMaxLooseItems) == problem.items, "demands");
  problem.slots = sheet.count(kMaxSlots);
  for (size_t slot = 0; slot < problem.slots; slot++)
    problem.bars[slot] = {sheet.bar(), sheet.number(), sheet.number(), sheet.number()};
  problem.tellsScrap = sheet.number() != 0;
  problem.loss = sheet.number();
  problem.squares = sheet.number();
  problem.work = sheet.number();
  require(counts.size > kMaxLooseItems * kMaxSlots, "counts");
  LeftoverSearch search(problem, counts.data);
  const bool found = search.run();
  counts.data[kMaxLooseItems * kMaxSlots] = search.workLeft();
  return Napi::Boolean::New(info.Env(), found);
}

}  // namespace

void exportCalls(Napi::Env env, Napi::Object exports) {
  exports["fillBars"] = Napi::Function::New(env, callFillBars);
  exports["valueOrder"] = Napi::Function::New(env, callValueOrder);
  exports["placePieces"] = Napi::Function::New(env, callPlacePieces);
}

}  // namespace cutstock
