#pragma once

#include <vector>

#include "rules/numbers.h"

namespace cutstock {

// What one bar may hold. This folder is documented in src/rules. Whole numbers are held in doubles, as they are there.
struct RuledBar {
  double capacity;
  double maxPieces = kInfinity;

  double bindingPieceLimit(double shortest) const {
    return (maxPieces + 1) * shortest > capacity ? kInfinity : maxPieces;
  }
};

// Throws std::invalid_argument.
inline std::vector<RuledBar> unpackBars(const std::vector<double>& capacities, const std::vector<double>& rules) {
  constexpr size_t kRuleCells = 1;
  require(!capacities.empty(), "capacities");
  requireWhole(capacities, capacities.size(), 1, kLongest, "capacities");
  requireWhole(rules, kRuleCells * capacities.size(), 1, kInfinity, "rules");
  std::vector<RuledBar> bars;
  for (size_t bar = 0; bar < capacities.size(); bar++) bars.push_back({capacities[bar], rules[kRuleCells * bar]});
  return bars;
}

}  // namespace cutstock
