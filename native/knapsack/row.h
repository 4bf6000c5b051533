#pragma once

#include "knapsack/items.h"
#include "simd/buffer.h"
#include "simd/kernels.h"

namespace cutstock::knapsack {

inline size_t groupStart(size_t cell) { return cell / kGroup * kGroup; }
// The end of the group that holds `cell`.
inline size_t groupEnd(size_t cell) { return groupStart(cell) + kGroup; }

// The cells of a table, aligned to a group. One group of minus infinity lies before cell 0, so that a kernel may start
// at a group's boundary even where the item reaches back beyond the first cell.
class Row {
 public:
  // Makes room up to the end of the group after that of `lastCell`, and leaves the cells as they are.
  double* reserve(size_t lastCell) {
    storage_.reserve(2 * kGroup + groupEnd(lastCell));
    double* cells = storage_.data() + kGroup;
    std::fill(cells - kGroup, cells, -kInfinity);
    return cells;
  }

  void release() { storage_.releaseIfLarge(); }

 private:
  Buffer<double> storage_;
};

}  // namespace cutstock::knapsack
