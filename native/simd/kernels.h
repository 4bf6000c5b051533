#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace cutstock {

// Kernels without a tail work on whole groups of cells: the doubles of the widest vector, and the bits of a byte.
constexpr size_t kGroup = 8;
// Most items that `relaxUnbounded` applies in one pass, so that a cell is loaded and stored once for all of them.
constexpr size_t kItemsPerPass = 4;

// The vector loops of one instruction set. Every set gives the same results, bit for bit.
struct Kernels {
  const char* name;
  // out[j] = max(keep[j], take[j] + value), from the last cell down, so `out` may be `keep` while `take` starts lower.
  void (*maxPlus)(double* out, const double* keep, const double* take, size_t cells, double value);
  // row[j] = max(row[j], row[j - length] + value), from the last group down. Bit j of `taken` says that the cell rose.
  void (*relaxOnce)(double* row, size_t groups, size_t length, double value, uint8_t* taken);
  // The same for 1 to kItemsPerPass items, shortest first, from the first group up, so that each may be used again.
  void (*relaxUnbounded)(double* row, size_t groups, size_t items, const size_t* lengths, const double* values);
  // Sets `cells` cells, and perhaps up to a group more.
  void (*fillAtLeast)(double* row, size_t cells, double value);
  // The greatest up[j] + down[-j] for j below `cells`, or 0 if that is more.
  double (*bestSplit)(const double* up, const double* down, size_t cells);
  // One aligned load, add, max and store a vector: the yardstick that the benchmark holds the others against.
  void (*barePass)(double* row, size_t groups, double value);
};

// What this processor can run, slowest first.
std::vector<const Kernels*> supportedKernels();

// The set that CUTSTOCK_SIMD names, or else the fastest. Throws std::invalid_argument where it names none that runs.
const Kernels& activeKernels();

}  // namespace cutstock
