#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "patterns/problem.h"
#include "patterns/side_rows.h"

namespace cutstock {

// The patterns found so far, each once. The master drops columns freely, since they can be found here again.
class PatternStore {
 public:
  struct Priced {
    int pattern;
    double gain;
  };

  // Stores the pattern, whose items ascend, or marks it as recently used where it is there already.
  void remember(int32_t stock, const Entry* first, const Entry* last);
  // Forgets the less recently used half once the store is full. Indices change.
  void ageOut();
  // The patterns that the problem allows and that beat their threshold, best first.
  void reprice(const PricingProblem& problem, const PricingRequest& request, SideRows& sideRows,
               std::vector<Priced>& priced) const;

  const PatternList& patterns() const { return patterns_; }

 private:
  PatternList patterns_;
  std::vector<uint64_t> lastUsed_;
  std::unordered_multimap<uint64_t, int> byHash_;
  uint64_t clock_ = 0;
};

}  // namespace cutstock
