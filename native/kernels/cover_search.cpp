#include "kernels/cover_search.h"

#include <algorithm>

#include "patterns/checks.h"

namespace cutstock {
namespace {

constexpr double kFirstRun = 200;
constexpr double kRunGrowth = 1.5;
constexpr double kLeastOption = 0.05;
constexpr int kWorkPerNode = 20;
constexpr int kWorkPerForced = 4;
constexpr double kMostNeeded = 0x1p20;
constexpr double kMostPatterns = 0x1p20;

std::vector<int32_t> checkedNeeds(const CoverProblem& problem) {
  const PricingProblem& pricing = problem.pricing;
  const size_t stocks = pricing.bars.size();
  checkProblem(pricing);
  requireWhole(problem.values, pricing.lengths.size(), -kLargestExact, kLargestExact, "values");
  requireWhole(problem.spares, pricing.lengths.size(), 0, kMostNeeded, "spares");
  requireWhole(problem.penalties, pricing.divisors.size(), 0, kInfinity, "penalties");
  requireWhole(problem.tops, stocks, -kLargestExact, kInfinity, "tops");
  requireWhole(problem.costs, stocks, 0, kLargestExact, "costs");
  requireWhole(problem.supplies, stocks, 0, kInfinity, "supplies");
  requireWhole(problem.idleLosses, stocks, 0, kLargestExact, "idleLosses");
  require(isWhole(problem.maxLoss, 0, kLargestExact), "maxLoss");
  require(isWhole(problem.maxCost, 0, kLargestExact), "maxCost");
  require(isWhole(problem.maxWaste, 0, kInfinity), "maxWaste");
  require(isWhole(problem.maxPatterns, 1, kMostPatterns), "maxPatterns");
  std::vector<int32_t> needs;
  for (const std::vector<double>* wanted : {&pricing.limits, &problem.supplies}) {
    for (const double need : *wanted) {
      require(need <= kMostNeeded || need == kInfinity, "limits or supplies");
      needs.push_back(need < kInfinity ? static_cast<int32_t>(need) : 0);
    }
  }
  return needs;
}

}  // namespace

CoverSearch::CoverSearch(CoverProblem problem)
    : problem_(std::move(problem)),
      needs_(checkedNeeds(problem_)),
      spares_(problem_.spares.begin(), problem_.spares.end()),
      deadEnds_(needs_),
      failures_(needs_.size(), 1),
      rowStarts_(needs_.size() + 1),
      run_(kFirstRun) {
  spares_.resize(needs_.size());
  ColumnListing listing(problem_);
  outcome_ = listing.gaveUp ? Outcome::kTooMany : Outcome::kOpen;
  work_ = listing.work;
  if (listing.gaveUp) return;
  columns_ = std::move(listing.columns);
  entries_ = std::move(listing.entries);
  for (const RowCount& entry : entries_) rowStarts_[entry.row + 1]++;
  for (size_t row = 0; row < needs_.size(); row++) rowStarts_[row + 1] += rowStarts_[row];
  places_.resize(entries_.size());
}

double CoverSearch::advance(double work) {
  for (const double workLimit = static_cast<double>(work_) + work;
       outcome_ == Outcome::kOpen && static_cast<double>(work_) < workLimit;) {
    if (levels_.empty() ? start() : step()) {
      outcome_ = Outcome::kFound;
    } else if (levels_.empty()) {
      outcome_ = Outcome::kNone;
    } else if (--nodesLeft_ <= 0) {
      run_ *= kRunGrowth;
      unwind();
    }
  }
  const double taken = static_cast<double>(work_);
  work_ = 0;
  return taken;
}

bool CoverSearch::start() {
  nodesLeft_ = run_;
  stack_.resize(std::max(stack_.size(), columns_.size()));
  losses_.resize(stack_.size());
  for (int32_t at = 0; at < patterns(); at++) {
    stack_[at] = at;
    losses_[at] = columns_[at].loss;
  }
  return open(0, patterns(), problem_.maxLoss, problem_.maxCost, problem_.maxLoss);
}

bool CoverSearch::step() {
  while (!levels_.empty()) {
    Level& level = levels_.back();
    if (level.nextOption > level.firstOption) {
      take(chosenAt(level), -1);
      losses_[options_[level.nextOption - 1]] = kInfinity;
    }
    if (level.nextOption == level.endOption) {
      if (!level.isPassing) deadEnds_.add(level.loss, level.money);
      options_.resize(level.firstOption);
      levels_.pop_back();
      continue;
    }
    const int32_t at = options_[level.nextOption++];
    const Column& column = columns_[stack_[at]];
    take(stack_[at], 1);
    const double loss = level.loss - column.loss;
    const double money = level.money - costOf(column);
    work_ += kWorkPerNode;
    if (money < 0 || deadEnds_.includes(loss, money)) return false;
    return open(level.start, level.end, loss, money, level.spare - losses_[at]);
  }
  return false;
}

bool CoverSearch::open(int32_t from, int32_t start, double loss, double money, double spare) {
  const int32_t end = copyFitting(from, start, spare);
  double* losses = losses_.data();
  for (size_t row = 0; row < needs_.size(); row++) {
    if (needs_[row] <= spares_[row]) continue;
    const Place *first = places_.data() + rowStarts_[row], *last = places_.data() + rowEnds_[row];
    double least = kInfinity;
    for (const Place* place = first; place < last && least >= 1; place++)
      least = std::min(least, place->count == 1 ? losses[place->at] : losses[place->at] / place->count);
    if (least < 1) continue;
    if (least == kInfinity) return fail(row);
    least = wholePart(least);
    spare -= least * (needs_[row] - spares_[row]);
    if (spare < 0) return fail(row);
    for (const Place* place = first; place < last; place++) losses[place->at] -= least * place->count;
  }

  forced_.clear();
  int chosen = -1;
  double bestScore = kInfinity;
  const double perLoss = 1 / (spare + 1);
  for (size_t row = 0; row < needs_.size(); row++) {
    if (needs_[row] <= spares_[row]) continue;
    int32_t count = 0, last = 0;
    double options = 0;
    for (int32_t e = rowStarts_[row]; e < rowEnds_[row]; e++) {
      const double own = losses[places_[e].at];
      const bool isOption = own <= spare;
      const double ease = 1 - own * perLoss;
      options += isOption ? kLeastOption + ease * ease * ease : 0;
      count += isOption;
      last = isOption ? places_[e].at : last;
    }
    if (count == 0) return fail(row);
    if (count == 1) forced_.push_back({static_cast<int32_t>(row), last});
    const double score = options / failures_[row];
    if (score >= bestScore) continue;
    chosen = static_cast<int>(row);
    bestScore = score;
  }
  if (chosen < 0) return true;
  if (!forced_.empty()) return force(start, end, loss, money, spare);

  const size_t firstOption = options_.size();
  for (int32_t e = rowStarts_[chosen]; e < rowEnds_[chosen]; e++) {
    if (losses[places_[e].at] <= spare) options_.push_back(places_[e].at);
  }
  std::sort(options_.begin() + firstOption, options_.end(),
            [losses](int32_t a, int32_t b) { return losses[a] < losses[b] || (losses[a] == losses[b] && a < b); });
  levels_.push_back({start, end, loss, money, spare, firstOption, firstOption, options_.size(), false});
  return false;
}

bool CoverSearch::force(int32_t start, int32_t end, double loss, double money, double spare) {
  const size_t depth = levels_.size();
  for (const auto [row, at] : forced_) {
    const Column& column = columns_[stack_[at]];
    while (needs_[row] > spares_[row]) {
      if (losses_[at] > spare || !fits(column)) return fail(row);
      const size_t option = options_.size();
      options_.push_back(at);
      levels_.push_back({start, end, loss, money, spare, option, option + 1, option + 1, levels_.size() > depth});
      take(stack_[at], 1);
      work_ += kWorkPerForced;
      loss -= column.loss;
      money -= costOf(column);
      spare -= losses_[at];
    }
  }
  take(chosenAt(levels_.back()), -1);
  levels_.back().nextOption--;
  return false;
}

bool CoverSearch::fits(const Column& column) const {
  for (int32_t e = column.start; e < column.end; e++) {
    if (needs_[entries_[e].row] < entries_[e].count) return false;
  }
  return true;
}

int32_t CoverSearch::copyFitting(int32_t from, int32_t start, double spare) {
  stack_.resize(std::max(stack_.size(), static_cast<size_t>(start) + (start - from)));
  losses_.resize(stack_.size());
  rowEnds_ = rowStarts_;
  int32_t end = start;
  for (int32_t at = from; at < start; at++) {
    if (losses_[at] > spare) continue;
    const Column& column = columns_[stack_[at]];
    if (!fits(column)) continue;
    for (int32_t e = column.start; e < column.end; e++) places_[rowEnds_[entries_[e].row]++] = {end, entries_[e].count};
    stack_[end] = stack_[at];
    losses_[end++] = losses_[at];
  }
  work_ += static_cast<int64_t>(needs_.size()) + end - from;
  return end;
}

bool CoverSearch::fail(size_t row) {
  failures_[row]++;
  return false;
}

void CoverSearch::take(int32_t column, int32_t times) {
  for (int32_t e = columns_[column].start; e < columns_[column].end; e++) {
    needs_[entries_[e].row] -= times * entries_[e].count;
    deadEnds_.take(entries_[e].row, times * entries_[e].count);
  }
}

std::vector<double> CoverSearch::cover() const {
  std::vector<double> bars;
  for (const Level& level : levels_) {
    const Column& column = columns_[chosenAt(level)];
    if (column.stock < 0) continue;
    bars.push_back(column.stock);
    for (int32_t e = column.start; e < column.end; e++) {
      if (static_cast<size_t>(entries_[e].row) >= problem_.pricing.lengths.size()) continue;
      bars.push_back(entries_[e].row);
      bars.push_back(entries_[e].count);
    }
    bars.push_back(-1);
  }
  return bars;
}

void CoverSearch::unwind() {
  for (const Level& level : levels_) {
    if (level.nextOption > level.firstOption) take(chosenAt(level), -1);
  }
  levels_.clear();
  options_.clear();
}

}  // namespace cutstock
