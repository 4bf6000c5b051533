#include "kernels/sequential.h"

#include <algorithm>

namespace cutstock {
namespace {

struct Run {
  size_t at;
  double count;
};

class BarFiller {
 public:
  explicit BarFiller(const Order& order) : order_(order) {
    for (size_t item = 0; item < order.lengths.size(); item++) {
      if (order.demands[item] > 0) left_.push_back({order.lengths[item], order.demands[item], item});
    }
  }

  bool isDone() const { return left_.empty(); }

  // Appends the run that holds the longest piece left, and gives its bars and its items.
  std::pair<double, size_t> cut(double supply, double tries, std::vector<double>& runs) {
    fill(tries);
    double bars = supply;
    for (const Run& run : best_) bars = std::min(bars, wholePart(left_[run.at].demand / run.count));
    runs.push_back(bars);
    for (const Run& run : best_) {
      runs.insert(runs.end(), {static_cast<double>(left_[run.at].item), run.count});
      left_[run.at].demand -= bars * run.count;
    }
    runs.push_back(-1);
    for (auto run = best_.rbegin(); run != best_.rend(); ++run) {
      if (left_[run->at].demand == 0) left_.erase(left_.begin() + run->at);
    }
    return {bars, best_.size()};
  }

 private:
  struct Left {
    double length, demand;
    size_t item;
  };

  size_t nextFitting(size_t from, double room) const {
    if (from >= left_.size() || left_.back().length > room) return left_.size();
    if (left_[from].length <= room) return from;
    // Without a branch, which would be mispredicted half of the time.
    const Left* first = &left_[from];
    for (size_t size = left_.size() - from; size > 1; size -= size / 2)
      first += first[size / 2].length > room ? size / 2 : 0;
    return first - left_.data() + 1;
  }

  void fill(double tries) {
    const size_t lastItem = order_.lengths.size() - 1;
    OpenBar bar(order_.bar);
    double leastWaste = kInfinity;
    path_.clear();
    size_t from = 0;
    for (double tried = 0;; tried++) {
      for (size_t at = nextFitting(from, bar.room); at < left_.size(); at = nextFitting(at + 1, bar.room)) {
        const double count = bar.mostCopies(left_[at].length, left_[at].demand);
        if (count == 0) break;
        path_.push_back({at, count});
        bar.put(left_[at].length, count);
      }
      if (bar.room < leastWaste) {
        best_ = path_;
        leastWaste = bar.room;
      }
      if (leastWaste == 0 || tried >= tries) return;

      bool isShortest;
      do {
        Run& last = path_.back();
        const bool isLead = path_.size() == 1;
        from = last.at + 1;
        isShortest = left_[last.at].item == lastItem;
        if (isLead && (last.count == 1 || isShortest)) return;
        const double dropped = isShortest ? last.count : 1;
        last.count -= dropped;
        bar.takeOff(left_[last.at].length, dropped, 1, last.count == 0 ? 1 : 0);
        if (last.count == 0) path_.pop_back();
      } while (isShortest || bar.mostCopies(order_.lengths[lastItem], 2) < 2);
    }
  }

  const Order& order_;
  std::vector<Left> left_;
  std::vector<Run> path_, best_;
};

}  // namespace

std::vector<double> fillBars(Order order, double supply, double tries, double mostTried) {
  order.check();
  require(isWhole(supply, 0, kInfinity), "supply");
  require(isWhole(tries, 0, kLongest), "tries");
  BarFiller filler(order);
  std::vector<double> answer{0};
  double tried = 0;
  while (!filler.isDone() && supply > 0 && tried < mostTried) {
    const auto [bars, items] = filler.cut(supply, tries, answer);
    supply -= bars;
    tried += tries + static_cast<double>(items);
  }
  answer[0] = tried;
  return answer;
}

}  // namespace cutstock
