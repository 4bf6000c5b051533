// Every loop against its definition, at each size and reach around the vector width. The arrays are no longer than the
// loop needs, so that AddressSanitizer sees any access beyond them.

#include <algorithm>
#include <vector>

#include "simd/kernels.h"
#include "test/support.h"

namespace cutstock::test {
namespace {

// Few distinct values, so that ties are common.
std::vector<double> randomRow(Random& random, size_t cells) {
  std::vector<double> row(cells);
  for (double& cell : row) cell = random.whole(-3, 12);
  return row;
}

void testMaxPlus(Random& random, size_t cells, size_t length) {
  const std::vector<double> before = randomRow(random, length + cells);
  std::vector<double> expected = before, inPlace = before, apart(cells);
  for (size_t j = 0; j < cells; ++j) expected[length + j] = std::max(before[length + j], before[j] + 2);
  activeKernels().maxPlus(inPlace.data() + length, inPlace.data() + length, inPlace.data(), cells, 2);
  activeKernels().maxPlus(apart.data(), before.data() + length, before.data(), cells, 2);
  CHECK(inPlace == expected);
  CHECK(std::equal(apart.begin(), apart.end(), expected.data() + length));
}

void testRelaxOnce(Random& random, size_t groups, size_t length) {
  const std::vector<double> before = randomRow(random, length + groups * kGroup);
  std::vector<double> row = before;
  std::vector<uint8_t> taken(groups);
  activeKernels().relaxOnce(row.data() + length, groups, length, 2, taken.data());
  for (size_t j = 0; j < groups * kGroup; ++j) {
    CHECK(row[length + j] == std::max(before[length + j], before[j] + 2));
    CHECK((taken[j / kGroup] >> j % kGroup & 1) == (row[length + j] > before[length + j]));
  }
}

void testRelaxUnbounded(Random& random, size_t groups, size_t shortest) {
  const size_t items = 1 + random.below(kItemsPerPass);
  size_t lengths[kItemsPerPass], longest = shortest;
  double values[kItemsPerPass];
  for (size_t k = 0; k < items; ++k) {
    lengths[k] = longest += k > 0 ? random.below(5) : 0;
    values[k] = random.whole(1, 9);
  }
  std::vector<double> row = randomRow(random, longest + groups * kGroup), expected = row;
  for (size_t j = longest; j < row.size(); ++j) {
    for (size_t k = 0; k < items; ++k) expected[j] = std::max(expected[j], expected[j - lengths[k]] + values[k]);
  }
  activeKernels().relaxUnbounded(row.data() + longest, groups, items, lengths, values);
  CHECK(row == expected);
}

void testFill(size_t cells, size_t start) {
  std::vector<double> row(start + cells + kGroup);
  activeKernels().fillAtLeast(row.data() + start, cells, 7);
  for (size_t j = 0; j < start + cells; ++j) CHECK(row[j] == (j < start ? 0 : 7));
}

void testBestSplit(Random& random, size_t cells) {
  const std::vector<double> up = randomRow(random, cells), down = randomRow(random, cells);
  double expected = 0;
  for (size_t j = 0; j < cells; ++j) expected = std::max(expected, up[j] + down[cells - 1 - j]);
  CHECK(activeKernels().bestSplit(up.data(), &down.back(), cells) == expected);
}

}  // namespace

void testLoops() {
  Random random(1);
  for (size_t length = 1; length <= 35; ++length) {
    for (size_t cells = 0; cells <= 70; ++cells) {
      testMaxPlus(random, cells, length);
      testFill(cells, length);
      testBestSplit(random, cells + 1);
    }
    for (size_t groups = 0; groups <= 9; ++groups) {
      testRelaxOnce(random, groups, length);
      testRelaxUnbounded(random, groups, length);
    }
  }
}

}  // namespace cutstock::test
