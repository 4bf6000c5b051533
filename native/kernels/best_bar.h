#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "kernels/order.h"

namespace cutstock {

constexpr size_t kMostValuedItems = 64;
constexpr double kBarWorth = 0x1p30;
using ByItem = std::array<double, kMostValuedItems>;

// The order must outlive it.
class BestBar {
 public:
  BestBar(const Order& order, int64_t work) : workLeft(work), order_(order), items_(order.lengths.size()) {}

  bool find(const ByItem& shares, const double* limits, double enough) {
    size_ = 0;
    for (size_t item = 0; item < items_; item++) {
      const double length = order_.lengths[item];
      values[item] = shares[item] > 0 ? wholePart(std::min(1.0, shares[item]) * kBarWorth) : 0;
      counts[item] = 0;
      if (values[item] == 0 || limits[item] == 0) continue;
      const double ratio = values[item] / length;
      size_t at = size_++;
      for (; at > 0 && ranked_[at - 1].ratio < ratio; at--) ranked_[at] = ranked_[at - 1];
      ranked_[at] = {length, values[item], ratio, limits[item], item};
    }
    worth = 0;
    workLeft -= items_;
    enough_ = enough;
    patientUntil_ = workLeft - kPatience * static_cast<int64_t>(items_);
    extend(0, 0, OpenBar(order_.bar));
    return workLeft > 0;
  }

  ByItem values, counts;
  double worth = 0;
  int64_t workLeft;

 private:
  static constexpr int64_t kPatience = 6;

  struct Ranked {
    double length, value, ratio, limit;
    size_t item;
  };

  void extend(size_t from, double held, const OpenBar& bar) {
    if (held > worth) {
      worth = held;
      std::copy_n(path_.begin(), items_, counts.begin());
    }
    if (bar.room < order_.lengths.back()) return;
    for (size_t at = from; at < size_; at++) {
      const Ranked& next = ranked_[at];
      if (next.length > bar.room) continue;
      if (held + bar.room * next.ratio <= worth) return;
      if (workLeft < patientUntil_ && worth > enough_) return;
      for (double count = bar.mostCopies(next.length, next.limit); count > 0 && --workLeft > 0; count--) {
        path_[next.item] = count;
        OpenBar fuller = bar;
        fuller.put(next.length, count);
        extend(at + 1, held + count * next.value, fuller);
      }
      path_[next.item] = 0;
    }
  }

  const Order& order_;
  const size_t items_;
  std::array<Ranked, kMostValuedItems> ranked_;
  size_t size_ = 0;
  ByItem path_{};
  double enough_ = 0;
  int64_t patientUntil_ = 0;
};

}  // namespace cutstock
