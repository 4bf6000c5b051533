#pragma once

#include <algorithm>

#include "rules/bar.h"

namespace cutstock {

class OpenBar {
 public:
  OpenBar() = default;
  explicit OpenBar(const RuledBar& bar) : room(bar.capacity), piecesLeft(bar.maxPieces) {}

  double mostCopies(double length, double limit, double pieces = 1) const {
    if (length > room || pieces > piecesLeft) return 0;
    if (limit <= 1 || 2 * length > room) return limit < 1 ? 0 : 1;
    return wholePart(std::min({limit, room / length, piecesLeft / pieces}));
  }

  void put(double length, double count, double pieces = 1) {
    room -= count * length;
    piecesLeft -= count * pieces;
  }

  void takeOff(double length, double count, double pieces = 1) {
    room += count * length;
    piecesLeft += count * pieces;
  }

  bool isComplete() const { return room >= 0 && piecesLeft >= 0; }

  double room = 0, piecesLeft = 0;
};

}  // namespace cutstock
