#pragma once

#include <limits>
#include <stdexcept>
#include <string>

#include "patterns/problem.h"

namespace cutstock {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kLongest = 0x1p50;
constexpr double kLargestExact = 0x1p53;

inline void require(bool holds, const char* field) {
  if (!holds) throw std::invalid_argument(std::string("bad ") + field);
}

inline bool isWhole(double number, double least, double most) {
  return number >= least && number <= most && (number >= kLargestExact || number == wholePart(number));
}

template <typename Number>
void requireWhole(const std::vector<Number>& numbers, size_t size, double least, double most, const char* field) {
  require(numbers.size() == size, field);
  for (const Number number : numbers) require(isWhole(number, least, most), field);
}

// The pricer indexes by what it is given, so everything is checked first. Both throw std::invalid_argument.
void checkProblem(const PricingProblem& problem);
void checkRequest(const PricingProblem& problem, const PricingRequest& request);

}  // namespace cutstock
