#pragma once

#include <cstdint>
#include <vector>

namespace cutstock {

struct ItemLengths {
  std::vector<int32_t> memberStarts, members;
};

// The lengths that it was reset on must outlive its use.
class SharedLengths {
 public:
  void reset(const ItemLengths& lengths) {
    starts_ = lengths.memberStarts.empty() ? nullptr : lengths.memberStarts.data();
    members_ = lengths.members.data();
    owners_.assign(lengths.memberStarts.size(), 0);
    held_ = owners_;
    for (const int32_t member : lengths.members) owners_[member]++;
  }

  bool isAlwaysNew(int32_t item) const { return !starts_ || owners_[members_[starts_[item]]] == 1; }

  double newLengths(int32_t item) const {
    if (!starts_) return 1;
    int count = 0;
    for (int32_t e = starts_[item]; e < starts_[item + 1]; e++) count += held_[members_[e]] == 0;
    return count;
  }

  void count(int32_t item, int32_t runs) {
    if (!starts_) return;
    for (int32_t e = starts_[item]; e < starts_[item + 1]; e++) held_[members_[e]] += runs;
  }

 private:
  const int32_t *starts_ = nullptr, *members_ = nullptr;
  std::vector<int32_t> owners_, held_;
};

}  // namespace cutstock
