#include "patterns/pattern_search.h"

#include <algorithm>

namespace cutstock {
namespace {

// Outside the full search only the highest counts of an item are tried, since a tiny one can have billions.
constexpr double kCountsTried = 64;
// What going one level deeper costs, in candidates tried.
constexpr double kWorkOfPush = 4;

}  // namespace

void PatternSearch::prepare(const PricingProblem& problem, const PricingRequest& request,
                            const std::vector<int32_t>& byLength) {
  problem_ = &problem;
  request_ = &request;
  candidates_.clear();
  // A worthless item is of use only to fill a bar as its rules ask.
  const bool fillers = !mayAllLosePieces(problem.bars);
  shared_.reset(problem.itemLengths);
  for (const int32_t item : byLength) {
    if (fillers || request.values[item] > 0) {
      candidates_.push_back({item, problem.lengths[item], request.values[item], problem.limits[item],
                             problem.pieces[item], shared_.isAlwaysNew(item)});
    }
  }
  table_.begin(problem, kInfinity, candidates_, request.maxCells);
  sideRows_.reset(problem, request.penalties);
  uses_.assign(problem.lengths.size(), 0);
  stack_.clear();
  work_ = 0;
}

void PatternSearch::findLeads(std::vector<Lead>& leads, std::vector<double>& barValues) {
  leads.clear();
  barValues.assign(problem_->bars.size(), 0);
  for (int32_t stock = 0; stock < static_cast<int32_t>(barValues.size()); stock++) {
    const double least = barValues[stock] = std::min(0.0, request_->thresholds[stock]);
    const Frame empty{OpenBar(problem_->bars[stock]), 0, problem_->joints.first(stock), 0, 0};
    for (int position = 0; position < static_cast<int>(candidates_.size()); position++) {
      const double most = mostCopies(empty, position);
      double bound = least;
      if (most > kCountsTried) {
        bound = table_.fractionalBound(position, empty.bar.room, empty.bar.piecesLeft);
      } else {
        for (double count = most; count > 0; count--) bound = std::max(bound, boundWith(empty, position, count));
      }
      bound = std::floor(bound);
      const double gain = bound - request_->thresholds[stock];
      if (gain > 0) {
        leads.push_back({stock, position, bound, gain});
      } else {
        barValues[stock] = std::max(barValues[stock], bound);
      }
    }
  }
  std::stable_sort(leads.begin(), leads.end(), [](const Lead& a, const Lead& b) { return a.gain > b.gain; });
}

void PatternSearch::start(const Lead& lead) {
  stop();
  lead_ = lead;
  best_.clear();
  bestValue_ = request_->thresholds[lead.stock];
  const Frame root{OpenBar(problem_->bars[lead.stock]), 0, problem_->joints.first(lead.stock), lead.position, 0};
  stack_.push_back(root);
  while (chooseBest(stack_.back(), endOf(stack_.size()))) push();
  stop();
  if (bestValue_ < lead.bound) stack_.push_back(root);
}

bool PatternSearch::advance(double workLimit) {
  workLimit_ = workLimit;
  while (!stack_.empty() && work_ < workLimit) {
    if (chooseNext(stack_.back(), endOf(stack_.size()))) {
      push();
    } else if (work_ < workLimit) {
      pop();
    }
  }
  return stack_.empty();
}

void PatternSearch::countUses(const Entry* first, const Entry* last) {
  for (; first != last; first++) uses_[first->item]++;
}

inline double PatternSearch::mostCopies(const Frame& frame, int position) const {
  const Candidate& candidate = candidates_[position];
  return frame.bar.mostCopies(candidate.length, candidate.limit, candidate.pieces, shared_.newLengths(candidate.item));
}

inline double PatternSearch::boundFrom(const Frame& frame, int position) const {
  return frame.value + table_.bound(position, frame.bar.room, frame.bar.piecesLeft, frame.bar.lengthsLeft, frame.state);
}

inline double PatternSearch::boundWith(const Frame& frame, int position, double count) const {
  const Candidate& candidate = candidates_[position];
  const double rest = table_.bound(position + 1, frame.bar.room - count * candidate.length,
                                   frame.bar.piecesLeft - count * candidate.pieces,
                                   frame.bar.lengthsLeft - shared_.newLengths(candidate.item),
                                   problem_->joints.after(frame.state, candidate.item, count));
  // Added in the order of the TypeScript, since a fractional bound is rounded.
  return frame.value + (count * candidate.value + rest);
}

bool PatternSearch::chooseBest(Frame& frame, int end) {
  double best = bestValue_;
  const bool isLead = stack_.size() == 1;
  for (int position = frame.position; position < end; position++) {
    work_++;
    if (!isLead && boundFrom(frame, position) <= best) break;
    const int32_t item = candidates_[position].item;
    if (overused(item)) continue;
    const double most = mostCopies(frame, position);
    for (double count = most; count > 0 && count > most - kCountsTried; count--) {
      double bound = boundWith(frame, position, count);
      if (bound <= best) continue;
      bound -= sideRows_.add(item, count);
      sideRows_.remove(item, count);
      if (bound <= best) continue;
      best = bound;
      frame.position = position;
      frame.count = count;
    }
  }
  return frame.count > 0;
}

// Returns false when the frame has no choice left, or when the work runs out. Then it can be called again.
bool PatternSearch::chooseNext(Frame& frame, int end) {
  const bool isLead = stack_.size() == 1;
  for (; frame.position < end; frame.position++, frame.count = 0) {
    const Candidate& candidate = candidates_[frame.position];
    if (frame.count == 0) {
      work_++;
      if (!isLead && boundFrom(frame, frame.position) <= bestValue_) return false;
      if (overused(candidate.item)) continue;
      frame.count = mostCopies(frame, frame.position) + 1;
    }
    while (frame.count > 1) {
      frame.count--;
      if (boundWith(frame, frame.position, frame.count) > bestValue_) return true;
      if (frame.count == 1 || fewerCannotPay(frame)) break;
      if (++work_ >= workLimit_) return false;
    }
  }
  return false;
}

// Whether the fractional bound rules out every lower count. It is linear in the count, so its two ends decide.
bool PatternSearch::fewerCannotPay(const Frame& frame) const {
  const Candidate& candidate = candidates_[frame.position];
  const double ratio = table_.bestRatio(frame.position + 1);
  const auto bound = [&](double count) {
    return frame.value + count * candidate.value + ratio * (frame.bar.room - count * candidate.length);
  };
  return bound(frame.count - 1) <= bestValue_ && bound(1) <= bestValue_;
}

// Applies the top frame's choice, and keeps the pattern where it is the best so far.
void PatternSearch::push() {
  const Frame top = stack_.back();
  const Candidate& candidate = candidates_[top.position];
  OpenBar bar = top.bar;
  bar.put(candidate.length, top.count, candidate.pieces, shared_.newLengths(candidate.item));
  shared_.count(candidate.item, 1);
  const double room = bar.room;
  const double value = top.value + top.count * candidate.value - sideRows_.add(candidate.item, top.count);
  const int32_t state = problem_->joints.after(top.state, candidate.item, top.count);
  if (value > bestValue_ && bar.isComplete(problem_->joints, state)) {
    bestValue_ = value;
    best_.clear();
    for (const Frame& frame : stack_) best_.push_back({candidates_[frame.position].item, frame.count});
  }
  const auto fitting = std::partition_point(candidates_.begin() + top.position + 1, candidates_.end(),
                                            [room](const Candidate& next) { return next.length > room; });
  stack_.push_back({bar, value, state, static_cast<int>(fitting - candidates_.begin()), 0});
  work_ += kWorkOfPush;
}

void PatternSearch::pop() {
  stack_.pop_back();
  if (stack_.empty()) return;
  const int32_t item = candidates_[stack_.back().position].item;
  sideRows_.remove(item, stack_.back().count);
  shared_.count(item, -1);
}

}  // namespace cutstock
