#pragma once

#include <vector>

#include "kernels/purchase_outlook.h"

namespace cutstock {

// Documented in src/kernels/purchases/lister.ts.
class PurchaseLister {
 public:
  // Throws std::invalid_argument.
  explicit PurchaseLister(PurchaseQuery query);

  void advance(double work);
  std::vector<double> purchases() const;
  double bound() const { return floor_; }
  bool done() const { return done_; }
  double work() const { return work_; }

 private:
  struct Found {
    double cost;
    std::vector<double> bars;
  };
  struct Level {
    double spent, count, fewest, below, above, most;
  };

  double reachable(double cost) const;
  void startPass();
  void endPass();
  void descend();
  void tryNextCount();
  void keepIfWanted();

  const PurchaseQuery query_;
  const Outlook outlook_;
  std::vector<Found> found_;
  std::vector<Level> levels_;
  std::vector<double> needs_;
  double work_, floor_, ceiling_ = 0, step_, passStart_ = 0, lastPassWork_ = 0;
  bool done_ = false;
  int depth_ = -1;
};

}  // namespace cutstock
