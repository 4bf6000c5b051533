#pragma once

#include <cstddef>
#include <vector>

namespace cutstock {

// The fields and the method are documented in src/kernels/purchases.
struct PurchaseQuery {
  std::vector<double> costs, least, most, likely, values, worths, taken;
  double from = 0, upTo = 0;
  int maxPurchases = 0;
};

class Outlook {
 public:
  explicit Outlook(const PurchaseQuery& query);

  std::vector<size_t> types;
  std::vector<double> values, ratios, extras, needs;
  double committed = 0, costStep = 0;

 private:
  void putDecidedFirst(const PurchaseQuery& query);
  void fill(const PurchaseQuery& query, size_t requirement);
};

}  // namespace cutstock
