#include "patterns/bound_table.h"

#include <cmath>
#include <limits>

#include "simd/kernels.h"

namespace cutstock {
namespace {

// Each layer is a whole table, so a higher piece limit is left to the fractional bound.
constexpr double kMostLayers = 32;
constexpr double kMostLengthLayers = 8;
constexpr size_t kFewStates = 16;
constexpr size_t kMostStateRows = 8192;
constexpr double kStateCopiesEach = 16;
constexpr double kStateCopiesMore = 256;
constexpr double kShortestRepeated = 16;
constexpr double kCellsPerCall = 0x1p21;
// More than the rounding of one division and one product, so that the fractional bound is never too low.
constexpr double kRatioMargin = 1 + 0x1p-50;

// How many copies fit beside the previous candidate, the shortest that the pattern can already hold.
double copiesAt(const std::vector<Candidate>& candidates, size_t position, double capacity) {
  const Candidate& candidate = candidates[position];
  return std::min(candidate.limit, wholePart((capacity - candidates[position - 1].length) / candidate.length));
}

thread_local Buffer<double> spareCells;

}  // namespace

BoundTable::BoundTable() { std::swap(cells_, spareCells); }

BoundTable::~BoundTable() {
  cells_.releaseIfLarge();
  if (cells_.data() != nullptr) std::swap(cells_, spareCells);
}

void BoundTable::begin(const PricingProblem& problem, double maxWaste, const std::vector<Candidate>& candidates,
                       double maxCells) {
  const size_t count = candidates.size();
  rows_.assign(count + 1, Row{0, 0, 0, 0});
  joints_ = &problem.joints;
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
  fillLastRow(problem, maxWaste, candidates);
}

void BoundTable::fillLastRow(const PricingProblem& problem, double maxWaste, const std::vector<Candidate>& candidates) {
  const size_t width = rows_.back().width;
  double* last = cells_.data();
  const auto forbid = [&](double from, double end) {
    const double top = static_cast<double>(width);
    if (from < std::min(end, top))
      std::fill(last + static_cast<size_t>(from), last + static_cast<size_t>(std::min(end, top)), -kInfinity);
  };
  std::fill(last, last + width, 0.0);
  if (exact()) forbid(maxWaste + 1, kInfinity);
  const double shortest = candidates.back().length;
  const double drift = exact() ? 0 : wholePart(capacity_ / shortest);
  for (const Gap& gap : commonGaps(problem.bars, shortest)) {
    const double from = gap.from + joints_->mostTaken();
    forbid(from == 0 ? 0 : std::floor((from - 1) * cellsPerLength_) + drift + 1,
           std::floor((gap.to + 1) * cellsPerLength_));
  }
  for (size_t layer = 1; layer < layers(); layer++) std::copy(last, last + width, last + layer * width);
  for (int32_t state = 1; state <= stateLayers_; state++) {
    const double tooShort = std::min(static_cast<double>(width), joints_->excess(state) * cellsPerLength_);
    std::fill_n(last + layerOf(state) * width, static_cast<size_t>(tooShort), -kInfinity);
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
    if (position == 0) work_ += byJoints_.fill(*joints_, candidates, row.bestRatio, capacity_);
    if (position > 0 && row.offset != next.offset) {
      const double copies = copiesAt(candidates, position, capacity_);
      const bool isAmple = copies > 2 && exact() && candidate.length >= kShortestRepeated &&
                           (candidate.limit + 1) * candidate.length >= static_cast<double>(row.width);
      if (isAmple) {
        fillAmpleRow(row, next, candidate);
      } else {
        fillRow(row, next, candidate, copies);
      }
      fillLengthLayers(row, next, candidate, copies);
      fillStateLayers(row, next, candidate, copies);
    }
  }
  return unfilledRows_ == 0;
}

void BoundTable::chooseLayers(const PricingProblem& problem, const std::vector<Candidate>& candidates) {
  double shortestPiece = std::numeric_limits<double>::infinity();
  for (const Candidate& candidate : candidates)
    shortestPiece = std::min(shortestPiece, candidate.length / candidate.pieces);
  limitedLayers_ = lengthLayers_ = 0;
  tight_ = true;
  for (const RuledBar& bar : problem.bars) {
    if (bar.lengthLimit() <= kMostLengthLayers)
      lengthLayers_ = std::max(lengthLayers_, static_cast<size_t>(bar.lengthLimit()));
    const double most = bar.bindingPieceLimit(shortestPiece);
    if (most <= kMostLayers) {
      limitedLayers_ = std::max(limitedLayers_, static_cast<size_t>(most));
    } else if (most < kInfinity) {
      tight_ = false;
    }
  }
  stateLayers_ = 0;
  const size_t states = problem.joints.count() - 1;
  if (states == 0 || (states > kFewStates && states * candidates.size() > kMostStateRows)) return;
  double spare = kStateCopiesMore + kStateCopiesEach * static_cast<double>(candidates.size());
  for (size_t position = 1; position < candidates.size(); position++)
    spare -= copiesAt(candidates, position, capacity_);
  if (spare >= 0) stateLayers_ = static_cast<int32_t>(states);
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
    size += width * static_cast<double>(layers());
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
      activeKernels().maxPlus(out + shift, keep + shift, take, row.width - shift, bundle * candidate.value);
      work_ += static_cast<double>(row.width);
    }
    from = &row;
  }
}

