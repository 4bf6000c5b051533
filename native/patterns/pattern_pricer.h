#pragma once

#include <vector>

#include "patterns/pattern_search.h"
#include "patterns/pattern_store.h"
#include "patterns/problem.h"

namespace cutstock {

// One round of pricing: a short search of each lead, then the store, and only where both find nothing a full search.
// The interface is documented in src/pricing/patterns/pricer.ts.
class PatternPricer {
 public:
  // Both throw std::invalid_argument where a size, an index or a number is out of range.
  void setProblem(PricingProblem problem);
  void price(PricingRequest request);
  void resume();

  const PatternList& found() const { return found_; }
  std::vector<double> barValues() const;
  bool paused() const { return filling_ || (found_.size() == 0 && nextOpen_ < open_.size()); }
  const PatternSearch& search() const { return search_; }

 private:
  void searchBriefly();
  void takeVariants(const Lead& lead);
  void takeFromStore();
  void take(int32_t stock, std::vector<Entry> entries);

  PricingProblem problem_;
  PricingRequest request_;
  std::vector<int32_t> byLength_;
  PatternSearch search_;
  PatternStore store_;
  PatternList found_;
  std::vector<Lead> leads_;
  // The leads not yet known to stay within their threshold start at `nextOpen_`.
  std::vector<Lead> open_;
  size_t nextOpen_ = 0;
  bool inLead_ = false;
  bool filling_ = false;
  // The bound, for each stock type, of the leads that are not open.
  std::vector<double> closedValues_;
};

}  // namespace cutstock
