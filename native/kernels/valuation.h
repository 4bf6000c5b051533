#pragma once

#include <vector>

#include "kernels/order.h"

namespace cutstock {

// The fields and the method are documented in src/kernels/valuation.
struct ValuationResult {
  std::vector<double> values, runs;
};

// Throws std::invalid_argument.
ValuationResult valueOrder(const Order& order, double least, double most, double work);

}  // namespace cutstock
