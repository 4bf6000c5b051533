#pragma once

#include <cstddef>
#include <cstdint>

namespace cutstock {

// The same numbers as src/kernels/random.ts, for limits of up to 2^21.
class Xorshift {
 public:
  size_t below(size_t limit) {
    state_ ^= state_ << 13;
    state_ ^= state_ >> 17;
    state_ ^= state_ << 5;
    return static_cast<size_t>(static_cast<uint64_t>(state_) * limit >> 32);
  }

 private:
  uint32_t state_ = 0x2545f491;
};

}  // namespace cutstock
