// The combinatorial half of the sweep. The tables are those of arrangement/subdivision.py.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "../view.hpp"

namespace algcurves {

struct Vertex {
  int column, position, first_left, lefts, first_right, rights, down, up, face, first_factor, factors;
};
struct Edge {
  int factor, gap, place, source, below, above, target;
};
enum Direction { leftwards, downwards, rightwards, upwards };
struct End {
  int edge, direction, column;
};
struct Splice {
  int column, position, ended, first, begun;
};

struct Tables {
  std::vector<Vertex> vertices;
  std::vector<int> left_edges, vertex_factors;
  std::vector<Edge> edges;
  std::vector<End> ends;
  std::vector<Splice> splices;
  std::vector<int> horizon, floors, bounded;
  int first_arcs = 0;
};

struct Branch {
  int factor, gap, place;
};

// A point of a column where arcs end or begin. The first and last of a column are its ends at infinity.
struct EventPoint {
  int position = 0, ended = 0;
  int vertical = none;  // the factor of a vertical edge from here upwards
  View<Branch> branches;
  View<int> factors;
  int first_edge = none;  // set by the builder
};

// Keeps the status line, and the region in each gap of it. Regions that join where arcs end are one face.
class Builder {
 public:
  explicit Builder(View<Branch> branches) {
    regions_.push_back(new_region());
    for (const Branch& branch : branches) {
      regions_.push_back(new_region());
      arcs_.push_back(begin(branch, none, count(arcs_), count(arcs_) + 1, count(arcs_)));
    }
    for (int edge = count(arcs_) - 1; edge >= 0; --edge) t_.edges[edge].source = end(edge, leftwards, -1);
    t_.first_arcs = count(arcs_), t_.floors.push_back(0);
  }

  const std::vector<int>& arcs() const { return arcs_; }
  const Edge& edge(int number) const { return t_.edges[number]; }
  int vertices() const { return count(t_.vertices); }
  int columns() const { return count(t_.floors) - 1; }

  // Arcs drift slowly, so the search spreads from where this one began.
  int position(int edge) const {
    const int size = count(arcs_), start = std::min(began_at_.at(edge), size - 1);
    for (int step = 0; step < size; ++step) {
      if (start + step < size && arcs_[start + step] == edge) return start + step;
      if (start >= step && arcs_[start - step] == edge) return start - step;
    }
    return require(false), none;
  }

  void pass(std::vector<EventPoint>& points) {
    const int column = columns();
    int shift = 0, vertical = none, reached = 0;
    on_left_.clear();
    for (const EventPoint& p : points) {
      require(p.position >= reached);
      on_left_.push_back(regions_.at(reached = p.position + p.ended));
    }
    for (int k = 0; k < count(points); ++k) {
      EventPoint& p = points[k];
      const int position = p.position + shift, begun = p.branches.size();
      const bool bottom = k == 0, top = k + 1 == count(points);
      const int vertex = bottom || top ? none : vertices(), arriving = vertical;
      if (vertex == none && !begun && !p.ended && p.vertical == none && arriving == none) continue;
      const int below = bottom && begun ? new_region() : regions_[position];
      const int above = p.vertical != none || (top && begun) ? new_region() : on_left_[k];
      const View<int> ended = View<int>(arcs_).part(position, p.ended);
      const int first = p.first_edge = count(t_.edges);
      opened_.assign(1, begun || top ? below : above);
      for (int i = 0; i < begun; ++i) {
        opened_.push_back(i + 1 < begun ? new_region() : above);
        begin(p.branches[i], vertex, opened_[i], opened_[i + 1], position + i);
      }
      vertical = p.vertical == none ? none : begin({p.vertical, none, column}, vertex, above, on_left_[k], 0);
      if (vertex == none) {
        leave(column, bottom, ended, bottom ? vertical : arriving, first, begun);
      } else {
        for (int edge : ended) t_.edges[edge].target = vertex;
        if (arriving != none) t_.edges[arriving].target = vertex;
        const bool isolated = !begun && !p.ended && arriving == none && vertical == none;
        t_.vertices.push_back({column, p.position, count(t_.left_edges), p.ended, first, begun, arriving, vertical,
                               isolated ? below : none, count(t_.vertex_factors), p.factors.size()});
        for (int edge : ended) t_.left_edges.push_back(edge);
        for (int factor : p.factors) t_.vertex_factors.push_back(factor);
        if (!begun) join(below, above);
      }
      resize(regions_, position, begun - p.ended), resize(arcs_, position, begun - p.ended);
      std::copy(opened_.begin(), opened_.end(), regions_.begin() + position);
      std::iota(arcs_.begin() + position, arcs_.begin() + position + begun, first);
      if (begun || p.ended) t_.splices.push_back({column, position, p.ended, first, begun});
      shift += begun - p.ended;
    }
    t_.floors.push_back(regions_[0]);
  }

