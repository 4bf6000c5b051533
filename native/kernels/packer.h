#pragma once

#include <cstdint>
#include <vector>

#include "kernels/random.h"
#include "rules/open_bar.h"

namespace cutstock {

// The fields and the method are documented in src/kernels/packing.
struct PackingProblem {
  std::vector<double> lengths, weights;
  std::vector<int32_t> places;
  std::vector<RuledBar> bars;
};

class Packer {
 public:
  // Throws std::invalid_argument.
  explicit Packer(const PackingProblem& problem);

  // Returns the work that it took.
  double advance(double work);
  bool done() const { return loose_.empty(); }
  std::vector<int32_t> places() const;

 private:
  struct Piece {
    double length, weight;
    int32_t number;
  };
  struct Bar : OpenBar {
    using OpenBar::OpenBar;
    std::vector<Piece> pieces;

    bool takes(const Piece& piece) const { return mostCopies(piece.length, 1) > 0; }
    void add(const Piece& piece) {
      put(piece.length, 1);
      pieces.push_back(piece);
    }
    // The last piece takes the place `at`.
    Piece remove(size_t at) {
      const Piece piece = pieces[at];
      pieces[at] = pieces.back();
      pieces.pop_back();
      takeOff(piece.length, 1);
      return piece;
    }
  };
  enum class Trade { kNone, kEven, kGain };

  void visit();
  bool finish(int at, double slack);
  void emptyOtherBars();
  Trade trade(Bar& bar);
  void loosen(Bar& bar, size_t at);
  bool isEmptied(const Bar& bar) const;

  Xorshift random_;
  const std::vector<RuledBar> rules_;
  std::vector<Bar> bars_;
  std::vector<Piece> loose_;
  std::vector<Bar*> emptied_;
  size_t pieces_, visits_ = 0;
  double noise_;
  int patience_ = 0, triesLeft_ = 0;
  int64_t work_ = 0;
};

}  // namespace cutstock
