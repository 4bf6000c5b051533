#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "patterns/joint_bound.h"
#include "patterns/problem.h"
#include "simd/buffer.h"

namespace cutstock {

// An item that the search may use. Candidates are in order of falling length.
struct Candidate {
  int32_t item;
  double length, value, limit, pieces;
  bool isAlwaysNew;
};

// Bounds what the candidates from a position on can add to a pattern that already holds an earlier one.
class BoundTable {
 public:
  // The thread's next table takes over the cells, since fresh pages cost more than filling them.
  BoundTable();
  ~BoundTable();

  // The problem must outlive its use.
  void begin(const PricingProblem& problem, double maxWaste, const std::vector<Candidate>& candidates, double maxCells);
  // Goes on for a few milliseconds, with the same candidates. Returns whether the table is now ready.
  bool fill(const std::vector<Candidate>& candidates);

  // `position` is from 1 to the number of candidates. Minus infinity where no allowed pattern can come of it.
  double bound(int position, double room, double piecesLeft, double lengthsLeft, int32_t state) const {
    const Row& row = rows_[position];
    const size_t layer = piecesLeft < limitedLayers_ ? static_cast<size_t>(piecesLeft) : limitedLayers_;
    const double* cell = cells_.data() + row.offset + static_cast<size_t>(static_cast<int64_t>(room * cellsPerLength_));
    double tabled = cell[layer * row.width];
    if (lengthLayers_ > 0 && lengthsLeft < lengthLayers_)
      tabled = std::min(tabled, cell[(limitedLayers_ + 1 + static_cast<size_t>(lengthsLeft)) * row.width]);
    if (state != kUnjointed) {
      if (room < joints_->excess(state)) return -kInfinity;
      tabled = std::min(tabled, byJoints_.bound(room, state));
      if (stateLayers_ > 0) tabled = std::min(tabled, cell[layerOf(state) * row.width]);
    }
    return tight_ ? tabled : std::min(tabled, fractionalBound(position, room, piecesLeft));
  }

  // Needs no table, so it holds at position 0 too.
  double fractionalBound(int position, double room, double piecesLeft) const {
    const Row& row = rows_[position];
    return std::min(row.bestRatio * room, row.bestValue * std::min(piecesLeft, room));
  }

  double bestRatio(int position) const { return rows_[position].bestRatio; }
  bool exact() const { return cellsPerLength_ == 1; }
  double work() const { return work_; }

 private:
  struct Row {
    size_t offset, width;
    double bestRatio, bestValue;
  };

  size_t layers() const { return limitedLayers_ + 1 + lengthLayers_ + stateLayers_; }
  size_t layerOf(int32_t state) const { return limitedLayers_ + lengthLayers_ + static_cast<size_t>(state); }
  void chooseLayers(const PricingProblem& problem, const std::vector<Candidate>& candidates);
  double layOut(const std::vector<Candidate>& candidates, double capacity);
  void fillLastRow(const PricingProblem& problem, double maxWaste, const std::vector<Candidate>& candidates);
  void fillLengthLayers(const Row& row, const Row& next, const Candidate& candidate, double copies);
  void fillStateLayers(const Row& row, const Row& next, const Candidate& candidate, double copies);
  void fillAmpleRow(const Row& row, const Row& next, const Candidate& candidate);
  void fillRow(const Row& row, const Row& next, const Candidate& candidate, double copies);

  std::vector<Row> rows_;
  Buffer<double> cells_;
  // Layer q allows q pieces, and one more layer after these allows any number.
  size_t limitedLayers_ = 0;
  // After those, layer q allows q more lengths.
  size_t lengthLayers_ = 0;
  // After those, there is one for each state of a bar with joints.
  int32_t stateLayers_ = 0;
  const Joints* joints_ = nullptr;
  JointBound byJoints_;
  double cellsPerLength_ = 1;
  bool tight_ = false;
  double work_ = 0;
  double capacity_ = 0;
  size_t unfilledRows_ = 0;
};

}  // namespace cutstock
