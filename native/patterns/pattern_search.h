#pragma once

#include <vector>

#include "patterns/bound_table.h"
#include "patterns/problem.h"
#include "patterns/side_rows.h"
#include "rules/open_bar.h"

namespace cutstock {

// The patterns of one stock type whose longest item is one candidate.
struct Lead {
  int32_t stock, position;
  double bound;
  double gain;
};

// Depth-first search of one lead at a time, pruned by the bound table. It can stop and go on.
class PatternSearch {
 public:
  void prepare(const PricingProblem& problem, const PricingRequest& request, const std::vector<int32_t>& byLength);
  // Call this until it returns true, before anything below.
  bool fillTable() { return table_.fill(candidates_); }

  // Every lead that may beat its threshold, best first. `barValues` gets the bounds of all the others.
  void findLeads(std::vector<Lead>& leads, std::vector<double>& barValues);

  // Follows the best bound down once, and makes the search ready to improve on that.
  void start(const Lead& lead);
  // Returns whether the lead is exhausted, or else stops when `work()` reaches `workLimit`.
  bool advance(double workLimit);
  void stop() {
    while (!stack_.empty()) pop();
  }

  // The lead's best pattern so far that beats the threshold, or an empty one.
  const std::vector<Entry>& best() const { return best_; }
  // Counts a pattern that was taken. Items in too many are passed over from then on.
  void countUses(const Entry* first, const Entry* last);
  // Makes the next search of the lead differ from `best`, which has two items or more, in its second one.
  void vary() {
    uses_[best_[0].item] = 0;
    uses_[best_[1].item] = request_->maxUses;
  }
  bool overused(int32_t item) const { return uses_[item] >= request_->maxUses; }
  int32_t itemAt(int position) const { return candidates_[position].item; }

  SideRows& sideRows() { return sideRows_; }
  const BoundTable& table() const { return table_; }
  double work() const { return work_; }

 private:
  // The state before an item is chosen, and the choice being tried. A count of 0 means that none was tried yet.
  struct Frame {
    OpenBar bar;
    double value;
    int32_t state;
    int position;
    double count;
  };

  double mostCopies(const Frame& frame, int position) const;
  double boundFrom(const Frame& frame, int position) const;
  double boundWith(const Frame& frame, int position, double count) const;
  bool chooseBest(Frame& frame, int end);
  bool chooseNext(Frame& frame, int end);
  bool fewerCannotPay(const Frame& frame) const;
  void push();
  void pop();
  int endOf(size_t depth) const { return depth == 1 ? lead_.position + 1 : static_cast<int>(candidates_.size()); }

  const PricingProblem* problem_ = nullptr;
  const PricingRequest* request_ = nullptr;
  std::vector<Candidate> candidates_;
  BoundTable table_;
  SideRows sideRows_;
  SharedLengths shared_;
  std::vector<int> uses_;
  std::vector<Frame> stack_;
  Lead lead_{};
  std::vector<Entry> best_;
  double bestValue_ = 0;
  double work_ = 0;
  double workLimit_ = 0;
};

}  // namespace cutstock
