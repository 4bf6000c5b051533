#include "kernels/valuation.h"

#include <cmath>
#include <numeric>

#include "kernels/best_bar.h"

namespace cutstock {
namespace {

constexpr int kStepsPerPlan = 8;
constexpr double kOvershoot = 0.08, kDilation = 0.75, kLeastCurvature = 1e-14;
constexpr double kLongBonus = 0.12, kCorrection = 0.3;

class Ascent {
 public:
  Ascent(const Order& order, BestBar& best)
      : demands_(order.demands), items_(demands_.size()), best_(best), metric_(items_ * items_) {
    for (size_t item = 0; item < items_; item++) {
      shares_[item] = order.lengths[item] / order.bar.capacity;
      metric_[item * (items_ + 1)] = 1;
    }
  }

  bool rulesOut(double bars) {
    const double scale = bars / dot(shares_.data(), demands_.data());
    for (size_t item = 0; item < items_; item++) shares_[item] *= scale;
    if (!best_.find(shares_, demands_.data(), kBarWorth)) return false;
    if (best_.worth <= kBarWorth && dot(best_.values.data(), demands_.data()) > bars * best_.worth) return true;

    ByItem change;
    for (size_t item = 0; item < items_; item++) {
      const double lack = demands_[item] / bars - best_.counts[item];
      const double next = shares_[item] <= 0 && lack < 0 ? 0 : lack;
      change[item] = next - slope_[item];
      slope_[item] = next;
    }
    const double curvature = bars == bars_ ? aim(change) : 0;
    bars_ = bars;
    for (size_t row = 0; row < items_ && curvature > kLeastCurvature; row++) {
      const double part = kDilation * direction_[row] / curvature;
      for (size_t item = 0; item < items_; item++) metric_[row * items_ + item] -= part * direction_[item];
    }
    const double step = (best_.worth / kBarWorth - 1 + kOvershoot / bars) / aim(slope_);
    if (!(step > 0 && step < kInfinity)) return false;
    for (size_t item = 0; item < items_; item++) shares_[item] = std::max(0.0, shares_[item] + step * direction_[item]);
    best_.workLeft -= items_ * items_ >> 2;
    return false;
  }

 private:
  double dot(const double* first, const double* second) const {
    return std::inner_product(first, first + items_, second, 0.0);
  }

  double aim(const ByItem& slope) {
    for (size_t row = 0; row < items_; row++) direction_[row] = dot(&metric_[row * items_], slope.data());
    return dot(direction_.data(), slope.data());
  }

  const std::vector<double>& demands_;
  const size_t items_;
  BestBar& best_;
  ByItem shares_, slope_{}, direction_;
  std::vector<double> metric_;
  double bars_ = 0;
};

class Correction {
 public:
  Correction(const Order& order, BestBar& best) : demands_(order.demands), best_(best) {
    for (size_t item = 0; item < demands_.size(); item++) {
      const double share = order.lengths[item] / order.bar.capacity;
      shares_[item] = share * (1 - kLongBonus + kLongBonus * std::sqrt(share));
    }
  }

  // Gives its bars, or infinity.
  double plan(std::vector<double>& runs) {
    const size_t items = demands_.size();
    ByItem left, charges{};
    std::copy(demands_.begin(), demands_.end(), left.begin());
    double total = 0;
    runs.clear();
    while (std::any_of(left.begin(), left.begin() + items, [](double demand) { return demand > 0; })) {
      if (!best_.find(shares_, left.data(), 0) || best_.worth == 0) return kInfinity;
      const ByItem& counts = best_.counts;
      double bars = kInfinity;
      for (size_t item = 0; item < items; item++) {
        if (counts[item] > 0) bars = std::min(bars, wholePart(left[item] / counts[item]));
      }
      total += bars;
      runs.push_back(bars);
      for (size_t item = 0; item < items; item++) {
        if (counts[item] == 0) continue;
        runs.insert(runs.end(), {static_cast<double>(item), counts[item]});
        left[item] -= bars * counts[item];
        charges[item] += bars * counts[item] * best_.values[item] / best_.worth;
      }
      runs.push_back(-1);
    }
    for (size_t item = 0; item < items; item++) {
      if (demands_[item] > 0) shares_[item] += kCorrection * (charges[item] / demands_[item] - shares_[item]);
    }
    return total;
  }

 private:
  const std::vector<double>& demands_;
  BestBar& best_;
  ByItem shares_;
};

}  // namespace

ValuationResult valueOrder(const Order& order, double least, double most, double work) {
  order.check();
  require(order.lengths.size() <= kMostValuedItems, "lengths");
  require(isWhole(least, 1, kLargestExact) && isWhole(most, 0, kLargestExact), "bars");
  require(isWhole(work, 0, kLongest), "work");
  BestBar best(order, static_cast<int64_t>(work));
  Ascent ascent(order, best);
  Correction correction(order, best);
  ValuationResult result;
  for (std::vector<double> runs; most > least && best.workLeft > 0;) {
    const double bars = correction.plan(runs);
    if (bars < most) {
      most = bars;
      result.runs.swap(runs);
    }
    for (int step = 0; step < kStepsPerPlan && most > least && best.workLeft > 0; step++) {
      if (!ascent.rulesOut(most - 1)) continue;
      result.values.assign(best.values.begin(), best.values.begin() + order.lengths.size());
      result.values.push_back(best.worth);
      return result;
    }
  }
  return result;
}

}  // namespace cutstock