  Tables finish() {
    for (int edge : arcs_) t_.edges[edge].target = end(edge, rightwards, columns());
    std::reverse(sides_[upwards].begin(), sides_[upwards].end());
    for (const auto& side : sides_) t_.horizon.insert(t_.horizon.end(), side.begin(), side.end());
    std::vector<int>& face = parent_;  // a parent is less than its children, so it has its number before them
    int faces = 0;
    for (int region = 0; region < count(face); ++region)
      face[region] = parent_[region] == region ? faces++ : face[parent_[region]];
    for (Edge& e : t_.edges) e.below = face[e.below], e.above = face[e.above];
    for (Vertex& v : t_.vertices) v.face = v.face == none ? none : face[v.face];
    for (int& floor : t_.floors) floor = face[floor];
    t_.bounded.assign(faces, 1), t_.bounded[0] = 0;
    for (const End& e : t_.ends) t_.bounded[t_.edges[e.edge].below] = t_.bounded[t_.edges[e.edge].above] = 0;
    return std::move(t_);
  }

 private:
  static void resize(std::vector<int>& items, int position, int change) {
    if (change > 0) items.insert(items.begin() + position, change, none);
    if (change < 0) items.erase(items.begin() + position, items.begin() + position - change);
  }

  int new_region() { return parent_.push_back(count(parent_)), count(parent_) - 1; }
  int find(int region) {
    while (parent_[region] != region) region = parent_[region] = parent_[parent_[region]];
    return region;
  }
  void join(int a, int b) { a = find(a), b = find(b), parent_[std::max(a, b)] = std::min(a, b); }

  int begin(const Branch& branch, int source, int below, int above, int position) {
    t_.edges.push_back({branch.factor, branch.gap, branch.place, source, below, above, none});
    began_at_.push_back(position);
    return count(t_.edges) - 1;
  }

  // The ends of each side must be made from left to right, or counterclockwise on the left and right.
  int end(int edge, Direction direction, int column) {
    sides_[direction].push_back(count(t_.ends));
    t_.ends.push_back({edge, direction, column});
    return ~(count(t_.ends) - 1);
  }

  // The arc that is farthest out on a side reaches any height first.
  void leave(int column, bool bottom, View<int> ended, int vertical, int first, int begun) {
    const Direction direction = bottom ? downwards : upwards;
    for (int i = 0; i < ended.size(); ++i) {
      const int edge = ended[bottom ? i : ended.size() - 1 - i];
      t_.edges[edge].target = end(edge, direction, column);
    }
    if (vertical != none)
      (bottom ? t_.edges[vertical].source : t_.edges[vertical].target) = end(vertical, direction, column);
    for (int i = 0; i < begun; ++i) {
      const int edge = first + (bottom ? begun - 1 - i : i);
      t_.edges[edge].source = end(edge, direction, column);
    }
  }

  Tables t_;
  std::vector<int> arcs_, regions_, parent_, began_at_, on_left_, opened_;
  std::array<std::vector<int>, 4> sides_;
};

}  // namespace algcurves
