#include "kernels/leftover_search.h"

#include <algorithm>

namespace cutstock {
namespace {

constexpr double kOffcutHandling = 0.25, kLengthTolerance = 1e-12;

}  // namespace

LeftoverSearch::LeftoverSearch(const LeftoverProblem& problem, double* bestCounts)
    : problem_(problem),
      slots_(problem.slots),
      bestCounts_(bestCounts),
      bestLoss_(problem.loss),
      bestSquares_(problem.squares),
      workLeft_(problem.work) {
  require(problem.items > 0, "lengths");
  require(problem.work <= kLongest, "work");
  shortest_ = problem.lengths[problem.items - 1];
  unplaced_[problem.items] = 0;
  for (size_t at = problem.items; at-- > 0;) {
    require(isWhole(problem.lengths[at], 1, kLongest) && isWhole(problem.demands[at], 1, kLargestExact), "pieces");
    unplaced_[at] = unplaced_[at + 1] + problem.lengths[at] * problem.demands[at];
  }
  for (size_t slot = 0; slot < slots_; slot++) bars_[slot].emplace(problem.bars[slot].rules);
}

bool LeftoverSearch::run() {
  placeItem(0);
  return found_;
}

inline void LeftoverSearch::placeItem(size_t at) {
  workLeft_ -= static_cast<int>(slots_);
  const double loss = problem_.tellsScrap ? leastLoss(unplaced_[at]) : 0;
  if (loss > bestLoss_) return;
  const double squares = mostSquares(unplaced_[at]);
  if (squares < 0 || (loss == bestLoss_ && squares <= bestSquares_ * (1 + kLengthTolerance))) return;
  if (at < problem_.items) return placePieces(at, 0, problem_.demands[at]);
  for (size_t slot = 0; slot < slots_; slot++) {
    if (!bars_[slot]->mayBeCut()) return;
  }
  bestLoss_ = loss;
  bestSquares_ = squares;
  found_ = true;
  for (size_t row = 0; row < at * kMaxSlots; row += kMaxSlots) std::copy_n(counts_ + row, slots_, bestCounts_ + row);
  workLeft_ -= static_cast<int>(at);
}

void LeftoverSearch::placePieces(size_t at, size_t from, double pieces) {
  const double length = problem_.lengths[at];
  double* counts = counts_ + at * kMaxSlots;
  for (size_t slot = from; slot < slots_; slot++) {
    OpenBar& bar = *bars_[slot];
    double most = bar.mostCopies(length, pieces);
    if (most > 0 && slot > 0 && problem_.bars[slot - 1].stock == problem_.bars[slot].stock) {
      const double before = counts[slot - 1];
      if (before < most && bar.isAsWas(*bars_[slot - 1], length, before)) most = before;
    }
    const bool isLast = slot == slots_ - 1;
    for (double count = most; count >= (isLast ? pieces : 1) && workLeft_ > 0; count--) {
      workLeft_--;
      counts[slot] = count;
      bar.put(length, count);
      if (count < pieces) {
        placePieces(at, slot + 1, pieces - count);
      } else {
        size_t next = slot + 1;
        for (; next < slots_ && workLeft_ > 0; next++, workLeft_--) counts[next] = 0;
        if (next == slots_) placeItem(at + 1);
      }
      bar.takeOff(length, count);
    }
    if (isLast || workLeft_ <= 0) return;
    workLeft_--;
    counts[slot] = 0;
  }
}

double LeftoverSearch::leastLoss(double unplaced) const {
  double scrap = 0, fillable = 0, offcuts = 0, handling = 0;
  for (size_t slot = 0; slot < slots_; slot++) {
    const double room = bars_[slot]->room;
    if (room >= problem_.bars[slot].offcutRoom) {
      offcuts += room;
      const double one = kOffcutHandling * problem_.bars[slot].offcutRoom;
      handling = unplaced == 0 ? handling + one : std::min(one, handling != 0 ? handling : one);
    } else {
      (room < shortest_ ? scrap : fillable) += room;
    }
  }
  if (unplaced == 0) return scrap + fillable + handling;
  const double overflow = std::max(0.0, unplaced - fillable);
  return scrap + std::max(0.0, fillable - unplaced) + std::max(0.0, std::min(handling, offcuts - overflow));
}

inline double LeftoverSearch::mostSquares(double unplaced) const {
  double rooms[kMaxSlots], leftovers[kMaxSlots], squares = 0;
  size_t open = 0;
  for (size_t slot = 0; slot < slots_; slot++) {
    const OpenBar& bar = *bars_[slot];
    const double leftover = bar.room - problem_.bars[slot].margin;
    if (bar.room < shortest_ || !bar.mayTakeMore()) {
      squares += std::max(0.0, leftover) * leftover;
      continue;
    }
    size_t at = open++;
    for (; at > 0 && rooms[at - 1] > bar.room; at--) {
      rooms[at] = rooms[at - 1];
      leftovers[at] = leftovers[at - 1];
    }
    rooms[at] = bar.room;
    leftovers[at] = leftover;
  }
  for (size_t at = 0; at < open; at++) {
    const double poured = std::min(unplaced, rooms[at]), leftover = leftovers[at] - poured;
    unplaced -= poured;
    squares += std::max(0.0, leftover) * leftover;
  }
  return unplaced > 0 ? -1 : squares;
}

}  // namespace cutstock
