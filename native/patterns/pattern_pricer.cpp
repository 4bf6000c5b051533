#include "patterns/pattern_pricer.h"

#include <algorithm>
#include <limits>

#include "patterns/checks.h"

namespace cutstock {
namespace {

// In candidates tried, at a few nanoseconds each.
constexpr double kWorkPerLead = 2000;
constexpr double kWorkPerCall = 500000;
constexpr double kPatternsPerVariant = 4;

}  // namespace

void PatternPricer::setProblem(PricingProblem problem) {
  checkProblem(problem);
  problem_ = std::move(problem);
  filling_ = false;
  open_.clear();
  const double capacity = problem_.longestCapacity();
  byLength_.clear();
  for (int32_t item = 0; item < static_cast<int32_t>(problem_.lengths.size()); item++) {
    if (problem_.limits[item] > 0 && problem_.lengths[item] <= capacity) byLength_.push_back(item);
  }
  std::stable_sort(byLength_.begin(), byLength_.end(),
                   [this](int32_t a, int32_t b) { return problem_.lengths[a] > problem_.lengths[b]; });
}

void PatternPricer::price(PricingRequest request) {
  checkRequest(problem_, request);
  request_ = std::move(request);
  found_.clear();
  open_.clear();
  nextOpen_ = 0;
  inLead_ = filling_ = false;
  store_.ageOut();
  search_.prepare(problem_, request_, byLength_);
  closedValues_.assign(problem_.bars.size(), std::numeric_limits<double>::infinity());
  filling_ = true;
  resume();
}

void PatternPricer::searchBriefly() {
  for (const Lead& lead : leads_) {
    bool closed = false;
    if (found_.size() < request_.maxPatterns && search_.work() < kWorkPerCall &&
        !search_.overused(search_.itemAt(lead.position))) {
      search_.start(lead);
      const bool exhausted = search_.advance(search_.work() + kWorkPerLead);
      if (!search_.best().empty()) takeVariants(lead);
      // Once a pattern is taken the search passes items over, and proves nothing.
      closed = exhausted && found_.size() == 0;
    }
    if (closed) {
      closedValues_[lead.stock] = request_.thresholds[lead.stock];
    } else {
      open_.push_back(lead);
    }
  }
  search_.stop();
}

void PatternPricer::takeVariants(const Lead& lead) {
  take(lead.stock, search_.best());
  const double most =
      std::min(wholePart(request_.maxPatterns / (kPatternsPerVariant * static_cast<double>(leads_.size()))),
               problem_.limits[search_.itemAt(lead.position)]);
  for (double taken = 1; taken < most && found_.size() < request_.maxPatterns && search_.best().size() > 1; taken++) {
    search_.vary();
    search_.start(lead);
    search_.advance(search_.work() + kWorkPerLead);
    if (!search_.best().empty()) take(lead.stock, search_.best());
  }
}

void PatternPricer::takeFromStore() {
  std::vector<PatternStore::Priced> priced;
  store_.reprice(problem_, request_, search_.sideRows(), priced);
  const PatternList& stored = store_.patterns();
  const auto overused = [this](const Entry& entry) { return search_.overused(entry.item); };
  for (const auto& [pattern, gain] : priced) {
    if (found_.size() == request_.maxPatterns) break;
    if (std::any_of(stored.begin(pattern), stored.end(pattern), overused)) continue;
    take(stored.stocks[pattern], {stored.begin(pattern), stored.end(pattern)});
  }
}

void PatternPricer::resume() {
  if (filling_) {
    if (!search_.fillTable()) return;
    filling_ = false;
    search_.findLeads(leads_, closedValues_);
    searchBriefly();
    if (paused()) takeFromStore();
  }
  const double workLimit = search_.work() + kWorkPerCall;
  while (paused() && search_.work() < workLimit) {
    const Lead& lead = open_[nextOpen_];
    if (!inLead_) search_.start(lead);
    inLead_ = !search_.advance(workLimit);
    if (!search_.best().empty()) {
      takeVariants(lead);
    } else if (!inLead_) {
      closedValues_[lead.stock] = request_.thresholds[lead.stock];
      nextOpen_++;
    }
  }
}

std::vector<double> PatternPricer::barValues() const {
  std::vector<double> values = closedValues_;
  for (size_t at = nextOpen_; at < open_.size(); at++) {
    values[open_[at].stock] = std::max(values[open_[at].stock], open_[at].bound);
  }
  return values;
}

void PatternPricer::take(int32_t stock, std::vector<Entry> entries) {
  std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) { return a.item < b.item; });
  const Entry* first = entries.data();
  const Entry* last = first + entries.size();
  found_.add(stock, first, last);
  search_.countUses(first, last);
  if (entries.back().item < problem_.lastingItems) store_.remember(stock, first, last);
}

}  // namespace cutstock
