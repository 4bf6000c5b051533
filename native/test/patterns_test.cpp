// The pattern pricer against enumeration, with several stock types, side rows, coarse tables and a store in use.

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "patterns/pattern_pricer.h"
#include "test/support.h"

namespace cutstock::test {
namespace {

// Two shapes, which a bar counts up to `most`, with an excess that grows by less than any length.
Joints randomJoints(Random& random, size_t items, size_t stocks) {
  const int32_t most = 1 + static_cast<int32_t>(random.below(5)), side = most + 1;
  Joints joints;
  joints.excesses = {0};
  for (int32_t mix = 0; mix < side * side; ++mix) joints.excesses.push_back(mix == 0 ? 0 : random.whole(0, 1));
  for (const int32_t stride : {1, side}) {
    joints.next.push_back(kUnjointed);
    for (int32_t mix = 0; mix < side * side; ++mix)
      joints.next.push_back(kEmpty + mix + (mix / stride % side < most ? stride : 0));
  }
  for (size_t stock = 0; stock < stocks; ++stock) joints.firstStates.push_back(random.below(4) ? kEmpty : kUnjointed);
  joints.shapeStarts.push_back(0);
  for (size_t item = 0; item < items; ++item) {
    joints.shapes.push_back(static_cast<int32_t>(random.below(2)));
    joints.shapeStarts.push_back(static_cast<int32_t>(item + 1));
  }
  return joints;
}

PricingProblem randomProblem(Random& random) {
  PricingProblem problem;
  const double longest = random.below(3) == 0 ? 1e12 : random.whole(10, 300);
  const size_t items = 1 + random.below(7), stocks = 1 + random.below(3), rows = random.below(4);
  for (size_t row = 0; row < rows; ++row) problem.divisors.push_back(random.below(2) == 0 ? 0 : 2);
  problem.counterStarts.push_back(0);
  for (size_t item = 0; item < items; ++item) {
    problem.lengths.push_back(random.whole(1, std::floor(longest / 2)));
    problem.limits.push_back(random.whole(0, 3));
    problem.pieces.push_back(random.whole(1, 2));
    for (size_t counter = 0; counter < 2 * rows; ++counter) {
      if (random.below(3) > 0 || (counter % 2 == 1 && problem.divisors[counter / 2] > 0)) continue;
      problem.counters.push_back(static_cast<int32_t>(counter));
      problem.weights.push_back(1);
    }
    problem.counterStarts.push_back(static_cast<int32_t>(problem.counters.size()));
  }
  const bool hasGaps = random.below(3) == 0;
  problem.lastingItems = static_cast<int>(random.below(items + 1));
  for (size_t stock = 0; stock < stocks; ++stock) {
    RuledBar& bar = problem.bars.emplace_back(RuledBar{random.whole(std::floor(longest / 2), longest)});
    if (random.below(3) == 0) bar.maxPieces = random.whole(1, 5);
    if (random.below(3) == 0) bar.maxLengths = random.whole(1, 3);
    if (!hasGaps || random.below(4) == 0) continue;
    bar.gaps[0] = {1, random.whole(1, std::floor(longest / 8))};
    if (random.below(2) == 0) bar.gaps[1] = {bar.gaps[0].to + random.whole(2, longest), kInfinity};
  }
  if (!hasGaps && random.below(2) == 0) problem.joints = randomJoints(random, items, stocks);
  return problem;
}

PricingRequest randomRequest(Random& random, const PricingProblem& problem) {
  PricingRequest request;
  const double scale = random.below(2) == 0 ? 1 : 0x1p40;
  const double lowered = mayAllLosePieces(problem.bars) ? 0 : 5;
  for (size_t item = 0; item < problem.lengths.size(); ++item) {
    request.values.push_back(scale * (random.whole(0, 20) - lowered));
  }
  for (size_t row = 0; row < problem.divisors.size(); ++row) {
    request.penalties.push_back(random.below(5) == 0 ? kInfinity : scale * random.whole(0, 8));
  }
  for (size_t stock = 0; stock < problem.bars.size(); ++stock) {
    request.thresholds.push_back(scale * random.whole(0, 70));
  }
  request.maxPatterns = 1 + static_cast<int>(random.below(8));
  request.maxUses = 1 + static_cast<int>(random.below(3));
  request.maxCells = random.whole(0, 3000);
  return request;
}

// Minus infinity where the problem does not allow the pattern.
double worthOf(const PricingProblem& problem, const PricingRequest& request, size_t stock,
               const std::vector<double>& counts) {
  double worth = 0, room = problem.bars[stock].capacity, pieces = 0, lengths = 0;
  std::vector<double> totals(2 * problem.divisors.size());
  int32_t state = problem.joints.first(stock);
  for (size_t item = 0; item < counts.size(); ++item) {
    if (counts[item] > problem.limits[item]) return -kInfinity;
    worth += counts[item] * request.values[item];
    room -= counts[item] * problem.lengths[item];
    pieces += counts[item] * problem.pieces[item];
    lengths += counts[item] > 0;
    state = problem.joints.after(state, static_cast<int32_t>(item), counts[item]);
    for (int e = problem.counterStarts[item]; e < problem.counterStarts[item + 1]; ++e) {
      totals[problem.counters[e]] += counts[item] * problem.weights[e];
    }
  }
  for (size_t row = 0; row < problem.divisors.size(); ++row) {
    const double first = totals[2 * row], divisor = problem.divisors[row];
    const double coefficient = divisor > 0 ? std::floor(first / divisor) : std::min(first, totals[2 * row + 1]);
    if (coefficient > 0) worth -= coefficient * request.penalties[row];
  }
  const RuledBar& bar = problem.bars[stock];
  const bool isAllowed = pieces <= bar.maxPieces && lengths <= bar.maxLengths && bar.mayLeave(room);
  return room >= problem.joints.excess(state) && isAllowed ? worth : -kInfinity;
}

double bestByEnumeration(const PricingProblem& problem, const PricingRequest& request, size_t stock) {
  std::vector<double> counts(problem.lengths.size());
  for (double best = -kInfinity;;) {
    size_t item = 0;
    for (; item < counts.size() && counts[item] == problem.limits[item]; ++item) counts[item] = 0;
    if (item == counts.size()) return best;
    ++counts[item];
    best = std::max(best, worthOf(problem, request, stock, counts));
  }
}

void testRound(PatternPricer& pricer, const PricingProblem& problem, const PricingRequest& request) {
  pricer.price(request);
  while (pricer.paused()) pricer.resume();
  const PatternList& found = pricer.found();
  for (int pattern = 0; pattern < found.size(); ++pattern) {
    std::vector<double> counts(problem.lengths.size());
    for (const Entry* entry = found.begin(pattern); entry != found.end(pattern); ++entry) {
      counts.at(entry->item) += entry->count;
    }
    CHECK(worthOf(problem, request, found.stocks[pattern], counts) > request.thresholds[found.stocks[pattern]]);
  }
  const std::vector<double> barValues = pricer.barValues();
  for (size_t stock = 0; stock < problem.bars.size(); ++stock) {
    CHECK(bestByEnumeration(problem, request, stock) <= barValues[stock]);
    CHECK(found.size() > 0 || barValues[stock] <= request.thresholds[stock]);
  }
}

}  // namespace

void testPatterns() {
  Random random(3);
  for (int run = 0; run < 500; ++run) {
    PatternPricer pricer;
    PricingProblem problem = randomProblem(random);
    pricer.setProblem(problem);
    for (int round = 0; round < 4; ++round) testRound(pricer, problem, randomRequest(random, problem));

    PricingRequest tooLong = randomRequest(random, problem);
    tooLong.values.push_back(1);
    CHECK(throws<std::invalid_argument>([&] { pricer.price(tooLong); }));
    problem.counterStarts.back() += 1;
    CHECK(throws<std::invalid_argument>([&] { pricer.setProblem(problem); }));
  }
}

}  // namespace cutstock::test
