// The sweep of arrangement/sweep.py.
#pragma once

#include "predicates.hpp"

namespace algcurves {

struct Swept {
  Tables tables;
  std::vector<int> column_events, vertex_events;
  std::vector<int> outcomes;   // the vertex of each end of a subcurve, and the column of each vertical line
  std::vector<double> xs, ys;  // of the columns, and of the vertices
};

class Sweep {
 public:
  Sweep(View<Curve> curves, const Queue& queue, Predicates& exact, Poll& poll)
      : curves_(curves),
        q_(queue),
        geometry_(curves, queue, exact, poll),
        poll_(poll),
        tracks_(curves.size()),
        builder_(first_branches()) {
    adopt(branches_, 0);
    result_.outcomes.assign(q_.events.size(), none), free_points_.assign(q_.events.size(), none);
  }

  Swept run() {
    for (batch_ = 0; batch_ < q_.size(); ++batch_) pass();
    result_.tables = builder_.finish();
    return std::move(result_);
  }

 private:
  struct Arc {
    int edge = none, cover = 0;  // how many inputs hold it
  };
  // What is known of a factor on the sweep line.
  struct Track {
    int gap = 0;
    std::vector<Arc> arcs, next;        // `next` is for after its event on this column
    const CurveEvent* event = nullptr;  // on this column
    std::vector<int> points;            // its points on this column, where they have been named
    std::vector<Arc>& leaving() { return event ? next : arcs; }
  };
  // A point of one factor on the column, or with no factor one that is given by its coordinates.
  struct Point {
    int factor, place, event, parent, next = none;  // `parent` and `next` link those that coincide
    int parity = meeting, verticals = 0;
    bool forced = false, on_vertical = false;
  };
  // An event point in the making: `root` is its first point, and it has runs of `branches_` and `factors_`.
  struct Site {
    int root, position, ended, first_branch, branches, first_factor, factors, verticals;
  };
  struct Range {
    int begin, end;
  };

  View<Branch> first_branches() {
    for (int c = 0; c < curves_.size(); ++c) tracks_[c].arcs.assign(curves_[c].first_arcs, {none, q_.whole[c]});
    for (const Branch& b : q_.first) ++tracks_.at(b.factor).arcs.at(b.place).cover;
    for (int c = 0; c < curves_.size(); ++c) add_branches(c, {0, curves_[c].first_arcs});
    sort_branches(0);
    return branches_;
  }

  void adopt(View<Branch> branches, int edge) {
    for (const Branch& b : branches) tracks_[b.factor].arcs[b.place].edge = edge++;
  }

  int& slot(int factor, int place) {
    if (factor == none) return free_points_.at(place);
    auto& points = tracks_.at(factor).points;
    require(place >= 0 && place < curves_[factor].degree());
    if (place >= count(points)) points.resize(place + 1, none);
    return points[place];
  }

  int point(int factor, int place, int event) {
    int& number = slot(factor, place);
    if (number == none) number = count(points_), points_.push_back({factor, place, event, number});
    return number;
  }

  int find(int p) {
    while (points_[p].parent != p) p = points_[p].parent = points_[points_[p].parent].parent;
    return p;
  }
  void join(int p, int q) { p = find(p), q = find(q), points_[std::max(p, q)].parent = std::min(p, q); }

  void read(int number) {
    const Event& e = q_.events[number];
    const int factor = e.kind >= line ? none : e.factor;
    const int p = e.point == none ? none : point(factor, e.point, number);
    if (e.kind <= meeting) {
      const int q = point(e.other, e.place, number);
      join(p, q), points_[p].parity = points_[q].parity = e.kind;
    } else if (e.kind == curve_event) {
      Track& t = tracks_.at(factor);
      t.event = &curves_[factor].events.at(t.gap), changing_.push_back(factor);
    } else if (e.kind == on_vertical) {
      points_[p].on_vertical = true;
      if (e.other != none) join(p, point(none, e.other, e.other));
    } else if (e.kind != critical) {
      if (e.kind == stop) --tracks_.at(factor).arcs.at(e.place).cover;
      if (e.kind == line || e.kind == bottom) vertical_ = e.factor;
      from_below_ += e.kind == line;
      if (p != none) points_[p].forced = true, points_[p].verticals += (e.kind == bottom) - (e.kind == top);
      ends_.push_back(number);
    }
  }

