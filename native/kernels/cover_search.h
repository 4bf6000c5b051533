#pragma once

#include <cstdint>
#include <vector>

#include "kernels/cover_columns.h"
#include "kernels/dead_ends.h"

namespace cutstock {

// Documented in src/kernels/cover/search.ts.
class CoverSearch {
 public:
  enum class Outcome { kOpen, kFound, kNone, kTooMany };

  // Throws std::invalid_argument.
  explicit CoverSearch(CoverProblem problem);

  // Returns the work that it took.
  double advance(double work);
  Outcome outcome() const { return outcome_; }
  int patterns() const { return static_cast<int>(columns_.size()); }
  // Where one was found.
  std::vector<double> cover() const;

 private:
  // Its options lie from `firstOption` to `endOption` in `options_`.
  struct Level {
    int32_t start, end;
    double loss, money, spare;
    size_t firstOption, nextOption, endOption;
    bool isPassing;
  };
  struct Forced {
    int32_t row, at;
  };
  struct Place {
    int32_t at, count;
  };

  bool start();
  bool step();
  bool open(int32_t from, int32_t start, double loss, double money, double spare);
  int32_t copyFitting(int32_t from, int32_t start, double spare);
  bool force(int32_t start, int32_t end, double loss, double money, double spare);
  bool fits(const Column& column) const;
  double costOf(const Column& column) const { return column.stock < 0 ? 0 : problem_.costs[column.stock]; }
  bool fail(size_t row);
  void take(int32_t column, int32_t times);
  void unwind();
  int32_t chosenAt(const Level& level) const { return stack_[options_[level.nextOption - 1]]; }

  const CoverProblem problem_;
  std::vector<int32_t> needs_, spares_;
  DeadEnds deadEnds_;
  std::vector<Column> columns_;
  std::vector<RowCount> entries_;
  std::vector<double> failures_, losses_;
  std::vector<Level> levels_;
  std::vector<Forced> forced_;
  std::vector<int32_t> stack_, options_;
  // The places of row `r` lie from `rowStarts_[r]` to `rowEnds_[r]`.
  std::vector<Place> places_;
  std::vector<int32_t> rowStarts_, rowEnds_;
  Outcome outcome_;
  double run_, nodesLeft_ = 0;
  int64_t work_;
};

}  // namespace cutstock
