#pragma once

#include <napi.h>

#include <algorithm>
#include <string>
#include <type_traits>
#include <vector>

#include "patterns/problem.h"

namespace cutstock {

// Copies, so that nothing JavaScript does later can change what was checked.
template <typename Number>
std::vector<Number> readArray(const Napi::Object& object, const char* field) {
  constexpr bool kIsDouble = std::is_same_v<Number, double>;
  const Napi::Value value = object.Get(field);
  if (!value.IsTypedArray() ||
      value.As<Napi::TypedArray>().TypedArrayType() != (kIsDouble ? napi_float64_array : napi_int32_array)) {
    throw Napi::TypeError::New(object.Env(),
                               std::string(field) + (kIsDouble ? " must be a Float64Array" : " must be an Int32Array"));
  }
  const auto array = value.As<Napi::TypedArrayOf<Number>>();
  return {array.Data(), array.Data() + array.ElementLength()};
}

inline Napi::Number readNumber(const Napi::Object& object, const char* field) {
  const Napi::Value value = object.Get(field);
  if (!value.IsNumber()) throw Napi::TypeError::New(object.Env(), std::string(field) + " must be a number");
  return value.As<Napi::Number>();
}

inline Napi::Object firstArgument(const Napi::CallbackInfo& info) {
  if (!info[0].IsObject()) throw Napi::TypeError::New(info.Env(), "expected an object");
  return info[0].As<Napi::Object>();
}

template <typename Number>
Napi::TypedArrayOf<Number> toArray(Napi::Env env, const std::vector<Number>& numbers) {
  auto array = Napi::TypedArrayOf<Number>::New(env, numbers.size());
  std::copy(numbers.begin(), numbers.end(), array.Data());
  return array;
}

inline std::vector<RuledBar> readBars(const Napi::Object& given) {
  const std::vector<double> capacities = readArray<double>(given, "capacities");
  return unpackBars(capacities, readArray<double>(given, "rules"));
}

inline Joints readJoints(const Napi::Object& problem) {
  const Napi::Value value = problem.Get("joints");
  if (value.IsUndefined()) return {};
  if (!value.IsObject()) throw Napi::TypeError::New(problem.Env(), "joints must be an object");
  const Napi::Object given = value.As<Napi::Object>();
  Joints joints;
  joints.next = readArray<int32_t>(given, "next");
  joints.firstStates = readArray<int32_t>(given, "firstStates");
  joints.shapeStarts = readArray<int32_t>(given, "shapeStarts");
  joints.shapes = readArray<int32_t>(given, "shapes");
  joints.excesses = readArray<double>(given, "excess");
  const Napi::Value endings = given.Get("endings");
  if (!endings.IsObject()) return joints;
  joints.endingStarts = readArray<int32_t>(endings.As<Napi::Object>(), "starts");
  joints.endingExcesses = readArray<double>(endings.As<Napi::Object>(), "excess");
  joints.endingsTaken = readArray<double>(endings.As<Napi::Object>(), "taken");
  return joints;
}

inline PricingProblem readPricingProblem(const Napi::Object& given) {
  PricingProblem problem;
  problem.lengths = readArray<double>(given, "lengths");
  problem.limits = readArray<double>(given, "limits");
  problem.pieces = readArray<double>(given, "pieces");
  problem.itemLengths.memberStarts = readArray<int32_t>(given, "memberStarts");
  problem.itemLengths.members = readArray<int32_t>(given, "members");
  problem.lastingItems = readNumber(given, "lastingItems").Int32Value();
  problem.bars = readBars(given);
  problem.joints = readJoints(given);
  problem.divisors = readArray<int32_t>(given, "divisors");
  problem.counterStarts = readArray<int32_t>(given, "counterStarts");
  problem.counters = readArray<int32_t>(given, "counters");
  problem.weights = readArray<double>(given, "weights");
  return problem;
}

// Results are defined rather than set, so that no setter of JavaScript's can run while they are being read.
inline Napi::PropertyDescriptor field(const char* name, Napi::Value value) {
  return Napi::PropertyDescriptor::Value(name, value, napi_default_jsproperty);
}

}  // namespace cutstock
