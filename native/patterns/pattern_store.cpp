#include "patterns/pattern_store.h"

#include <algorithm>

#include "rules/open_bar.h"

namespace cutstock {
namespace {

// Keeps repricing the whole store under a millisecond.
constexpr size_t kMostEntries = 100000;

uint64_t hashOf(int32_t stock, const Entry* first, const Entry* last) {
  constexpr uint64_t kOddMultiplier = 0x9e3779b97f4a7c15;
  uint64_t hash = static_cast<uint64_t>(stock);
  for (; first != last; first++) {
    hash = (hash * kOddMultiplier + static_cast<uint64_t>(first->item)) * kOddMultiplier +
           static_cast<uint64_t>(first->count);
  }
  return hash;
}

// What the pattern is worth before penalties, or minus infinity where the problem does not allow it.
double valueOf(const PricingProblem& problem, const PricingRequest& request, int32_t stock, const Entry* first,
               const Entry* last) {
  if (static_cast<size_t>(stock) >= problem.bars.size() || last[-1].item >= problem.lastingItems) return -kInfinity;
  double value = 0;
  OpenBar bar(problem.bars[stock]);
  for (; first != last; first++) {
    if (first->count > problem.limits[first->item]) return -kInfinity;
    value += first->count * request.values[first->item];
    bar.put(problem.lengths[first->item], first->count, problem.pieces[first->item]);
  }
  return bar.isComplete() ? value : -kInfinity;
}

}  // namespace

void PatternStore::remember(int32_t stock, const Entry* first, const Entry* last) {
  const uint64_t hash = hashOf(stock, first, last);
  const auto same = [](const Entry& a, const Entry& b) { return a.item == b.item && a.count == b.count; };
  for (auto [at, end] = byHash_.equal_range(hash); at != end; ++at) {
    const int known = at->second;
    if (patterns_.stocks[known] == stock &&
        std::equal(first, last, patterns_.begin(known), patterns_.end(known), same)) {
      lastUsed_[known] = clock_++;
      return;
    }
  }
  byHash_.emplace(hash, patterns_.size());
  patterns_.add(stock, first, last);
  lastUsed_.push_back(clock_++);
}

void PatternStore::ageOut() {
  if (patterns_.entries.size() <= kMostEntries) return;
  std::vector<int> byAge(lastUsed_.size());
  for (size_t pattern = 0; pattern < byAge.size(); pattern++) byAge[pattern] = static_cast<int>(pattern);
  std::sort(byAge.begin(), byAge.end(), [this](int a, int b) { return lastUsed_[a] < lastUsed_[b]; });
  PatternStore younger;
  for (size_t at = (byAge.size() + 1) / 2; at < byAge.size(); at++) {
    younger.remember(patterns_.stocks[byAge[at]], patterns_.begin(byAge[at]), patterns_.end(byAge[at]));
  }
  *this = std::move(younger);
}

void PatternStore::reprice(const PricingProblem& problem, const PricingRequest& request, SideRows& sideRows,
                           std::vector<Priced>& priced) const {
  priced.clear();
  for (int pattern = 0; pattern < patterns_.size(); pattern++) {
    const int32_t stock = patterns_.stocks[pattern];
    const Entry* first = patterns_.begin(pattern);
    const Entry* last = patterns_.end(pattern);
    const double value = valueOf(problem, request, stock, first, last);
    if (value <= request.thresholds[stock]) continue;
    double gain = value - request.thresholds[stock];
    for (const Entry* entry = first; entry != last; entry++) gain -= sideRows.add(entry->item, entry->count);
    for (const Entry* entry = first; entry != last; entry++) sideRows.remove(entry->item, entry->count);
    if (gain > 0) priced.push_back({pattern, gain});
  }
  std::stable_sort(priced.begin(), priced.end(), [](const Priced& a, const Priced& b) { return a.gain > b.gain; });
}

}  // namespace cutstock
