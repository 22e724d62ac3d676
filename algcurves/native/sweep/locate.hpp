// The faces of many points at once.
#pragma once

#include "../poll.hpp"
#include "builder.hpp"
#include "curves.hpp"

namespace algcurves {

// The doubles nearest to the coordinates of a point.
struct Place {
  double x, y;
};

struct Map {
  View<Curve> curves;
  View<double> columns;
  View<Edge> edges;
  View<int> edge_columns;  // where each edge begins, which never decreases
  View<Splice> splices;
  View<int> floors;
  View<Place> isolated;  // the vertices with no edge, by x
  int first_arcs;
};

class Locator {
 public:
  Locator(const Map& map, Poll& poll) : map_(map), poll_(poll) {}

  // Writes the face of each point, or `none` where doubles do not prove it. A box that no curve enters lies in one
  // face, so one search serves all points of most cells of a grid.
  void locate(View<Place> points, int* faces) {
    lay_grid(points);
    const int boxes = count(queries_), side = side_;
    search();
    for (int& cell : cells_) cell = cell == none ? none : answers_[cell];
    require(boxes == count(answers_)), queries_.clear();
    std::vector<int> rest;
    const Place* p = points.begin();
    for (int k = 0, size = points.size(); k < size; ++k) {
      if (k % 4096 == 0) poll_.tick(20000);
      const double u = (p[k].x - corner_.x) * scale_.x, v = (p[k].y - corner_.y) * scale_.y;
      faces[k] = u >= 0 && u < side && v >= 0 && v < side ? cells_[int(v) * side + int(u)] : none;
      if (faces[k] == none && std::isfinite(p[k].x) && std::isfinite(p[k].y))
        rest.push_back(k), queries_.push_back(p[k]);
    }
    search();
    for (int k = 0; k < count(rest); ++k) faces[rest[k]] = answers_[k];
  }

 private:
  // The grid spans a sample of the points, and is as fine as their number pays for.
  void lay_grid(View<Place> points) {
    std::size_t work = map_.isolated.size();
    for (const Curve& curve : map_.curves) work += cost(curve);
    const std::size_t size = points.size();
    std::size_t side = 1;
    while (side < 1024 && 16 * side * side <= size && side * work <= 4 * size) side *= 2;
    if (side < 4) return;
    Place lo{HUGE_VAL, HUGE_VAL}, hi{-HUGE_VAL, -HUGE_VAL};
    for (std::size_t k = 0; k < std::min<std::size_t>(size, 2048); ++k) {
      const Place& p = points[int(k * 1000003 % size)];
      lo = {std::min(lo.x, p.x), std::min(lo.y, p.y)}, hi = {std::max(hi.x, p.x), std::max(hi.y, p.y)};
    }
    const double reach = std::max({-lo.x, -lo.y, hi.x, hi.y});
    if (!(reach < 1e100 && reach > 1e-100)) return;
    const double least = reach * 0x1p-30;
    step_ = {(std::max(hi.x - lo.x, least) * 1.01) / side, (std::max(hi.y - lo.y, least) * 1.01) / side};
    corner_ = lo, scale_ = {1 / step_.x, 1 / step_.y}, margin_ = reach * 0x1p-44, side_ = int(side);
    cells_.assign(side * side, none);
    std::vector<int> all(map_.curves.size() + map_.isolated.size());
    std::iota(all.begin(), all.end(), 0);
    divide(0, 0, side_, all);
  }

  // An obstacle is a curve or, after those, an isolated vertex.
  bool is_clear(int obstacle, Place centre, Place radius) {
    if (obstacle < map_.curves.size()) {
      const Curve& curve = map_.curves[obstacle];
      return poll_.tick(cost(curve)), curve.rows.empty() || misses(curve, centre.x, centre.y, radius.x, radius.y);
    }
    const Place& p = map_.isolated[obstacle - map_.curves.size()];
    return std::abs(p.x - centre.x) > 2 * radius.x || std::abs(p.y - centre.y) > 2 * radius.y;
  }