  // Arcs keep their edges and covers through regular points; then the subcurves that start are added.
  void prepare_next() {
    for (int c : changing_) {
      Track& t = tracks_[c];
      t.next.assign(t.event->right.back(), {none, q_.whole[c]});
      for (int k = 0; k < t.event->points(); ++k)
        if (!t.event->critical[k]) t.next.at(t.event->right[k + 1]) = t.arcs.at(t.event->left[k + 1]);
    }
    for (int number : ends_)
      if (const Event& e = q_.events[number]; e.kind == start) ++tracks_.at(e.factor).leaving().at(e.place).cover;
  }

  Range arcs_of(int factor, int cell, bool right) const {
    const CurveEvent* event = tracks_[factor].event;
    if (!event) return {cell - 1, cell};
    const auto& side = right ? event->right : event->left;
    return {side.at(cell), side.at(cell + 1)};
  }

  void add_branches(int factor, Range arcs) {
    Track& t = tracks_[factor];
    for (int k = arcs.begin; k < arcs.end; ++k)
      if (t.leaving().at(k).cover) branches_.push_back({factor, t.gap + bool(t.event), k});
  }

  // Counts the edges among some arcs into the site, and lowers its position to theirs.
  void add_arrivals(int factor, Range arcs, Site& site) {
    for (int k = arcs.begin; k < arcs.end; ++k)
      if (const int edge = tracks_[factor].arcs.at(k).edge; edge != none)
        ++site.ended, site.position = std::min(site.position, builder_.position(edge));
  }

  void sort_branches(int first) {
    const int number = count(branches_) - first;
    if (number < 2 || branches_[first].factor == branches_.back().factor) return;
    geometry_.order_right_of(batch_, &branches_[first], number);
  }

  Site far_site(bool at_top) {
    Site site{none, count(builder_.arcs()), 0, count(branches_), 0, 0, 0, 0};
    for (int c : changing_) {
      const int cell = at_top ? tracks_[c].event->points() + 1 : 0;
      add_arrivals(c, arcs_of(c, cell, false), site), add_branches(c, arcs_of(c, cell, true));
    }
    sort_branches(site.first_branch);
    site.branches = count(branches_) - site.first_branch;
    if (!at_top) site.position = 0;
    return site;
  }

  // The site of the points that coincide with `root`. There is none if just one arc passes, through a regular point.
  void add_site(int root) {
    Site site{root, count(builder_.arcs()), 0, count(branches_), 0, count(factors_), 0, 0};
    int members = 0, through = 0;
    bool is_vertex = false;
    for (int k = root; k != none; k = points_[k].next, ++members) {
      const Point& p = points_[k];
      is_vertex |= p.forced, site.verticals += p.verticals;
      if (p.factor == none) continue;
      const int ended = site.ended, begun = count(branches_);
      add_arrivals(p.factor, arcs_of(p.factor, p.place + 1, false), site);
      add_branches(p.factor, arcs_of(p.factor, p.place + 1, true));
      if (site.ended == ended && count(branches_) == begun && !q_.whole[p.factor]) continue;
      const CurveEvent* event = tracks_[p.factor].event;
      const bool is_critical = event && event->critical.at(p.place);
      is_vertex |= is_critical || p.on_vertical, through += !is_critical && !p.forced;
      factors_.push_back(p.factor);
    }
    site.factors = count(factors_) - site.first_factor, site.branches = count(branches_) - site.first_branch;
    if (!is_vertex && site.factors < 2) return branches_.resize(site.first_branch), factors_.resize(site.first_factor);
    if (const int parity = points_[root].parity; members == 2 && through == 2 && parity != meeting) {
      const bool was_lower = builder_.edge(builder_.arcs().at(site.position)).factor == points_[root].factor;
      if (was_lower == (parity == crossing)) std::swap(branches_[site.first_branch], branches_.back());
    } else {
      sort_branches(site.first_branch);
    }
    factors_.push_back(none);  // room for a vertical line
    sites_.push_back(site);
  }

  // Whether a site that no arc reaches lies above the arc at this position.
  bool is_above(const Site& site, int position) {
    const int edge = builder_.arcs()[position], c = builder_.edge(edge).factor, event = points_[site.root].event;
    const Track& t = tracks_[c];
    const int arc =
        int(std::find_if(t.arcs.begin(), t.arcs.end(), [&](Arc a) { return a.edge == edge; }) - t.arcs.begin());
    const int place = t.event ? t.event->cell_of(arc) - 1 : arc;
    for (int k = site.root; k != none; k = points_[k].next)
      if (points_[k].factor == c) return points_[k].place > place;
    const double y = q_.ys[event];
    if (const int named = slot(c, place); named != none)
      if (const double other = q_.ys[points_[named].event]; y < other || y > other) return y > other;
    return geometry_.is_above(batch_, event, c, place, t.event ? 0 : count(t.arcs));
  }

