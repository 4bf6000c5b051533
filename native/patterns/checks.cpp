#include "patterns/checks.h"

#include <algorithm>

namespace cutstock {
namespace {

// 512 MiB.
constexpr double kMostCells = 0x1p26;

void checkItemLengths(const ItemLengths& lengths, size_t items) {
  const auto& [starts, members] = lengths;
  require(!starts.empty() || members.empty(), "members");
  if (starts.empty()) return;
  requireWhole(starts, items + 1, 0, static_cast<double>(members.size()), "memberStarts");
  for (size_t item = 0; item < items; item++) require(starts[item] < starts[item + 1], "memberStarts");
  requireWhole(members, members.size(), 0, static_cast<double>(items) - 1, "members");
}

}  // namespace

void checkProblem(const PricingProblem& problem) {
  const size_t items = problem.lengths.size();
  const size_t rows = problem.divisors.size();
  const size_t terms = problem.counters.size();
  requireWhole(problem.lengths, items, 1, kLongest, "lengths");
  requireWhole(problem.limits, items, 0, kLargestExact, "limits");
  requireWhole(problem.pieces, items, 1, kLongest, "pieces");
  checkItemLengths(problem.itemLengths, items);
  require(isWhole(problem.lastingItems, 0, static_cast<double>(items)), "lastingItems");
  require(!problem.bars.empty(), "capacities");
  problem.joints.check(items, problem.bars.size());
  requireWhole(problem.divisors, rows, 0, kInfinity, "divisors");
  requireWhole(problem.counterStarts, items + 1, 0, static_cast<double>(terms), "counterStarts");
  require(std::is_sorted(problem.counterStarts.begin(), problem.counterStarts.end()), "counterStarts");
  requireWhole(problem.counters, terms, 0, 2 * static_cast<double>(rows) - 1, "counters");
  requireWhole(problem.weights, terms, 0, kLongest, "weights");
  // An item weighs at most its length, which keeps every counter within the capacity.
  for (size_t item = 0; item < items; item++) {
    for (int e = problem.counterStarts[item]; e < problem.counterStarts[item + 1]; e++) {
      require(problem.weights[e] <= problem.lengths[item], "weights");
    }
  }
}

void checkRequest(const PricingProblem& problem, const PricingRequest& request) {
  require(!problem.bars.empty(), "order of calls: set a problem first");
  requireWhole(request.values, problem.lengths.size(), -kLargestExact, kLargestExact, "values");
  requireWhole(request.penalties, problem.divisors.size(), 0, kInfinity, "penalties");
  requireWhole(request.thresholds, problem.bars.size(), -kLargestExact, kInfinity, "thresholds");
  require(request.maxPatterns >= 1, "maxPatterns");
  require(request.maxUses >= 1, "maxUses");
  require(isWhole(request.maxCells, 0, kMostCells), "maxCells");
}

}  // namespace cutstock
