#pragma once

#include <algorithm>

#include "rules/bar.h"
#include "rules/joints.h"

namespace cutstock {

// The bar that it was opened on must outlive it.
class OpenBar {
 public:
  explicit OpenBar(const RuledBar& bar)
      : room(bar.capacity), piecesLeft(bar.maxPieces), lengthsLeft(bar.maxLengths), bar_(&bar) {}

  double mostCopies(double length, double limit, double pieces = 1, double newLengths = 1) const {
    if (length > room || pieces > piecesLeft || newLengths > lengthsLeft) return 0;
    if (limit <= 1 || 2 * length > room) return limit < 1 ? 0 : 1;
    // Divisions are slow, and most calls need none.
    const double most = limit * length <= room ? limit : wholePart(room / length);
    return most * pieces <= piecesLeft ? most : wholePart(piecesLeft / pieces);
  }

  // `count` is above 0.
  void put(double length, double count, double pieces = 1, double newLengths = 1) {
    room -= count * length;
    piecesLeft -= count * pieces;
    lengthsLeft -= newLengths;
  }

  void takeOff(double length, double count, double pieces = 1, double newLengths = 1) {
    room += count * length;
    piecesLeft += count * pieces;
    lengthsLeft += newLengths;
  }

  bool isComplete() const { return room >= 0 && piecesLeft >= 0 && lengthsLeft >= 0 && bar_->mayLeave(room); }

  bool isComplete(const Joints& joints, int32_t state) const {
    return piecesLeft >= 0 && lengthsLeft >= 0 && joints.distanceToAllowed(*bar_, state, room) == 0;
  }

  bool mayBeCut() const { return room == bar_->capacity || isComplete(); }

  bool mayBecome(double newRoom, double moreLengths) const {
    if (moreLengths > lengthsLeft) return false;
    for (const Gap& gap : bar_->gaps) {
      if (gap.holds(newRoom)) return gap.holds(room);
    }
    return true;
  }

  bool mayTakeMore() const { return piecesLeft >= 1 && lengthsLeft > 0; }

  bool isAsWas(const OpenBar& other, double length, double count) const {
    return other.room + count * length == room && other.piecesLeft + count == piecesLeft &&
           other.lengthsLeft + (count > 0) == lengthsLeft;
  }

  double room, piecesLeft, lengthsLeft;

 private:
  const RuledBar* bar_;
};

}  // namespace cutstock
