#include "kernels/run_layout.h"

#include <algorithm>
#include <numeric>

namespace cutstock {
namespace {

// As a share of the longest bar.
constexpr double kFaultOfOneTooMany = 0.25;
// In longest bars. Joints can miss by an infinite length, and faults must have differences.
constexpr double kWorstMiss = 1024;
// A loose piece starts on the best of so many bars.
constexpr int32_t kBarsCompared = 64;

}  // namespace

RunLayout::RunLayout(const PackingProblem& problem)
    : rules_(problem.bars), joints_(problem.joints), pieces_(problem.lengths.size()) {
  checkPackingProblem(problem);
  require(!pieces_.empty(), "lengths");
  for (const RuledBar& rules : rules_) {
    bars_.push_back({{}, rules.capacity});
    longest_ = std::max(longest_, rules.capacity);
  }
  std::iota(pieces_.begin(), pieces_.end(), 0);
  std::stable_sort(pieces_.begin(), pieces_.end(),
                   [&](int32_t a, int32_t b) { return problem.lengths[a] > problem.lengths[b]; });
  for (const int32_t piece : pieces_) {
    if (lengths_.empty() || lengths_.back() != problem.lengths[piece]) {
      lengths_.push_back(problem.lengths[piece]);
      firsts_.push_back(static_cast<int32_t>(places_.size()));
    }
    places_.push_back(problem.places[piece]);
    if (places_.back() >= 0) put(places_.back(), {items() - 1, 1});
  }
  firsts_.push_back(static_cast<int32_t>(places_.size()));
  for (int32_t bar = 0; bar < bars(); bar++) setFault(bar, faultAfter(bar, {}, {}));
  placeLoosePieces();
}

void RunLayout::placeLoosePieces() {
  // Empty bars come last.
  int32_t bar = 0;
  for (int32_t item = 0; item < items(); item++) {
    Bundle piece;
    add(piece, {item, 1});
    for (int32_t at = firsts_[item]; at < firsts_[item + 1]; at++) {
      if (places_[at] >= 0) continue;
      double least = kInfinity;
      for (int32_t left = std::min(bars(), kBarsCompared); left > 0; left--) {
        bar = (bar == 0 ? bars() : bar) - 1;
        const double rise = faultAfter(bar, {}, piece) - faultOf(bar);
        if (places_[at] >= 0 && rise >= least) continue;
        least = rise;
        places_[at] = bar;
      }
      put(places_[at], {item, 1});
      setFault(places_[at], faultAfter(places_[at], {}, {}));
    }
  }
}

double RunLayout::faultAfter(int32_t at, const Bundle& given, const Bundle& taken) const {
  const Bar& bar = bars_[at];
  const RuledBar& rules = rules_[at];
  const int32_t pieces = bar.pieces - given.pieces + taken.pieces;
  if (pieces == 0) return 0;
  double lengths = static_cast<double>(bar.runs.size()) + taken.size;
  if (lengths > rules.lengthLimit()) {
    for (int32_t k = 0; k < given.size; k++) lengths -= copiesOn(at, given.runs[k].item) == given.runs[k].count;
    for (int32_t k = 0; k < taken.size; k++) lengths -= copiesOn(at, taken.runs[k].item) > 0;
  }
  const double room = bar.room + given.load - taken.load;
  const double missed = joints_.distanceToAllowed(rules, stateAfter(at, given, taken), room);
  return std::min(missed, kWorstMiss * longest_) +
         rules.countOverLimits(pieces, lengths) * kFaultOfOneTooMany * longest_;
}

int32_t RunLayout::stateAfter(int32_t bar, const Bundle& given, const Bundle& taken) const {
  int32_t state = joints_.first(bar);
  if (state == kUnjointed) return state;
  const auto join = [&](int32_t item, int32_t count) { state = joints_.after(state, pieces_[firsts_[item]], count); };
  for (const Run& run : bars_[bar].runs) join(run.item, run.count - given.copiesOf(run.item));
  for (int32_t k = 0; k < taken.size; k++) join(taken.runs[k].item, taken.runs[k].count);
  return state;
}

void RunLayout::move(const Bundle& bundle, int32_t from, int32_t to) {
  for (int32_t k = 0; k < bundle.size; k++) {
    const auto [item, count] = bundle.runs[k];
    put(from, {item, -count});
    put(to, {item, count});
    for (int32_t at = firsts_[item], left = count; left > 0; at++) {
      if (places_[at] != from) continue;
      places_[at] = to;
      left--;
    }
  }
}

void RunLayout::put(int32_t at, Run run) {
  Bar& bar = bars_[at];
  bar.room -= loadOf(run);
  bar.pieces += run.count;
  const auto own = std::find_if(bar.runs.begin(), bar.runs.end(), [&](Run held) { return held.item == run.item; });
  if (own == bar.runs.end()) {
    bar.runs.push_back(run);
  } else if ((own->count += run.count) == 0) {
    *own = bar.runs.back();
    bar.runs.pop_back();
  }
}

void RunLayout::setFault(int32_t at, double fault) {
  Bar& bar = bars_[at];
  bar.fault = fault;
  if (fault > 0 && bar.faultyAt < 0) {
    bar.faultyAt = static_cast<int32_t>(faulty_.size());
    faulty_.push_back(at);
  } else if (fault == 0 && bar.faultyAt >= 0) {
    bars_[faulty_.back()].faultyAt = bar.faultyAt;
    faulty_[bar.faultyAt] = faulty_.back();
    faulty_.pop_back();
    bar.faultyAt = -1;
  }
}

std::vector<int32_t> RunLayout::places() const {
  std::vector<int32_t> places(pieces_.size());
  for (size_t at = 0; at < pieces_.size(); at++) places[pieces_[at]] = places_[at];
  return places;
}

}  // namespace cutstock
