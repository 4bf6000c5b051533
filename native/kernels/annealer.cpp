#include "kernels/annealer.h"

#include <algorithm>
#include <cmath>

namespace cutstock {
namespace {

// It cools in so many steps, and then starts again with steps that are twice as long.
constexpr int kSteps = 16;
constexpr double kCooling = 0.8;
constexpr double kFirstTriesPerBar = 20;
// In temperatures: a greater rise is never accepted.
constexpr double kMostRise = 12;
// In spacings: what a bar with a fault costs beyond the size of its fault. This gathers faults on few bars.
constexpr double kCostOfFaultyBar = 0.5;
constexpr int32_t kLongestIndexedRun = 16;
constexpr size_t kBucketsPerLoad = 4;
// A run is drawn from among so many loads on either side of the wanted one.
constexpr int32_t kReach = 4;
constexpr double kWorkPerTry = 28;

// The chances of each choice.
constexpr double kFaultyBar = 0.5, kNoRun = 0.05, kSecondRun = 0.4, kWholeRun = 0.6, kSharingBar = 0.1, kFullBar = 0.3;

}  // namespace

Annealer::Annealer(const PackingProblem& problem) : layout_(problem) {
  indexLoads();
  temperature_ = spacing_ = layout_.longestCapacity() / static_cast<double>(loads_.size());
  triesLeft_ = triesPerStep_ = kFirstTriesPerBar * layout_.bars();
}

void Annealer::indexLoads() {
  for (int32_t item = 0; item < layout_.items(); item++) {
    for (Run run{item, 1}; run.count <= std::min(layout_.piecesOf(item), kLongestIndexedRun); run.count++) {
      if (run.count == 1 || layout_.loadOf(run) <= layout_.longestCapacity())
        loads_.push_back({layout_.loadOf(run), run});
    }
  }
  std::stable_sort(loads_.begin(), loads_.end(), [](const Load& a, const Load& b) { return a.load < b.load; });
  buckets_.resize(kBucketsPerLoad * loads_.size() + 1);
  bucketsPerLength_ = static_cast<double>(buckets_.size() - 1) / loads_.back().load;
  for (size_t bucket = 0, at = 0; bucket < buckets_.size(); bucket++) {
    while (at + 1 < loads_.size() && loads_[at].load * bucketsPerLength_ < static_cast<double>(bucket)) at++;
    buckets_[bucket] = static_cast<int32_t>(at);
  }
}

double Annealer::advance(double work) {
  double taken = 0;
  for (; !done() && taken < work; taken += kWorkPerTry) {
    tryTrade();
    if (--triesLeft_ <= 0) cool();
  }
  return taken;
}

void Annealer::cool() {
  temperature_ *= kCooling;
  if (++step_ == kSteps) {
    step_ = 0;
    temperature_ = spacing_;
    triesPerStep_ *= 2;
  }
  triesLeft_ = triesPerStep_;
}

void Annealer::tryTrade() {
  const std::vector<int32_t>& faulty = layout_.faulty();
  const int32_t first = fraction() < kFaultyBar ? faulty[below(faulty.size())] : below(layout_.bars());
  const Bundle given = drawGiven(first);
  Bundle taken;
  const int32_t second =
      given.size > 0 && fraction() < kSharingBar
          ? drawSharing(given.runs[0].item, taken)
          : drawByLoad(given.load + layout_.roomOf(first) * (fraction() < kFullBar ? 1 : fraction()), taken);
  if (second < 0 || second == first || (taken.size > 0 && given.copiesOf(taken.runs[0].item) > 0)) return;

  const auto costOf = [this](double fault) { return fault > 0 ? fault + kCostOfFaultyBar * spacing_ : 0; };
  const double ofSecond = layout_.faultAfter(second, taken, given);
  double rise = costOf(ofSecond) - costOf(layout_.faultOf(first)) - costOf(layout_.faultOf(second));
  if (rise > kMostRise * temperature_) return;
  const double ofFirst = layout_.faultAfter(first, given, taken);
  rise += costOf(ofFirst);
  if (rise > 0 && (rise > kMostRise * temperature_ || fraction() >= std::exp(-rise / temperature_))) return;
  layout_.move(given, first, second);
  layout_.move(taken, second, first);
  layout_.setFault(first, ofFirst);
  layout_.setFault(second, ofSecond);
}

Bundle Annealer::drawGiven(int32_t bar) {
  const std::vector<Run>& runs = layout_.runsOn(bar);
  Bundle given;
  if (runs.empty() || fraction() < kNoRun) return given;
  const int32_t at = below(runs.size());
  layout_.add(given, partOf(runs[at]));
  if (runs.size() > 1 && fraction() < kSecondRun) {
    const int32_t other = below(runs.size() - 1);
    layout_.add(given, partOf(runs[other + (other >= at)]));
  }
  return given;
}

int32_t Annealer::drawSharing(int32_t item, Bundle& taken) {
  const int32_t bar = layout_.barOf(item, below(layout_.piecesOf(item)));
  const std::vector<Run>& runs = layout_.runsOn(bar);
  const Run run = runs[below(runs.size())];
  if (run.item != item) layout_.add(taken, partOf(run));
  return bar;
}

int32_t Annealer::drawByLoad(double load, Bundle& taken) {
  const double bucket = std::clamp(load * bucketsPerLength_, 0.0, static_cast<double>(buckets_.size() - 1));
  const int32_t at = buckets_[static_cast<size_t>(bucket)] - kReach + below(2 * kReach);
  if (at < 0) return below(layout_.bars());
  if (at >= static_cast<int32_t>(loads_.size())) return -1;
  const Run run = loads_[at].run;
  const int32_t bar = layout_.barOf(run.item, below(layout_.piecesOf(run.item)));
  layout_.add(taken, run);
  return run.count == 1 || layout_.copiesOn(bar, run.item) >= run.count ? bar : -1;
}

Run Annealer::partOf(Run run) {
  if (run.count > 1 && fraction() >= kWholeRun) run.count = 1 + below(run.count - 1);
  return run;
}

}  // namespace cutstock