void BoundTable::fillAmpleRow(const Row& row, const Row& next, const Candidate& candidate) {
  const size_t shift = static_cast<size_t>(candidate.length);
  for (size_t layer = 0; layer <= limitedLayers_; layer++) {
    double* out = cells_.data() + row.offset + layer * row.width;
    const double* keep = cells_.data() + next.offset + layer * next.width;
    const bool limited = layer < limitedLayers_;
    const size_t unchanged = limited && candidate.pieces > layer ? row.width : shift;
    std::copy(keep, keep + unchanged, out);
    const double* take = limited && unchanged == shift ? out - static_cast<size_t>(candidate.pieces) * row.width : out;
    const size_t block = limited ? row.width : shift;
    for (size_t at = unchanged; at < row.width; at += block)
      activeKernels().maxPlus(out + at, keep + at, take + at - shift, std::min(block, row.width - at), candidate.value);
    work_ += static_cast<double>(row.width);
  }
}

void BoundTable::fillStateLayers(const Row& row, const Row& next, const Candidate& candidate, double copies) {
  const auto below = [&](int32_t state) { return cells_.data() + next.offset + layerOf(state) * next.width; };
  for (int32_t state = 1; state <= stateLayers_; state++) {
    double* out = cells_.data() + row.offset + layerOf(state) * row.width;
    std::copy_n(below(state), row.width, out);
    for (double count = 1; count <= copies; count++) {
      const size_t shift = static_cast<size_t>(count * candidate.length * cellsPerLength_);
      activeKernels().maxPlus(out + shift, out + shift, below(joints_->after(state, candidate.item, count)),
                              row.width - shift, count * candidate.value);
      work_ += static_cast<double>(row.width);
    }
  }
}

void BoundTable::fillLengthLayers(const Row& row, const Row& next, const Candidate& candidate, double copies) {
  for (size_t lengths = 0; lengths < lengthLayers_; lengths++) {
    const size_t layer = limitedLayers_ + 1 + lengths;
    double* out = cells_.data() + row.offset + layer * row.width;
    const double* without = cells_.data() + next.offset + layer * next.width;
    const bool takesLength = candidate.isAlwaysNew && lengths > 0;
    const double* with = takesLength ? without - next.width : without;
    std::copy(with, with + row.width, out);
    if (candidate.isAlwaysNew && lengths == 0) continue;
    for (double bundle = 1, left = copies; left > 0; left -= bundle, bundle = std::min(2 * bundle, left)) {
      const size_t shift = static_cast<size_t>(bundle * candidate.length * cellsPerLength_);
      activeKernels().maxPlus(out + shift, out + shift, out, row.width - shift, bundle * candidate.value);
      work_ += static_cast<double>(row.width);
    }
    if (takesLength) activeKernels().maxPlus(out, out, without, row.width, 0);
  }
}

}  // namespace cutstock
