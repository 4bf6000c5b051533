#include "knapsack/unbounded_table.h"

namespace cutstock::knapsack {
namespace {

// A block stays in the first-level cache while every item passes over it.
constexpr size_t kBlockCells = 2048;
// Where lengths lie further apart than that, each item would read its own stretch of a row that no cache holds. In
// longer blocks their stretches overlap, and come from the second-level cache.
constexpr size_t kLongBlockCells = 32768;
constexpr size_t kSplitCells = 128;

size_t lengthOf(const Bundle& item) { return static_cast<size_t>(static_cast<int64_t>(item.length)); }

}  // namespace

void UnboundedTable::start(const std::vector<Bundle>& items, size_t capacity, Row& row) {
  items_.clear();
  size_t longestSeed = 0;
  for (const Bundle& item : items) {
    if (!items_.empty() && item.value <= items_.back().value) continue;
    items_.push_back(item);
    if (2 * lengthOf(item) <= capacity) longestSeed = lengthOf(item);
  }
  capacity_ = capacity;
  lastCell_ = lastCellFor(longestSeed);
  blockCells_ = lastCell_ / items_.size() > 2 * kBlockCells ? kLongBlockCells : kBlockCells;
  cells_ = row.reserve(lastCell_);
  activeLengths_.clear();
  activeValues_.clear();
  filled_ = seeded_ = considered_ = 0;
}

size_t UnboundedTable::advance() {
  // Blocks at most double, so the cell of an item's own length is final by the time that the item is considered.
  const size_t doubled = std::max({kGroup, 2 * filled_, groupStart(2 * lengthOf(items_.front()))});
  const size_t end = std::min({doubled, filled_ + blockCells_, groupEnd(lastCell_)});
  seed(end);
  activate(end);
  const size_t updates = end - filled_ + relax(end);
  filled_ = end;
  return updates;
}

// Gives each new cell the value of the best single item that fits it.
void UnboundedTable::seed(size_t end) {
  for (size_t cell = filled_; cell < end;) {
    while (seeded_ < items_.size() && lengthOf(items_[seeded_]) <= cell) ++seeded_;
    const size_t next = seeded_ < items_.size() ? std::min(end, lengthOf(items_[seeded_])) : end;
    kernels_.fillAtLeast(cells_ + cell, next - cell, seeded_ > 0 ? items_[seeded_ - 1].value : 0);
    cell = next;
  }
}

void UnboundedTable::activate(size_t end) {
  for (; considered_ < items_.size(); ++considered_) {
    const size_t length = lengthOf(items_[considered_]);
    const double value = items_[considered_].value;
    if (2 * length >= end || 3 * length > capacity_) return;
    bool dominated = false;
    for (size_t k = 0; !dominated && k < activeLengths_.size() && 2 * activeLengths_[k] <= length; ++k) {
      dominated = cells_[length - activeLengths_[k]] + activeValues_[k] >= value;
    }
    if (dominated) continue;
    activeLengths_.push_back(length);
    activeValues_.push_back(value);
  }
}

size_t UnboundedTable::relax(size_t end) {
  size_t updates = 0;
  for (size_t next = activeLengths_.size(); next > 0;) {
    const size_t longest = activeLengths_[next - 1];
    const size_t to = std::min(end, groupEnd(lastCellFor(longest)));
    if (to <= filled_) break;
    // A pass starts at twice its shortest length, from where its longest must not reach back beyond cell 0.
    size_t first = next - 1;
    while (first > 0 && next - first < kItemsPerPass && 2 * activeLengths_[first - 1] >= longest) --first;
    const size_t from = std::max(filled_, groupStart(2 * activeLengths_[first]));
    kernels_.relaxUnbounded(cells_ + from, (to - from) / kGroup, next - first, &activeLengths_[first],
                            &activeValues_[first]);
    updates += (to - from) * (next - first);
    next = first;
  }
  return updates;
}

// The cell at which to cut the capacity in two.
size_t UnboundedTable::bestSplit() const {
  const size_t end = capacity_ / 2 + 1;
  size_t split = capacity_ - lastCell_;
  double best = 0;
  for (size_t from = split; from < end; from += kSplitCells) {
    const double value =
        kernels_.bestSplit(cells_ + from, cells_ + capacity_ - from, std::min(kSplitCells, end - from));
    if (value <= best) continue;
    best = value;
    split = from;
  }
  while (cells_[split] + cells_[capacity_ - split] < best) ++split;
  return split;
}

void UnboundedTable::collect(std::vector<Bundle>& chosen) const {
  const size_t split = bestSplit();
  double best = cells_[split] + cells_[capacity_ - split];
  const Bundle* longItem = nullptr;
  for (auto item = items_.rbegin(); item != items_.rend() && 2 * lengthOf(*item) > capacity_; ++item) {
    const double value = cells_[capacity_ - lengthOf(*item)] + item->value;
    if (value <= best) continue;
    best = value;
    longItem = &*item;
  }
  if (longItem != nullptr) {
    chosen.push_back(*longItem);
    trace(capacity_ - lengthOf(*longItem), chosen);
  } else {
    trace(split, chosen);
    trace(capacity_ - split, chosen);
  }
}

// No decisions are stored: a cell above 0 got its value from some item, and any item that explains it will do.
void UnboundedTable::trace(size_t cell, std::vector<Bundle>& chosen) const {
  while (cells_[cell] > 0) {
    for (const Bundle& item : items_) {
      const size_t length = lengthOf(item);
      if (length > cell) break;
      if (cells_[cell - length] + item.value < cells_[cell]) continue;
      double copies = 0;
      for (; length <= cell && cells_[cell - length] + item.value >= cells_[cell]; cell -= length) ++copies;
      chosen.push_back({copies * item.length, copies * item.value, copies, item.item});
    }
  }
}

}  // namespace cutstock::knapsack
