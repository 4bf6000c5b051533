#include "knapsack/table.h"

namespace cutstock::knapsack {
namespace {

// Measured with `cutstock bench`. They do not follow the instruction set, so that ties fall alike on every machine.
constexpr double kUnboundedUpdateCost = 0.06;
constexpr double kBoundedUpdateCost = 0.15;
constexpr double kCellCost = 0.2;
// Explained in table.ts.
constexpr double kAmpleChoice = 8;

}  // namespace

double Table::plan(const Reduction& reduction, bool mayIgnoreLimits) {
  double room = reduction.capacity;
  for (const Item& item : reduction.items) {
    if (item.least > 0) room -= item.least * item.length;
  }
  const auto isOpen = [room](const Item& item) { return item.most > item.least && item.length <= room; };
  double unit = 0, choice = 0;
  bool binds = false;
  for (const Item& item : reduction.items) {
    if (!isOpen(item)) continue;
    unit = gcd(unit, item.length);
    binds |= (item.limit - item.least + 1) * item.length <= room;
    choice += std::min(room, (item.limit - item.least) * item.length);
  }
  limited_ = binds && !(mayIgnoreLimits && choice >= kAmpleChoice * room);
  bundles_.clear();
  if (unit == 0) return 0;
  capacity_ = quotient(room, unit);
  if (capacity_ > static_cast<double>(maxCells_)) return kInfinity;

  double updates = 0;
  const auto add = [this](double length, double value, double copies, uint32_t item) {
    bundles_.emplace_back() = {length, value, copies, item};
  };
  // The solver's items come longest first, so going backwards leaves nothing to sort.
  for (auto i = static_cast<uint32_t>(reduction.items.size()); i-- > 0;) {
    const Item& item = reduction.items[i];
    if (!isOpen(item)) continue;
    const double length = unit == 1 ? item.length : item.length / unit;
    if (!limited_) {
      add(length, item.value, 1, i);
      updates += std::max(0.0, capacity_ - 3 * length) / 2;
      continue;
    }
    splitCopies(std::min(item.most - item.least, quotient(room, item.length)), [&](double copies) {
      add(copies * length, copies * item.value, copies, i);
      updates += std::max(0.0, capacity_ - 2 * copies * length);
    });
  }
  return capacity_ * kCellCost + updates * (limited_ ? kBoundedUpdateCost : kUnboundedUpdateCost);
}

void Table::start() {
  if (bundles_.empty()) return;
  const auto shorter = [](const Bundle& a, const Bundle& b) {
    return a.length != b.length ? a.length < b.length : a.item > b.item;
  };
  if (!std::is_sorted(bundles_.begin(), bundles_.end(), shorter)) std::sort(bundles_.begin(), bundles_.end(), shorter);
  if (limited_) {
    bounded_.start(bundles_, static_cast<size_t>(capacity_), row_);
  } else {
    unbounded_.start(bundles_, static_cast<size_t>(capacity_), row_);
  }
}

double Table::advance() {
  if (limited_) return static_cast<double>(bounded_.advance()) * kBoundedUpdateCost;
  return static_cast<double>(unbounded_.advance()) * kUnboundedUpdateCost;
}

bool Table::finish(Reduction& reduction) {
  chosen_.clear();
  if (!bundles_.empty()) limited_ ? bounded_.collect(chosen_) : unbounded_.collect(chosen_);
  double value = 0;
  counts_.clear();
  for (const Item& item : reduction.items) {
    value += item.least * item.value;
    counts_.push_back(item.least);
  }
  bool allowed = true;
  for (const Bundle& bundle : chosen_) {
    value += bundle.value;
    counts_[bundle.item] += bundle.copies;
    allowed &= counts_[bundle.item] <= reduction.items[bundle.item].limit;
  }
  if (value <= reduction.bestValue) return true;
  if (!allowed) return false;
  for (size_t i = 0; i < counts_.size(); ++i) reduction.items[i].best = counts_[i];
  reduction.improveTo(value);
  return true;
}

void Table::release() {
  row_.release();
  bounded_.release();
}

}  // namespace cutstock::knapsack
