#include "patterns/bound_table.h"

#include <limits>

#include "simd/max_plus.h"

namespace cutstock {
namespace {

// Each layer is a whole table, so a higher piece limit is left to the fractional bound.
constexpr double kMostLayers = 32;
constexpr double kCellsPerCall = 0x1p21;
// More than the rounding of one division and one product, so that the fractional bound is never too low.
constexpr double kRatioMargin = 1 + 0x1p-50;

// How many copies fit beside the previous candidate, the shortest that the pattern can already hold.
double copiesAt(const std::vector<Candidate>& candidates, size_t position, double capacity) {
  const Candidate& candidate = candidates[position];
  return std::min(candidate.limit, wholePart((capacity - candidates[position - 1].length) / candidate.length));
}

}  // namespace

void BoundTable::begin(const PricingProblem& problem, const std::vector<Candidate>& candidates, double maxCells) {
  const size_t count = candidates.size();
  rows_.assign(count + 1, Row{0, 0, 0, 0});
  cellsPerLength_ = 1;
  work_ = 0;
  unfilledRows_ = count;
  if (count == 0) return;

  const double capacity = problem.longestCapacity();
  capacity_ = capacity;
  chooseLayers(problem, candidates);
  double size = layOut(candidates, capacity);
  while (size > maxCells && capacity * cellsPerLength_ >= 1) {
    cellsPerLength_ /= 2;
    size = layOut(candidates, capacity);
  }
  tight_ = tight_ && exact();
  cells_.reserve(static_cast<size_t>(size));

  // Rounded lengths say nothing safe about waste, so only an exact table holds the waste limit.
  const size_t width = rows_[count].width;
  const size_t allowed = exact() && problem.maxWaste < width ? static_cast<size_t>(problem.maxWaste) + 1 : width;
  for (size_t layer = 0; layer <= limitedLayers_; layer++) {
    double* last = cells_.data() + layer * width;
    std::fill(last, last + allowed, 0.0);
    std::fill(last + allowed, last + width, -std::numeric_limits<double>::infinity());
  }
}

bool BoundTable::fill(const std::vector<Candidate>& candidates) {
  for (const double workLimit = work_ + kCellsPerCall; unfilledRows_ > 0 && work_ < workLimit;) {
    const size_t position = --unfilledRows_;
    const Candidate& candidate = candidates[position];
    Row& row = rows_[position];
    const Row& next = rows_[position + 1];
    row.bestRatio = std::max(next.bestRatio, candidate.value / candidate.length * kRatioMargin);
    row.bestValue = std::max(next.bestValue, candidate.value);
    if (position > 0 && row.offset != next.offset)
      fillRow(row, next, candidate, copiesAt(candidates, position, capacity_));
  }
  return unfilledRows_ == 0;
}

void BoundTable::chooseLayers(const PricingProblem& problem, const std::vector<Candidate>& candidates) {
  double shortestPiece = std::numeric_limits<double>::infinity();
  for (const Candidate& candidate : candidates)
    shortestPiece = std::min(shortestPiece, candidate.length / candidate.pieces);
  limitedLayers_ = 0;
  tight_ = true;
  for (const RuledBar& bar : problem.bars) {
    const double most = bar.bindingPieceLimit(shortestPiece);
    if (most <= kMostLayers) {
      limitedLayers_ = std::max(limitedLayers_, static_cast<size_t>(most));
    } else if (most < kInfinity) {
      tight_ = false;
    }
  }
}

// Places the rows from the last to the first, and returns the cells that they need.
double BoundTable::layOut(const std::vector<Candidate>& candidates, double capacity) {
  double size = 0;
  for (size_t position = candidates.size(); position > 0; position--) {
    if (position < candidates.size() && copiesAt(candidates, position, capacity) == 0) {
      rows_[position] = rows_[position + 1];
      continue;
    }
    const double width = wholePart((capacity - candidates[position - 1].length) * cellsPerLength_) + 1;
    // A layout too large for size_t is also too large to be kept.
    constexpr double kLargest = 0x1p31;
    rows_[position].offset = static_cast<size_t>(std::min(size, kLargest));
    rows_[position].width = static_cast<size_t>(std::min(width, kLargest));
    size += width * (limitedLayers_ + 1);
  }
  return size;
}

void BoundTable::fillRow(const Row& row, const Row& next, const Candidate& candidate, double copies) {
  const Row* from = &next;
  // Bundles of 1, 2, 4 and so on add up to every count.
  for (double bundle = 1; copies > 0; copies -= bundle, bundle = std::min(2 * bundle, copies)) {
    const size_t shift = static_cast<size_t>(bundle * candidate.length * cellsPerLength_);
    const double pieces = bundle * candidate.pieces;
    // Downwards, so that a layer reads lower ones before this bundle is in them.
    for (size_t layer = limitedLayers_ + 1; layer-- > 0;) {
      double* out = cells_.data() + row.offset + layer * row.width;
      const double* keep = cells_.data() + from->offset + layer * from->width;
      const bool limited = layer < limitedLayers_;
      const size_t unchanged = limited && pieces > layer ? row.width : shift;
      if (out != keep) std::copy(keep, keep + unchanged, out);
      if (unchanged == row.width) continue;
      const double* take = limited ? keep - static_cast<size_t>(pieces) * from->width : keep;
      maxPlus(out + shift, keep + shift, take, row.width - shift, bundle * candidate.value);
      work_ += static_cast<double>(row.width);
    }
    from = &row;
  }
}

}  // namespace cutstock
