#pragma once

#include <vector>

#include "kernels/order.h"

namespace cutstock {

// The loop of src/solver/heuristics/sequential.ts with that of fill-bar.ts, until the order or the supply is used up or
// it has tried `mostTried`. Gives what it tried, and then the runs. Throws std::invalid_argument.
std::vector<double> fillBars(Order order, double supply, double tries, double mostTried);

}  // namespace cutstock