  // The margin covers the rounding of points, and of the arithmetic that finds their cells.
  void divide(int u, int v, int size, const std::vector<int>& obstacles) {
    const Place half{step_.x * size / 2, step_.y * size / 2};
    const Place centre{corner_.x + u * step_.x + half.x, corner_.y + v * step_.y + half.y};
    std::vector<int> near;
    for (int obstacle : obstacles)
      if (!is_clear(obstacle, centre, {half.x + margin_, half.y + margin_})) {
        if (size == 1) return;
        near.push_back(obstacle);
      }
    if (near.empty()) {
      for (int row = v; row < v + size; ++row) std::fill_n(cells_.begin() + row * side_ + u, size, count(queries_));
      return queries_.push_back(centre);
    }
    for (int k = 0; k < 4; ++k) divide(u + k % 2 * size / 2, v + k / 2 * size / 2, size / 2, near);
  }

  // Replays the splices once, and answers the queries slab by slab.
  void search() {
    std::vector<std::pair<int, int>> order;
    for (const Place& p : queries_) {
      poll_.tick(100);
      order.push_back(
          {int(std::lower_bound(map_.columns.begin(), map_.columns.end(), p.x) - map_.columns.begin()), count(order)});
    }
    std::sort(order.begin(), order.end(),
              [&](const auto& a, const auto& b) { return poll_.tick(4), a.first < b.first; });
    answers_.assign(queries_.size(), none);
    arcs_.resize(map_.edges.part(0, map_.first_arcs).size()), std::iota(arcs_.begin(), arcs_.end(), 0);
    const Splice* splice = map_.splices.begin();
    for (const auto& [slab, query] : order) {
      for (; splice != map_.splices.end() && splice->column < slab; ++splice) advance(*splice);
      Place p = queries_[query];
      const bool in_slab = slab == map_.columns.size() || p.x < map_.columns[slab] || move_off_column(slab, p);
      if (in_slab) answers_[query] = face(slab, p);
    }
  }

  void advance(const Splice& s) {
    poll_.tick(20 + arcs_.size() / 8);
    View<int>(arcs_).part(s.position, s.ended), map_.edges.part(s.first, s.begun);
    if (s.begun > s.ended) arcs_.insert(arcs_.begin() + s.position, s.begun - s.ended, none);
    if (s.begun < s.ended) arcs_.erase(arcs_.begin() + s.position, arcs_.begin() + s.position + s.ended - s.begun);
    std::iota(arcs_.begin() + s.position, arcs_.begin() + s.position + s.begun, s.first);
  }

  // Moves a point whose x rounds to that of a column into the slab on its left, through a box that nothing enters.
  bool move_off_column(int slab, Place& p) {
    const int after = int(std::upper_bound(map_.columns.begin(), map_.columns.end(), p.x) - map_.columns.begin());
    const double r = (std::abs(p.x) + std::abs(p.y)) * 0x1p-36 + 0x1p-200;
    if ((slab && map_.columns[slab - 1] >= p.x - 2 * r) ||
        (after < map_.columns.size() && map_.columns[after] <= p.x + 2 * r))
      return false;
    for (int edge : arcs_)
      if (!is_clear(map_.edges[edge].factor, p, {r, r})) return false;
    const auto& begins = map_.edge_columns;
    for (const int* k = std::lower_bound(begins.begin(), begins.end(), slab); k != begins.end() && *k < after; ++k)
      if (!is_clear(map_.edges[int(k - begins.begin())].factor, p, {r, r})) return false;
    const auto& lone = map_.isolated;
    const Place* k = std::lower_bound(lone.begin(), lone.end(), p, [](Place a, Place b) { return a.x < b.x; });
    for (; k != lone.end() && k->x == p.x; ++k)
      if (!is_clear(map_.curves.size() + int(k - lone.begin()), p, {r, r})) return false;
    return p.x -= r / 2, true;
  }

  int face(int slab, Place p) {
    int lo = 0, hi = count(arcs_);
    while (lo < hi) {
      const int middle = (lo + hi) / 2;
      const Edge& e = map_.edges[arcs_[middle]];
      const Curve& curve = map_.curves[e.factor];
      const auto arc = curve.follow(e.gap, e.place, p.x);
      poll_.tick(cost(curve));
      const int rank = arc && fiber_.lift(curve, arc->arcs, p.x) ? fiber_.rank(p.y) : none;
      if (rank == none) return none;
      rank > arc->place ? lo = middle + 1 : hi = middle;
    }
    return lo ? map_.edges[arcs_[lo - 1]].above : map_.floors[slab];
  }

  const Map map_;
  Poll& poll_;
  Fiber fiber_;
  Place corner_{}, step_{}, scale_{};
  double margin_ = 0;
  int side_ = 0;
  std::vector<Place> queries_;
  std::vector<int> cells_, answers_, arcs_;
};

}  // namespace algcurves