  // Sites that no arc reaches can share a position, and come before the arc there.
  bool precedes(const Site& a, const Site& b) {
    if (a.position != b.position) return a.position < b.position;
    if (a.ended || b.ended) return !a.ended;
    const Point &p = points_[a.root], &q = points_[b.root];
    if (p.factor != none && p.factor == q.factor) return p.place < q.place;
    return geometry_.is_lower(p.event, q.event);
  }

  void place_sites(const Site& lowest, const Site& highest) {
    for (Site& site : sites_) {
      if (site.ended) continue;
      int lo = lowest.ended, hi = highest.position;
      while (lo < hi) {
        const int middle = (lo + hi) / 2;
        is_above(site, middle) ? lo = middle + 1 : hi = middle;
      }
      site.position = lo;
    }
    if (sites_.size() > 1)
      std::stable_sort(sites_.begin(), sites_.end(), [&](const Site& a, const Site& b) { return precedes(a, b); });
    sites_.insert(sites_.begin(), lowest), sites_.push_back(highest);
  }

  void build_column() {
    vertex_of_.assign(points_.size(), none);
    int verticals = from_below_;
    for (Site& site : sites_) {
      if (site.root != none) {
        const bool reached = verticals > 0;
        if ((verticals += site.verticals) > 0 || reached) factors_[site.first_factor + site.factors++] = vertical_;
        std::sort(factors_.begin() + site.first_factor, factors_.begin() + site.first_factor + site.factors);
        vertex_of_[site.root] = count(result_.vertex_events);
        result_.vertex_events.push_back(points_[site.root].event),
            result_.ys.push_back(q_.ys[points_[site.root].event]);
      }
      column_.push_back({site.position, site.ended, verticals > 0 && &site != &sites_.back() ? vertical_ : none,
                         View<Branch>(branches_).part(site.first_branch, site.branches),
                         View<int>(factors_).part(site.first_factor, site.factors)});
    }
    for (int number : ends_)
      if (const Event& e = q_.events[number]; e.point != none || e.kind == line)
        result_.outcomes[number] =
            e.kind == line ? builder_.columns() : vertex_of_[find(slot(e.kind > line ? none : e.factor, e.point))];
    for (const Point& p : points_)
      if (p.factor != none && vertex_of_[find(p.parent)] != none)
        for (auto [k, end] = arcs_of(p.factor, p.place + 1, true); k < end; ++k)
          tracks_[p.factor].leaving()[k].edge = none;
    result_.column_events.push_back(q_.order[q_.batches[batch_]]), result_.xs.push_back(q_.x_of(batch_));
    builder_.pass(column_);
  }

  void pass() {
    points_.clear(), sites_.clear(), branches_.clear(), factors_.clear();
    changing_.clear(), ends_.clear(), column_.clear();
    vertical_ = none, from_below_ = 0;
    for (int k = q_.batches[batch_]; k < q_.batches[batch_ + 1]; ++k)
      poll_.tick(200 + builder_.arcs().size() / 8), read(q_.order[k]);
    prepare_next();
    for (int k = count(points_) - 1; k >= 0; --k)
      if (const int root = find(k); root != k) points_[k].next = points_[root].next, points_[root].next = k;
    const Site lowest = far_site(false), highest = far_site(true);
    for (int k = 0; k < count(points_); ++k)
      if (points_[k].parent == k) add_site(k);
    if (!sites_.empty() || !branches_.empty() || lowest.ended || highest.ended || from_below_)
      place_sites(lowest, highest), build_column();
    for (int c : changing_) std::swap(tracks_[c].arcs, tracks_[c].next), tracks_[c].event = nullptr, ++tracks_[c].gap;
    for (const EventPoint& p : column_) adopt(p.branches, p.first_edge);
    for (const Point& p : points_) slot(p.factor, p.place) = none;
  }

  const View<Curve> curves_;
  const Queue q_;
  Filtered geometry_;
  Poll& poll_;
  std::vector<Track> tracks_;
  int batch_ = -1, vertical_ = none, from_below_ = 0;
  std::vector<Point> points_;
  std::vector<Site> sites_;
  std::vector<Branch> branches_;
  std::vector<int> factors_, changing_, ends_, free_points_, vertex_of_;
  std::vector<EventPoint> column_;
  Swept result_;
  Builder builder_;  // last, since it is made from the members above
};

}  // namespace algcurves
