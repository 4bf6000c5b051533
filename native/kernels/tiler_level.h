#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "rules/numbers.h"

namespace cutstock {

// The fields and the method are documented in src/kernels/tiling.
struct TilingProblem {
  std::vector<int32_t> needs, pieces;
  int width = 0;
  std::vector<double> wastes, priors;
  double maxWaste = 0;
};

constexpr int32_t kNoPattern = -1, kSeveralPatterns = -2;

// The problem must outlive it.
class TilerLevel {
 public:
  static constexpr int kWidest = 24;

  TilerLevel(const TilingProblem& problem, std::vector<int32_t> all)
      : needs(problem.needs),
        piecesLeft(std::accumulate(needs.begin(), needs.end(), 0)),
        wasteLeft(problem.maxWaste),
        patterns(std::move(all)),
        problem_(&problem),
        messages_(patterns.size() * problem.width, 1) {}

  bool fits(int32_t pattern) const {
    const int32_t* pieces = piecesOf(pattern);
    for (int k = 0, copies = 0, last = -1; k < problem_->width && pieces[k] >= 0; last = pieces[k++]) {
      copies = pieces[k] == last ? copies + 1 : 1;
      if (needs[pieces[k]] < copies) return false;
    }
    return problem_->wastes[pattern] <= wasteLeft;
  }

  void take(int32_t pattern) {
    const int32_t* pieces = piecesOf(pattern);
    for (int k = 0; k < problem_->width && pieces[k] >= 0; k++, piecesLeft--) needs[pieces[k]]--;
    wasteLeft -= problem_->wastes[pattern];
    bars++;
  }

  void keepFitting(std::vector<int32_t>& only) {
    const size_t width = problem_->width;
    std::fill(only.begin(), only.end(), kNoPattern);
    size_t kept = 0;
    for (size_t at = 0; at < patterns.size(); at++) {
      const int32_t pattern = patterns[at];
      if (pattern == kNoPattern || !fits(pattern)) continue;
      const int32_t* pieces = piecesOf(pattern);
      for (size_t k = 0; k < width && pieces[k] >= 0; k++) {
        int32_t& known = only[pieces[k]];
        known = known == kNoPattern || known == pattern ? pattern : kSeveralPatterns;
        messages_[kept * width + k] = messages_[at * width + k];
      }
      patterns[kept++] = pattern;
    }
    patterns.resize(kept);
    messages_.resize(kept * width);
  }

  void sweep(std::vector<double>& sums, const std::vector<double>& shares) {
    constexpr double kLeastMessage = 1e-12, kDamping = 0.1;
    const size_t width = problem_->width;
    std::fill(sums.begin(), sums.end(), 0);
    for (size_t at = 0; at < patterns.size(); at++) {
      const int32_t* pieces = piecesOf(patterns[at]);
      for (size_t k = 0; k < width && pieces[k] >= 0; k++) sums[pieces[k]] += messages_[at * width + k];
    }
    for (size_t at = 0; at < patterns.size(); at++) {
      const int32_t* pieces = piecesOf(patterns[at]);
      double* messages = &messages_[at * width];
      double others[kWidest], product = 1;
      size_t count = 0;
      for (; count < width && pieces[count] >= 0; count++) {
        const double share = shares[pieces[count]];
        const double other = (sums[pieces[count]] - messages[count] * share) * share;
        others[count] = other > kLeastMessage ? other : kLeastMessage;
        product *= others[count];
      }
      const double factor = (1 - kDamping) * problem_->priors[patterns[at]] / product;
      for (size_t k = 0; k < count; k++) {
        double message = kDamping * messages[k] + others[k] * factor;
        message = message > kLeastMessage ? message : kLeastMessage;
        message = message > 1 / kLeastMessage ? 1 / kLeastMessage : message;
        sums[pieces[k]] += message - messages[k];
        messages[k] = message;
      }
    }
  }

  double beliefAt(size_t at, const std::vector<double>& sums, double least) const {
    const int32_t* pieces = piecesOf(patterns[at]);
    double belief = kInfinity;
    for (int k = 0; k < problem_->width && pieces[k] >= 0; k++) {
      const double asked = needs[pieces[k]] * messages_[at * problem_->width + k], sum = sums[pieces[k]];
      if (!(sum > 0) || asked < least * sum) return 0;
      belief = std::min(belief, asked / sum);
    }
    return belief;
  }

  std::vector<int32_t> needs;
  int piecesLeft;
  double wasteLeft;
  int bars = 0;
  double odds = 1, oddsWithout = 1;
  size_t chosen = 0;
  std::vector<int32_t> patterns;

 private:
  const int32_t* piecesOf(int32_t pattern) const {
    return &problem_->pieces[static_cast<size_t>(pattern) * problem_->width];
  }

  const TilingProblem* problem_;
  std::vector<double> messages_;
};

}  // namespace cutstock
