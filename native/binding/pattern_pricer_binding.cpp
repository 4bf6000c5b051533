#include <memory>
#include <vector>

#include "binding/exports.h"
#include "binding/fields.h"
#include "patterns/pattern_pricer.h"

namespace cutstock {
namespace {

class PatternPricerObject : public Napi::ObjectWrap<PatternPricerObject> {
 public:
  using ObjectWrap::ObjectWrap;

  static Napi::Function define(Napi::Env env) {
    return DefineClass(
        env, "PatternPricer",
        {InstanceMethod("setProblem", &PatternPricerObject::setProblem),
         InstanceMethod("price", &PatternPricerObject::price), InstanceMethod("resume", &PatternPricerObject::resume),
         InstanceMethod("dispose", &PatternPricerObject::dispose)});
  }

 private:
  void setProblem(const Napi::CallbackInfo& info) { pricer_->setProblem(readPricingProblem(firstArgument(info))); }

  Napi::Value price(const Napi::CallbackInfo& info) {
    const Napi::Object given = firstArgument(info);
    PricingRequest request;
    request.values = readArray<double>(given, "values");
    request.penalties = readArray<double>(given, "penalties");
    request.thresholds = readArray<double>(given, "thresholds");
    request.maxPatterns = readNumber(given, "maxPatterns").Int32Value();
    request.maxUses = readNumber(given, "maxUses").Int32Value();
    request.maxCells = readNumber(given, "maxCells").DoubleValue();
    pricer_->price(std::move(request));
    return result(info.Env());
  }

  Napi::Value resume(const Napi::CallbackInfo& info) {
    pricer_->resume();
    return result(info.Env());
  }

  void dispose(const Napi::CallbackInfo&) { pricer_ = std::make_unique<PatternPricer>(); }

  Napi::Object result(Napi::Env env) const {
    const PatternList& found = pricer_->found();
    std::vector<int32_t> items;
    std::vector<double> counts;
    for (const Entry& entry : found.entries) {
      items.push_back(entry.item);
      counts.push_back(entry.count);
    }
    const PatternSearch& search = pricer_->search();
    Napi::Object result = Napi::Object::New(env);
    result.DefineProperties({field("stocks", toArray(env, found.stocks)), field("starts", toArray(env, found.starts)),
                             field("items", toArray(env, items)), field("counts", toArray(env, counts)),
                             field("barValues", toArray(env, pricer_->barValues())),
                             field("paused", Napi::Boolean::New(env, pricer_->paused())),
                             field("tableWork", Napi::Number::New(env, search.table().work())),
                             field("searchWork", Napi::Number::New(env, search.work())),
                             field("exactTable", Napi::Boolean::New(env, search.table().exact()))});
    return result;
  }

  std::unique_ptr<PatternPricer> pricer_ = std::make_unique<PatternPricer>();
};

}  // namespace

void exportPatternPricer(Napi::Env env, Napi::Object exports) {
  exports.Set("PatternPricer", PatternPricerObject::define(env));
}

}  // namespace cutstock
