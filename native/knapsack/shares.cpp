#include "knapsack/shares.h"

#include <utility>

namespace cutstock::knapsack {

// A weighted quickselect, which spares a sort (Balas and Zemel, 1980).
double Shares::marginalRate(double capacity) {
  // Without limits, the best two nearly always settle it.
  Share best{0, 0}, second{0, 0};
  for (size_t i = 0; i < count_; ++i) {
    if (shares_[i].ratio <= second.ratio) continue;
    second = shares_[i];
    if (second.ratio > best.ratio) std::swap(best, second);
  }
  if (best.length <= capacity && best.length + second.length > capacity) return second.ratio;

  // Pivots at scattered places keep ratios that rise and fall in order from taking quadratic time.
  constexpr uint32_t kGoldenStep = 0x9e3779b9;
  uint32_t place = 0;
  double room = capacity;
  for (size_t count = count_; count > 0;) {
    place += kGoldenStep;
    const double pivot = shares_[static_cast<size_t>(uint64_t{place} * count >> 32)].ratio;
    double above = 0, atOrAbove = 0;
    for (size_t i = 0; i < count; ++i) {
      above += shares_[i].length * (shares_[i].ratio > pivot);
      atOrAbove += shares_[i].length * (shares_[i].ratio >= pivot);
    }
    if (above <= room && atOrAbove > room) return pivot;
    const double side = above > room ? 1 : -1;
    if (side < 0) room -= atOrAbove;
    size_t kept = 0;
    for (size_t i = 0; i < count; ++i) {
      const Share share = shares_[i];
      shares_[kept] = share;
      kept += side * share.ratio > side * pivot;
    }
    count = kept;
  }
  return 0;
}

}  // namespace cutstock::knapsack
