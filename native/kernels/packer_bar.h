#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rules/open_bar.h"

namespace cutstock {

struct PackerPiece {
  double length, weight;
  int32_t number;
};

class PackerBar : public OpenBar {
 public:
  explicit PackerBar(const RuledBar& rules) : OpenBar(rules), isChoosy(!rules.treatsPiecesAlike()) {}

  bool fits(const PackerPiece& piece) const { return mostCopies(piece.length, 1, 1, 0) > 0; }
  bool takes(const PackerPiece& piece) const { return mostCopies(piece.length, 1, 1, newLengths(piece.length)) > 0; }

  void add(const PackerPiece& piece) {
    put(piece.length, 1, 1, newLengths(piece.length));
    pieces.push_back(piece);
  }

  PackerPiece remove(size_t at) {
    const PackerPiece piece = pieces[at];
    pieces[at] = pieces.back();
    pieces.pop_back();
    takeOff(piece.length, 1, 1, newLengths(piece.length));
    return piece;
  }

  bool mayTrade(double first, double second, double longer, double shorter) const {
    const double newRoom = room + first + second - longer - shorter;
    if (!mayBecome(newRoom, -2)) return false;
    if (lengthsLeft >= 2) return true;
    const auto change = [&](double length) {
      if (length == 0) return 0;
      const int held = copiesOf(length);
      const int taken = (length == longer) + (length == shorter);
      return (held + taken - (length == first) - (length == second) > 0) - (held > 0);
    };
    int more = change(first);
    if (second != first) more += change(second);
    if (longer != first && longer != second) more += change(longer);
    if (shorter != first && shorter != second && shorter != longer) more += change(shorter);
    return mayBecome(newRoom, more);
  }

  std::vector<PackerPiece> pieces;
  bool isChoosy;

 private:
  double newLengths(double length) const { return isChoosy && copiesOf(length) == 0 ? 1 : 0; }

  int copiesOf(double length) const {
    const auto isAsLong = [length](const PackerPiece& piece) { return piece.length == length; };
    return static_cast<int>(std::count_if(pieces.begin(), pieces.end(), isAsLong));
  }
};

}  // namespace cutstock
