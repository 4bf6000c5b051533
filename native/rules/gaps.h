#pragma once

#include <algorithm>
#include <vector>

#include "rules/numbers.h"

namespace cutstock {

// One that starts at infinity is none.
struct Gap {
  double from = kInfinity, to = kInfinity;

  bool holds(double room) const { return from <= room && room <= to; }
};

inline std::vector<Gap> joinedGaps(std::vector<Gap> gaps) {
  std::sort(gaps.begin(), gaps.end(), [](const Gap& a, const Gap& b) { return a.from < b.from; });
  std::vector<Gap> joined;
  for (const Gap& gap : gaps) {
    if (joined.empty() || gap.from > joined.back().to + 1) {
      joined.push_back(gap);
    } else {
      joined.back().to = std::max(joined.back().to, gap.to);
    }
  }
  return joined;
}

}  // namespace cutstock
