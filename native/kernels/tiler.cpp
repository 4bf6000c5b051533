#include "kernels/tiler.h"

#include <algorithm>
#include <numeric>

namespace cutstock {
namespace {

constexpr int kPiecesPerSweep = 100, kFirstSweeps = 60, kWorkPerStep = 20;
constexpr double kNoise = 0.05, kLeastOdds = 0.05, kMostOdds = 0.8;
constexpr size_t kFewPatterns = 40;
constexpr int kMostCells = 1 << 21;

TilingProblem checked(TilingProblem problem) {
  const size_t patterns = problem.wastes.size();
  require(problem.width >= 1 && problem.width <= TilerLevel::kWidest, "width");
  requireWhole(problem.needs, problem.needs.size(), 0, kMostCells, "needs");
  require(std::accumulate(problem.needs.begin(), problem.needs.end(), 0.0) <= kMostCells, "needs");
  requireWhole(problem.pieces, patterns * problem.width, -1, problem.needs.size() - 1.0, "pieces");
  for (size_t cell = 0; cell < problem.pieces.size(); cell++) {
    const int32_t item = problem.pieces[cell];
    require(cell % problem.width == 0 ? item >= 0 : item < 0 || item >= problem.pieces[cell - 1], "pieces");
  }
  require(patterns <= kMostCells && problem.priors.size() == patterns, "priors");
  return problem;
}

}  // namespace

Tiler::Tiler(TilingProblem problem)
    : problem_(checked(std::move(problem))),
      only_(problem_.needs.size()),
      sums_(problem_.needs.size()),
      shares_(problem_.needs.size()) {
  std::vector<int32_t> patterns(problem_.wastes.size());
  for (size_t pattern = 0; pattern < patterns.size(); pattern++) {
    const size_t at = random_.below(pattern + 1);
    patterns[pattern] = patterns[at];
    patterns[at] = static_cast<int32_t>(pattern);
  }
  levels_.emplace_back(problem_, std::move(patterns));
  bars_.resize(levels_[0].piecesLeft);
}

double Tiler::advance(double work) {
  for (work_ = 0; outcome_ == Outcome::kOpen && work_ < work;) step();
  return static_cast<double>(work_);
}

void Tiler::step() {
  Level& level = levels_[depth_];
  work_ += kWorkPerStep;
  if (!takeForced(level)) {
    goBack();
  } else if (level.piecesLeft == 0) {
    outcome_ = Outcome::kFound;
  } else if (depth_ == 0) {
    startRun();
  } else {
    propagate(level, 1 + level.piecesLeft / kPiecesPerSweep);
    choose(level);
    const int32_t pattern = level.patterns[level.chosen];
    take(descend(), pattern);
  }
}

void Tiler::startRun() {
  if (runs_++ == 0) propagate(levels_[0], kFirstSweeps);
  leastOdds_ = 1.0 / static_cast<double>(runs_ & -runs_);
  gaveUp_ = false;
  descend();
}

// References to the levels do not outlast it.
TilerLevel& Tiler::descend() {
  if (++depth_ == static_cast<int>(levels_.size())) levels_.emplace_back(problem_, std::vector<int32_t>());
  return levels_[depth_] = levels_[depth_ - 1];
}

void Tiler::goBack() {
  while (--depth_ > 0) {
    Level& level = levels_[depth_];
    level.odds *= level.oddsWithout;
    level.patterns[level.chosen] = kNoPattern;
    if (level.odds >= leastOdds_) return;
    gaveUp_ = true;
  }
  depth_ = 0;
  if (!gaveUp_) outcome_ = Outcome::kNone;
}

bool Tiler::takeForced(Level& level) {
  for (int bars = -1; bars < level.bars;) {
    bars = level.bars;
    work_ += level.patterns.size() + (only_.size() >> 2);
    level.keepFitting(only_);
    for (size_t item = 0; item < only_.size(); item++) {
      while (level.needs[item] > 0 && only_[item] != kSeveralPatterns) {
        if (only_[item] == kNoPattern || !level.fits(only_[item])) return false;
        take(level, only_[item]);
      }
    }
  }
  return true;
}

void Tiler::take(Level& level, int32_t pattern) {
  bars_[level.bars] = pattern;
  level.take(pattern);
}

void Tiler::propagate(Level& level, int sweeps) {
  for (size_t item = 0; item < shares_.size(); item++)
    shares_[item] = level.needs[item] > 1 ? 1.0 / level.needs[item] : 1;
  for (int sweep = 0; sweep < sweeps; sweep++) level.sweep(sums_, shares_);
  work_ += sweeps * level.patterns.size();
}

void Tiler::choose(Level& level) {
  double bestScore = 0, bestBelief = 0;
  level.chosen = 0;
  for (size_t at = 0; at < level.patterns.size(); at++) {
    const double belief = level.beliefAt(at, sums_, bestScore / (1 + kNoise));
    if (belief == 0) continue;
    const double score = belief * (1 + kNoise * random_.below(1024) / 1024);
    if (score <= bestScore) continue;
    bestScore = score;
    bestBelief = belief;
    level.chosen = at;
  }
  const double odds = bestBelief > 0.5 ? (1 - bestBelief) / bestBelief : 1;
  level.oddsWithout = level.patterns.size() <= kFewPatterns ? 1 : std::clamp(odds, kLeastOdds, kMostOdds);
}

}  // namespace cutstock
