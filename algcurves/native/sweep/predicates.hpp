// How the sweep sees geometry: doubles answer where they can, and the exact predicates where they cannot.
#pragma once

#include "builder.hpp"
#include "curves.hpp"
#include "events.hpp"

namespace algcurves {

struct Queue {
  View<Event> events;
  View<double> xs, ys;       // rounded correctly; a y may be NaN
  View<int> order, batches;  // the events by x, and where those of each x begin among them; then their number
  View<int> whole;           // for each factor, whether all of it is there
  View<Branch> first;        // the arcs of subcurves that come from the far left

  int size() const { return batches.size() - 1; }
  double x_of(int batch) const { return xs[order[batches[batch]]]; }
};

// The exact predicates of arrangement/predicates.py.
struct Predicates {
  virtual int compare_y(int event, int other) = 0;
  virtual int compare_y_at_x(int batch, int event, int factor, int point) = 0;
  virtual void order_right_of(int batch, Branch* branches, int count) = 0;
  virtual ~Predicates() = default;
};

class Filtered {
 public:
  Filtered(View<Curve> curves, const Queue& queue, Predicates& exact, Poll& poll)
      : curves_(curves), q_(queue), exact_(exact), poll_(poll) {}

  // For two different points with the same x.
  bool is_lower(int event, int other) {
    return q_.ys[event] < q_.ys[other] || (!(q_.ys[event] > q_.ys[other]) && exact_.compare_y(event, other) < 0);
  }

  // Whether the point of an event is above that of a factor. `arcs` is 0 if the factor has an event at this x.
  bool is_above(int batch, int event, int factor, int point, int arcs) {
    poll_.tick(cost(curves_[factor]));
    const int rank = fiber_.lift(curves_[factor], arcs, q_.x_of(batch)) ? fiber_.rank(q_.ys[event]) : none;
    return rank == none ? exact_.compare_y_at_x(batch, event, factor, point) > 0 : rank > point;
  }

  void order_right_of(int batch, Branch* branches, int number) {
    if (!sort_by_heights(batch, branches, number)) exact_.order_right_of(batch, branches, number);
  }

 private:
  // No two arcs meet between this batch and the next, so disjoint heights at any x between give their order.
  bool sort_by_heights(int batch, Branch* branches, int number) {
    const bool first = batch < 0, last = batch + 1 >= q_.size();
    const double lo = first ? -HUGE_VAL : q_.x_of(batch), hi = last ? HUGE_VAL : q_.x_of(batch + 1);
    double x = lo / 2 + hi / 2;
    if (first || last) x = first && last ? 0.375 : first ? hi - 1 - std::abs(hi) : lo + 1 + std::abs(lo);
    if (!(lo < x && x < hi)) return false;
    heights_.clear();
    for (const Branch* b = branches; b < branches + number; ++b) {
      const Curve& curve = curves_[b->factor];
      poll_.tick(cost(curve));
      const auto height = fiber_.lift(curve, curve.arcs(b->gap), x) ? fiber_.height(b->place) : std::nullopt;
      if (!height) return false;
      heights_.push_back({*height, *b});
    }
    std::sort(heights_.begin(), heights_.end(), [](const auto& a, const auto& b) { return a.first.lo < b.first.lo; });
    for (int k = 1; k < number; ++k)
      if (heights_[k - 1].first.hi >= heights_[k].first.lo) return false;
    for (int k = 0; k < number; ++k) branches[k] = heights_[k].second;
    return true;
  }

  const View<Curve> curves_;
  const Queue q_;
  Predicates& exact_;
  Poll& poll_;
  Fiber fiber_;
  std::vector<std::pair<Span, Branch>> heights_;
};

}  // namespace algcurves
