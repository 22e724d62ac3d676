// Which of many curves can meet.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "../poll.hpp"
#include "../view.hpp"

namespace algcurves {

// Correctly rounded bounds, which overlap if the true ones do. A segment is a diagonal of its box: `slant` is 1 if
// it rises and -1 if it falls, and 0 for anything else.
struct Box {
  double x0, y0, x1, y1, slant;

  bool meets(const Box& b) const { return x0 <= b.x1 && b.x0 <= x1 && y0 <= b.y1 && b.y0 <= y1; }
  double start() const { return slant < 0 ? y1 : y0; }
  double stop() const { return slant < 0 ? y0 : y1; }
};

// True proves that a is a segment whose line has all of b on one side.
inline bool passes_by(const Box& a, const Box& b) {
  if (!a.slant) return false;
  const auto size = [](double p, double q, double r, double s) {
    return std::abs(p) + std::abs(q) + std::abs(r) + std::abs(s) + 0x1p-480;
  };
  const double error = 0x1p-48 * size(a.x0, a.x1, b.x0, b.x1) * size(a.y0, a.y1, b.y0, b.y1);
  const auto side = [&](double x, double y) {
    return (a.x1 - a.x0) * (y - a.start()) - (a.stop() - a.start()) * (x - a.x0);
  };
  const Box& across = b.slant ? b : Box{b.x0, b.y0, b.x1, b.y1, -a.slant};
  const double p = side(b.x0, across.start()), q = side(b.x1, across.stop());
  return std::isfinite(4e15 * error) && ((p > error && q > error) || (p < -error && q < -error));
}

// A tree of boxes around boxes, halved where their centres spread most.
class BoxTree {
 public:
  BoxTree(View<Box> boxes, Poll& poll) : boxes_(boxes), poll_(poll), hulls_(2 * std::size_t(boxes.size()) + 2) {
    for (int k = 0; k < boxes.size(); ++k) items_.push_back(k);
    if (boxes.size()) build(1, 0, boxes.size());
  }

  // The distinct pairs a < b of owners that have boxes which may meet, in order. It stops past `most` of them.
  std::vector<std::pair<int, int>> pairs(View<int> owners, double most = HUGE_VAL) {
    std::vector<std::pair<int, int>> found;
    const auto tidy = [&] {
      std::sort(found.begin(), found.end(), [&](const auto& a, const auto& b) { return poll_.tick(4), a < b; });
      found.erase(std::unique(found.begin(), found.end()), found.end());
    };
    for (int k = 0; k < boxes_.size(); ++k) {
      const int item = items_[k];
      search(1, 0, boxes_.size(), k, [&](int other) {
        const Box &a = boxes_[item], &b = boxes_[other];
        if (owners[item] != owners[other] && a.meets(b) && !passes_by(a, b) && !passes_by(b, a))
          found.push_back(std::minmax(owners[item], owners[other]));
      });
      if (found.size() > 2 * most && (tidy(), found.size() > most)) break;
    }
    tidy();
    return found;
  }

 private:
  static constexpr int leaf = 8;

  double centre(int item, bool along_x) const {
    const Box& b = boxes_[item];
    return std::clamp(along_x ? b.x0 : b.y0, -1e300, 1e300) + std::clamp(along_x ? b.x1 : b.y1, -1e300, 1e300);
  }

  void build(int node, int begin, int end) {
    poll_.tick(30 * std::size_t(end - begin));
    Box hull = boxes_[items_[begin]];
    double lo[2] = {HUGE_VAL, HUGE_VAL}, hi[2] = {-HUGE_VAL, -HUGE_VAL};
    for (int k = begin; k < end; ++k) {
      const Box& b = boxes_[items_[k]];
      hull = {std::min(hull.x0, b.x0), std::min(hull.y0, b.y0), std::max(hull.x1, b.x1), std::max(hull.y1, b.y1), 0};
      for (int axis : {0, 1})
        lo[axis] = std::min(lo[axis], centre(items_[k], axis)), hi[axis] = std::max(hi[axis], centre(items_[k], axis));
    }
    hull.slant = 0, hulls_[node] = hull;
    if (end - begin <= leaf) return;
    const bool along_x = hi[1] - lo[1] > hi[0] - lo[0];
    const int middle = (begin + end) / 2;
    std::nth_element(items_.begin() + begin, items_.begin() + middle, items_.begin() + end,
                     [&](int a, int b) { return centre(a, along_x) < centre(b, along_x); });
    build(2 * node, begin, middle), build(2 * node + 1, middle, end);
  }

  // Visits the items after the kth that lie in a leaf which it may meet.
  template <class Visit>
  void search(int node, int begin, int end, int k, const Visit& visit) {
    const Box& box = boxes_[items_[k]];
    if (end <= k + 1 || !box.meets(hulls_[node]) || passes_by(box, hulls_[node])) return;
    poll_.tick(100);
    const int middle = (begin + end) / 2;
    if (end - begin > leaf)
      return search(2 * node, begin, middle, k, visit), search(2 * node + 1, middle, end, k, visit);
    for (int other = std::max(begin, k + 1); other < end; ++other) visit(items_[other]);
  }

  const View<Box> boxes_;
  Poll& poll_;
  std::vector<int> items_;
  std::vector<Box> hulls_;
};

}  // namespace algcurves
