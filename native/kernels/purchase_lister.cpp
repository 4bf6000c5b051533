#include "kernels/purchase_lister.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "patterns/checks.h"

namespace cutstock {
namespace {

constexpr double kWorkPerNode = 8;
constexpr double kFlatGrowth = 3, kSteepGrowth = 0.5;
constexpr double kSteepRise = 1.25;

PurchaseQuery checked(PurchaseQuery query) {
  const size_t types = query.costs.size();
  require(types > 0, "costs");
  requireWhole(query.costs, types, 0, kLargestExact, "costs");
  requireWhole(query.least, types, 0, kLargestExact, "least");
  requireWhole(query.most, types, 0, kLargestExact, "most");
  require(query.likely.size() == types, "likely");
  for (size_t type = 0; type < types; type++) {
    require(query.least[type] == query.most[type] || (query.least[type] < query.most[type] && query.costs[type] > 0),
            "most");
    require(std::isfinite(query.likely[type]), "likely");
  }
  require(!query.worths.empty() && query.values.size() == types * query.worths.size(), "values");
  for (const double value : query.values) require(std::isfinite(value), "values");
  require(query.taken.size() % types == 0, "taken");
  require(isWhole(query.from, 0, kLargestExact), "from");
  require(isWhole(query.upTo, -1, kLargestExact), "upTo");
  require(query.maxPurchases >= 1, "maxPurchases");
  return query;
}

}  // namespace

PurchaseLister::PurchaseLister(PurchaseQuery query)
    : query_(checked(std::move(query))),
      outlook_(query_),
      levels_(outlook_.types.size() + 1),
      needs_(outlook_.needs),
      work_(kWorkPerNode * static_cast<double>(query_.values.size())),
      step_(std::max(1.0, outlook_.costStep)) {
  needs_.resize(levels_.size() * query_.worths.size());
  levels_[0].spent = outlook_.committed;
  require(outlook_.committed <= kLargestExact, "least");
  floor_ = reachable(std::max(query_.from, outlook_.committed));
  startPass();
}

void PurchaseLister::advance(double work) {
  for (const double workLimit = work_ + work; !done_ && work_ < workLimit;) {
    if (depth_ >= 0 && ceiling_ >= floor_) {
      tryNextCount();
    } else {
      endPass();
    }
  }
}

std::vector<double> PurchaseLister::purchases() const {
  std::vector<double> all;
  for (const Found& found : found_) all.insert(all.end(), found.bars.begin(), found.bars.end());
  return all;
}

double PurchaseLister::reachable(double cost) const {
  const int64_t step = std::max<int64_t>(1, static_cast<int64_t>(outlook_.costStep));
  return cost + static_cast<double>((step - static_cast<int64_t>(cost - outlook_.committed) % step) % step);
}

void PurchaseLister::startPass() {
  done_ = floor_ > query_.upTo || !found_.empty();
  if (done_) return;
  ceiling_ = std::min(query_.upTo, floor_ + step_ - 1);
  passStart_ = work_;
  depth_ = -1;
  descend();
}

void PurchaseLister::endPass() {
  const double work = work_ - passStart_;
  step_ += std::ceil(step_ * (work < kSteepRise * lastPassWork_ ? kFlatGrowth : kSteepGrowth));
  lastPassWork_ = work;
  floor_ = reachable(ceiling_ + 1);
  startPass();
}

void PurchaseLister::descend() {
  const size_t depth = depth_ + 1;
  const size_t width = query_.worths.size();
  work_ += kWorkPerNode + static_cast<double>(width);
  if (depth == outlook_.types.size()) return keepIfWanted();
  const size_t type = outlook_.types[depth];
  Level& level = levels_[depth];
  const double cost = query_.costs[type];
  const double money = ceiling_ - level.spent;
  double fewest = 0;
  double most = std::min(query_.most[type] - query_.least[type], std::floor(money / cost));
  for (size_t cell = depth * width, end = cell + width; cell < end; cell++) {
    const double ratio = outlook_.ratios[cell + width];
    const double missing = needs_[cell] - ratio * money - outlook_.extras[cell + width];
    const double gain = outlook_.values[cell] - ratio * cost;
    if (gain > 0) {
      if (fewest * gain < missing) fewest = std::ceil(missing / gain);
    } else if (missing > 0) {
      return;
    } else if (most * gain < missing) {
      most = std::floor(missing / gain);
    }
    if (fewest > most) return;
  }
  depth_ = static_cast<int>(depth);
  level.fewest = fewest;
  level.most = most;
  level.below = std::max(fewest - 1, std::min(most, std::floor(query_.likely[type] - query_.least[type])));
  level.above = level.below + 1;
}

void PurchaseLister::tryNextCount() {
  Level& level = levels_[depth_];
  const size_t type = outlook_.types[depth_];
  const bool canFall = level.below >= level.fewest;
  const bool canRise = level.above <= level.most;
  if (!canFall && !canRise) {
    depth_--;
    return;
  }
  const double likely = query_.likely[type] - query_.least[type];
  const bool falls = canFall && (!canRise || likely - level.below <= level.above - likely);
  const double count = level.count = falls ? level.below-- : level.above++;
  levels_[depth_ + 1].spent = level.spent + count * query_.costs[type];
  const size_t width = query_.worths.size();
  for (size_t cell = depth_ * width, end = cell + width; cell < end; cell++)
    needs_[cell + width] = needs_[cell] - count * outlook_.values[cell];
  descend();
}

void PurchaseLister::keepIfWanted() {
  const size_t open = outlook_.types.size();
  const double cost = levels_[open].spent;
  if (cost < floor_ || cost > ceiling_) return;
  for (size_t cell = open * query_.worths.size(); cell < needs_.size(); cell++) {
    if (needs_[cell] > outlook_.extras[cell]) return;
  }
  std::vector<double> bars = query_.least;
  for (size_t depth = 0; depth < open; depth++) bars[outlook_.types[depth]] += levels_[depth].count;
  work_ += static_cast<double>(bars.size() + query_.taken.size() / bars.size());
  for (size_t start = 0; start < query_.taken.size(); start += bars.size()) {
    if (std::equal(bars.begin(), bars.end(), &query_.taken[start])) return;
  }

  size_t at = found_.size();
  while (at > 0 && found_[at - 1].cost > cost) at--;
  found_.insert(found_.begin() + at, {cost, std::move(bars)});
  const size_t wanted = query_.maxPurchases;
  if (found_.size() > wanted) found_.pop_back();
  if (found_.size() == wanted) ceiling_ = found_.back().cost - 1;
}

}  // namespace cutstock
