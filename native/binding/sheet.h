#pragma once

#include "binding/arguments.h"
#include "rules/bar.h"

namespace cutstock {

// Reads what src/kernels/sheet.ts has written, in the same order.
class Sheet {
 public:
  explicit Sheet(const Napi::CallbackInfo& info) : cells_(doublesAt(info, 0)) {}

  double number() { return *next(1); }

  size_t count(size_t most) {
    const double count = number();
    require(isWhole(count, 0, static_cast<double>(most)), "count");
    return static_cast<size_t>(count);
  }

  std::vector<double> list() {
    const size_t size = count(cells_.size);
    const double* first = next(size);
    return {first, first + size};
  }

  // Gives the size of a list that has room for `most`.
  size_t listInto(double* numbers, size_t most) {
    const size_t size = count(most);
    std::copy_n(next(size), size, numbers);
    return size;
  }

  RuledBar bar() {
    const double capacity = number();
    return unpackBar(capacity, next(kRuleCells));
  }

 private:
  const double* next(size_t size) {
    require(size <= cells_.size - read_, "sheet");
    read_ += size;
    return cells_.data + read_ - size;
  }

  const DoubleSpan cells_;
  size_t read_ = 0;
};

}  // namespace cutstock
