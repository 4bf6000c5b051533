#pragma once

#include <algorithm>
#include <vector>

#include "rules/gaps.h"
#include "rules/numbers.h"

namespace cutstock {

// What one bar may hold. This folder is documented in src/rules. Whole numbers are held in doubles, as they are there.
struct RuledBar {
  double capacity;
  double maxPieces = kInfinity, maxLengths = kInfinity;
  Gap gaps[2] = {};

  double bindingPieceLimit(double shortest) const {
    return (maxPieces + 1) * shortest > capacity ? kInfinity : maxPieces;
  }
  double lengthLimit() const { return maxLengths; }
  bool mayLosePieces() const { return gaps[0].from == kInfinity; }
  bool treatsPiecesAlike() const { return maxLengths == kInfinity && mayLosePieces(); }
  bool mayLeave(double room) const { return !gaps[0].holds(room) && !gaps[1].holds(room); }

  // How far the room is from the nearest in no gap.
  double distanceFromGaps(double room) const {
    for (const Gap& gap : gaps) {
      if (gap.holds(room)) return std::min(gap.from > 0 ? room - gap.from + 1 : kInfinity, gap.to + 1 - room);
    }
    return 0;
  }
  double countOverLimits(double pieces, double lengths) const {
    return std::max(0.0, pieces - maxPieces) + std::max(0.0, lengths - maxLengths);
  }
};

inline bool mayAllLosePieces(const std::vector<RuledBar>& bars) {
  return std::all_of(bars.begin(), bars.end(), [](const RuledBar& bar) { return bar.mayLosePieces(); });
}

inline std::vector<Gap> commonGaps(const std::vector<RuledBar>& bars, double shortest) {
  if (mayAllLosePieces(bars)) return {};
  std::vector<Gap> common{{0, kInfinity}};
  for (const RuledBar& bar : bars) {
    std::vector<Gap> overlaps;
    for (const Gap& a : common) {
      for (const Gap& b : {bar.gaps[0], bar.gaps[1], Gap{bar.capacity - shortest + 1, kInfinity}}) {
        const Gap overlap{std::max(a.from, b.from), std::min(a.to, b.to)};
        if (overlap.from <= overlap.to && overlap.from < kInfinity) overlaps.push_back(overlap);
      }
    }
    common = joinedGaps(std::move(overlaps));
  }
  return common;
}

constexpr size_t kRuleCells = 6;

// Both throw std::invalid_argument.
inline RuledBar unpackBar(double capacity, const double* rules) {
  require(isWhole(capacity, 1, kLongest), "capacities");
  for (size_t cell = 0; cell < kRuleCells; cell++) require(isWhole(rules[cell], cell < 2 ? 1 : 0, kInfinity), "rules");
  return {capacity, rules[0], rules[1], {{rules[2], rules[3]}, {rules[4], rules[5]}}};
}

inline std::vector<RuledBar> unpackBars(const std::vector<double>& capacities, const std::vector<double>& rules) {
  require(!capacities.empty(), "capacities");
  require(rules.size() == kRuleCells * capacities.size(), "rules");
  std::vector<RuledBar> bars;
  bars.reserve(capacities.size());
  for (size_t bar = 0; bar < capacities.size(); bar++)
    bars.push_back(unpackBar(capacities[bar], rules.data() + kRuleCells * bar));
  return bars;
}

}  // namespace cutstock
