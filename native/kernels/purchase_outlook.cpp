#include "kernels/purchase_outlook.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace cutstock {
namespace {

constexpr double kRounding = 0x1p-50;

}  // namespace

Outlook::Outlook(const PurchaseQuery& query) : needs(query.worths) {
  const size_t count = query.costs.size();
  int64_t step = 0;
  for (size_t type = 0; type < count; type++) {
    committed += query.costs[type] * query.least[type];
    if (query.least[type] == query.most[type]) continue;
    types.push_back(type);
    step = std::gcd(step, static_cast<int64_t>(query.costs[type]));
  }
  costStep = static_cast<double>(step);
  if (!types.empty()) putDecidedFirst(query);

  values.resize((types.size() + 1) * needs.size());
  ratios = extras = values;
  for (size_t r = 0; r < needs.size(); r++) {
    for (size_t type = 0; type < count; type++) needs[r] -= query.values[r * count + type] * query.least[type];
    fill(query, r);
  }
}

void Outlook::putDecidedFirst(const PurchaseQuery& query) {
  const auto play = [&](size_t type) {
    return std::min(query.likely[type] - query.least[type], query.most[type] - query.likely[type]);
  };
  size_t freest = types[0];
  for (const size_t type : types) {
    if (play(type) > play(freest)) freest = type;
  }
  const double ratio = query.values[freest] / query.costs[freest];
  const auto loss = [&](size_t type) {
    return type == freest ? -1 : std::abs(ratio * query.costs[type] - query.values[type]);
  };
  std::stable_sort(types.begin(), types.end(), [&](size_t a, size_t b) { return loss(a) > loss(b); });
}

void Outlook::fill(const PurchaseQuery& query, size_t requirement) {
  const std::vector<double>&costs = query.costs, &least = query.least, &most = query.most;
  const double* own = query.values.data() + requirement * costs.size();
  const size_t open = types.size();
  std::vector<double> ratioAt;
  for (const size_t type : types) ratioAt.push_back(std::max(0.0, own[type]) / costs[type]);
  std::vector<size_t> ranked(open), rankOf(open);
  std::iota(ranked.begin(), ranked.end(), 0);
  std::stable_sort(ranked.begin(), ranked.end(), [&](size_t a, size_t b) { return ratioAt[a] > ratioAt[b]; });
  for (size_t rank = 0; rank < open; rank++) rankOf[ranked[rank]] = rank;
  double allCost = 0, allValue = std::abs(query.worths[requirement]);
  for (size_t type = 0; type < costs.size(); type++) {
    allCost += costs[type] * most[type];
    allValue += std::abs(own[type]) * most[type];
  }

  double money = 0, spent = 0, held = 0, additions = 4 * static_cast<double>(costs.size()) + 8;
  size_t bought = 0;
  for (size_t depth = open + 1; depth-- > 0;) {
    const auto buy = [&](size_t at, double sign) {
      if (at < depth) return;
      const size_t type = types[at];
      spent += sign * costs[type] * (most[type] - least[type]);
      held += sign * std::max(0.0, own[type]) * (most[type] - least[type]);
      additions += 2;
    };
    const size_t cell = depth * needs.size() + requirement;
    if (depth < open) {
      const size_t type = types[depth];
      values[cell] = own[type];
      money += costs[type] * std::max(0.0, query.likely[type] - least[type]);
      if (rankOf[depth] < bought) buy(depth, 1);
    }
    while (bought < open && spent <= money) buy(ranked[bought++], 1);
    while (bought > 0 && spent > money) buy(ranked[--bought], -1);
    const double ratio = bought < open ? ratioAt[ranked[bought]] : 0;
    ratios[cell] = ratio;
    extras[cell] = held - ratio * spent + additions * kRounding * (allValue + ratio * allCost);
  }
}

}  // namespace cutstock
