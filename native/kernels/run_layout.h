#pragma once

#include <cstdint>
#include <vector>

#include "kernels/packer.h"

namespace cutstock {

struct Run {
  int32_t item, count;
};

// What one bar gives to another: up to two runs, of different items.
struct Bundle {
  Run runs[2] = {};
  int32_t size = 0, pieces = 0;
  double load = 0;

  int32_t copiesOf(int32_t item) const {
    return (runs[0].item == item ? runs[0].count : 0) + (runs[1].item == item ? runs[1].count : 0);
  }
};

// Every piece on some bar, whatever the rules say. A bar's fault is the length by which it misses an allowed room, and
// a part of a bar for each piece or length too many. Pieces of one length are an item.
class RunLayout {
 public:
  // Throws std::invalid_argument.
  explicit RunLayout(const PackingProblem& problem);

  int32_t bars() const { return static_cast<int32_t>(bars_.size()); }
  int32_t items() const { return static_cast<int32_t>(lengths_.size()); }
  double longestCapacity() const { return longest_; }
  double loadOf(Run run) const { return run.count * lengths_[run.item]; }
  int32_t piecesOf(int32_t item) const { return firsts_[item + 1] - firsts_[item]; }
  int32_t barOf(int32_t item, int32_t piece) const { return places_[firsts_[item] + piece]; }
  const std::vector<Run>& runsOn(int32_t bar) const { return bars_[bar].runs; }
  double roomOf(int32_t bar) const { return bars_[bar].room; }
  double faultOf(int32_t bar) const { return bars_[bar].fault; }
  const std::vector<int32_t>& faulty() const { return faulty_; }
  std::vector<int32_t> places() const;

  int32_t copiesOn(int32_t bar, int32_t item) const {
    for (const Run& run : bars_[bar].runs) {
      if (run.item == item) return run.count;
    }
    return 0;
  }

  void add(Bundle& bundle, Run run) const {
    bundle.runs[bundle.size++] = run;
    bundle.pieces += run.count;
    bundle.load += loadOf(run);
  }

  // The two bundles have no item in common.
  double faultAfter(int32_t bar, const Bundle& given, const Bundle& taken) const;
  // The caller then sets the faults of both bars.
  void move(const Bundle& bundle, int32_t from, int32_t to);
  void setFault(int32_t bar, double fault);

 private:
  struct Bar {
    std::vector<Run> runs;
    double room, fault = 0;
    int32_t pieces = 0, faultyAt = -1;
  };

  void placeLoosePieces();
  void put(int32_t bar, Run run);
  int32_t stateAfter(int32_t bar, const Bundle& given, const Bundle& taken) const;

  const std::vector<RuledBar> rules_;
  const Joints joints_;
  std::vector<Bar> bars_;
  std::vector<int32_t> faulty_;
  // The pieces, longest first, and the bar of each. Those of an item lie from its first up to the next first.
  std::vector<int32_t> pieces_, places_, firsts_;
  std::vector<double> lengths_;
  double longest_ = 0;
};

}  // namespace cutstock
