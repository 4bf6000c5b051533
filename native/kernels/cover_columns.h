#pragma once

#include <cstdint>
#include <vector>

#include "patterns/bound_table.h"
#include "patterns/problem.h"
#include "patterns/side_rows.h"
#include "rules/open_bar.h"

namespace cutstock {

// The fields and the method are documented in src/kernels/cover.
struct CoverProblem {
  PricingProblem pricing;
  std::vector<double> spares, values, penalties, tops, costs, supplies, idleLosses;
  double maxLoss = 0, maxCost = 0, maxWaste = 0;
  int maxPatterns = 0;
};

struct RowCount {
  int32_t row, count;
};

// Its entries lie from `start` to `end` in the listing's.
struct Column {
  int32_t stock, start, end;
  double loss;
};

class ColumnListing {
 public:
  explicit ColumnListing(const CoverProblem& problem);

  std::vector<Column> columns;
  std::vector<RowCount> entries;
  bool gaveUp = false;
  int64_t work = 0;

 private:
  void extend(size_t from, const OpenBar& bar, int32_t state, double loss);
  void keep(int32_t stock, double loss);

  const CoverProblem& problem_;
  std::vector<Candidate> candidates_;
  BoundTable table_;
  SideRows sideRows_;
  SharedLengths shared_;
  std::vector<RowCount> pattern_;
  int32_t stock_ = 0;
};

}  // namespace cutstock
