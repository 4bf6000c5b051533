#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rules/bar.h"
#include "rules/joints.h"
#include "rules/shared_lengths.h"

namespace cutstock {

// The fields are documented in src/pricing/patterns/pricer.ts. Whole numbers are held in doubles, as they are there.
struct PricingProblem {
  std::vector<double> lengths, limits, pieces;
  ItemLengths itemLengths;
  int lastingItems = 0;
  std::vector<RuledBar> bars;
  Joints joints;
  std::vector<int32_t> divisors, counterStarts, counters;
  std::vector<double> weights;

  double longestCapacity() const {
    double longest = 0;
    for (const RuledBar& bar : bars) longest = std::max(longest, bar.capacity);
    return longest;
  }
};

struct PricingRequest {
  std::vector<double> values, penalties, thresholds;
  int maxPatterns = 0;
  int maxUses = 0;
  double maxCells = 0;
};

struct Entry {
  int32_t item;
  double count;
};

// Patterns in compressed sparse form.
struct PatternList {
  std::vector<int32_t> stocks;
  std::vector<int32_t> starts{0};
  std::vector<Entry> entries;

  int size() const { return static_cast<int>(stocks.size()); }
  const Entry* begin(int pattern) const { return entries.data() + starts[pattern]; }
  const Entry* end(int pattern) const { return entries.data() + starts[pattern + 1]; }

  void add(int32_t stock, const Entry* first, const Entry* last) {
    stocks.push_back(stock);
    entries.insert(entries.end(), first, last);
    starts.push_back(static_cast<int32_t>(entries.size()));
  }

  void clear() {
    stocks.clear();
    starts.resize(1);
    entries.clear();
  }
};

}  // namespace cutstock
