#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace cutstock {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kLongest = 0x1p50;
constexpr double kLargestExact = 0x1p53;

// Rounds down a number from 0 to 2^62. Baseline x86-64 has no instruction for std::floor, but has one for this.
inline double wholePart(double number) { return static_cast<double>(static_cast<int64_t>(number)); }

inline void require(bool holds, const char* field) {
  if (!holds) throw std::invalid_argument(std::string("bad ") + field);
}

inline bool isWhole(double number, double least, double most) {
  return number >= least && number <= most &&
         (number >= kLargestExact || number <= -kLargestExact || number == wholePart(number));
}

template <typename Number>
void requireWhole(const std::vector<Number>& numbers, size_t size, double least, double most, const char* field) {
  require(numbers.size() == size, field);
  for (const Number number : numbers) require(isWhole(number, least, most), field);
}

}  // namespace cutstock
