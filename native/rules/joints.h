#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rules/bar.h"
#include "rules/numbers.h"

namespace cutstock {

constexpr int32_t kUnjointed = 0;
constexpr int32_t kEmpty = 1;

// `PackedJoints` and `JointStates` of src/rules in one. Without mitres every list is empty.
struct Joints {
  std::vector<int32_t> next, firstStates, shapeStarts, shapes;
  std::vector<double> excesses;
  // Empty without a rule about leftovers.
  std::vector<int32_t> endingStarts;
  std::vector<double> endingExcesses, endingsTaken;

  size_t count() const { return std::max<size_t>(1, excesses.size()); }
  int32_t first(size_t bar) const { return excesses.empty() ? kUnjointed : firstStates[bar]; }
  double excess(int32_t state) const { return state == kUnjointed ? 0 : excesses[state]; }

  int32_t after(int32_t state, int32_t item, double copies) const {
    if (state == kUnjointed) return state;
    for (int32_t e = shapeStarts[item]; e < shapeStarts[item + 1]; e++)
      state = afterRun(next.data() + shapes[e] * excesses.size(), state, static_cast<int64_t>(copies));
    return state;
  }

  // How far a bar in this state is from an allowed room, in the best of its endings. 0 where it has one.
  double distanceToAllowed(const RuledBar& bar, int32_t state, double room) const {
    if (endingStarts.empty() || bar.mayLosePieces()) return std::max(excess(state) - room, bar.distanceFromGaps(room));
    double least = kInfinity;
    for (int32_t at = endingStarts[state]; at < endingStarts[state + 1] && least > 0; at++)
      least = std::min(least, std::max(endingExcesses[at] - room, bar.distanceFromGaps(room - endingsTaken[at])));
    return least;
  }
  double mostTaken() const {
    return endingsTaken.empty() ? 0 : *std::max_element(endingsTaken.begin(), endingsTaken.end());
  }

  bool areAlike(int32_t a, int32_t b) const {
    const auto isOnePiece = [this](int32_t item) { return shapeStarts[item + 1] - shapeStarts[item] == 1; };
    return isOnePiece(a) && isOnePiece(b) && shapes[shapeStarts[a]] == shapes[shapeStarts[b]];
  }

  // Throws std::invalid_argument.
  void check(size_t items, size_t bars) const {
    require(!excesses.empty() || endingStarts.empty(), "starts");
    if (excesses.empty()) return;
    const size_t states = excesses.size();
    requireWhole(excesses, states, 0, kInfinity, "excess");
    require(next.size() % states == 0, "next");
    requireWhole(next, next.size(), 0, static_cast<double>(states) - 1, "next");
    requireWhole(firstStates, bars, 0, static_cast<double>(states) - 1, "firstStates");
    requireWhole(shapeStarts, items + 1, 0, static_cast<double>(shapes.size()), "shapeStarts");
    requireWhole(shapes, shapes.size(), 0, static_cast<double>(next.size() / states) - 1, "shapes");
    if (endingStarts.empty()) return;
    const size_t endings = endingExcesses.size();
    requireWhole(endingStarts, states + 1, 0, static_cast<double>(endings), "starts");
    requireWhole(endingExcesses, endings, 0, kInfinity, "excess");
    requireWhole(endingsTaken, endings, 0, kLargestExact, "taken");
  }

 private:
  static int32_t afterRun(const int32_t* row, int32_t state, int64_t copies) {
    for (; copies > 0; copies--) {
      const int32_t following = row[state];
      if (row[following] == state) return copies % 2 == 1 ? following : state;
      state = following;
    }
    return state;
  }
};

}  // namespace cutstock
