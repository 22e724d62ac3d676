// The sample points of arrangement/samples.py, for all faces whose points follow from doubles.
#pragma once

#include <cstdint>
#include <tuple>
#include <utility>

#include "locate.hpp"

namespace algcurves {

struct Ratio {
  std::int64_t top, bottom;  // a bottom of 0 stands for "not decided"
};
struct Sample {
  Ratio x, y;
};

// An interval that holds the double nearest to a number; none for a number that is infinitely far.
using Bound = std::optional<Span>;

// `float_between`, if it is the same for all doubles in the intervals; NaN otherwise. Each step is monotone.
inline double between(Bound a, Bound b) {
  if (!a && !b) return 0;
  const auto beyond = [](Span s, double side) {
    const auto moved = [&](double v) { return v + side * std::max(2.0, std::abs(v) / 2); };
    const double slack = s.lo == s.hi ? 0 : 0x1p-50 * (std::abs(s.lo) + std::abs(s.hi) + 2);
    return Span{moved(s.lo) - slack, moved(s.hi) + slack};
  };
  const Span lo = a ? *a : beyond(*b, -1), hi = b ? *b : beyond(*a, 1);
  const double least = hi.lo - lo.hi, most = hi.hi - lo.lo, size = std::max(-lo.lo, hi.hi);
  if (!(1e-290 < least && most < 1e290 && least > 0x1p-40 * size) || std::ilogb(least) != std::ilogb(most)) return NAN;
  const int exponent = std::ilogb(least) - 1;
  const double first = std::nearbyint(std::ldexp(lo.lo + least / 2, -exponent));
  return first == std::nearbyint(std::ldexp(lo.hi + most / 2, -exponent)) ? std::ldexp(first, exponent) : NAN;
}

// The fraction of least denominator, and then of least size, between two short dyadics.
inline Ratio simplest(double lo, double hi) {
  if (lo <= 0 && 0 <= hi) return {0, 1};
  if (hi < 0) return {-simplest(-hi, -lo).top, simplest(-hi, -lo).bottom};
  std::int64_t unit = 1;
  for (; unit < 1ll << 52 && (lo != std::floor(lo) || hi != std::floor(hi)); unit *= 2) lo *= 2, hi *= 2;
  if (!(lo < hi && hi < 0x1p52 && unit < 1ll << 52)) return {0, 0};
  std::int64_t a = std::int64_t(lo), b = unit, c = std::int64_t(hi), d = unit;
  for (Ratio last{1, 0}, previous{0, 1};;) {
    const std::int64_t whole = (a - 1) / b;
    if (whole + 1 <= c / d) return {(whole + 1) * last.top + previous.top, (whole + 1) * last.bottom + previous.bottom};
    previous = std::exchange(last, Ratio{whole * last.top + previous.top, whole * last.bottom + previous.bottom});
    std::tie(a, b, c, d) = std::make_tuple(d, c - whole * d, b, a - whole * b);
  }
}

inline Ratio short_between(Bound a, Bound b) {
  const double middle = between(a, b);
  if (middle != middle) return {0, 0};
  const double lo = between(a, Span{middle, middle}), hi = between(Span{middle, middle}, b);
  return lo == lo && hi == hi ? simplest(lo, hi) : Ratio{0, 0};
}

// The height of a line with short coefficients, rounded once.
inline Bound exact_height(const Curve& curve, Ratio x) {
  if (curve.degree() != 1 || count(curve.rows[1]) != 1 || count(curve.rows[0]) > 2) return std::nullopt;
  const auto& row = curve.rows[0];
  const double first = count(row) > 1 ? row[1] * x.top : 0, second = row.empty() ? 0 : row[0] * x.bottom;
  const double below = curve.rows[1][0] * x.bottom, y = -(first + second) / below;
  return std::abs(first) + std::abs(second) + std::abs(below) < 0x1p52 ? Bound({y, y}) : std::nullopt;
}

// `stops` has the column where each edge ends, and `lone_faces` the face of each isolated vertex.
inline std::vector<Sample> samples(const Map& map, View<int> stops, View<int> lone_faces, int faces, Poll& poll) {
  const int columns = map.columns.size();
  struct Face {
    int lo, hi, first = none, after = none;  // its span, and the columns whose x rounds as that of its sample
    double x = NAN;
    struct Side {
      Span height;
      bool is_ceiling;
    } sides[2] = {};  // the two lowest edges above x
    int crossed = 0;
    double third = HUGE_VAL;  // all others are higher than this
  };
  std::vector<Face> all(faces, Face{columns, -1});
  const auto widen = [&](int face, int lo, int hi) {
    all.at(face).lo = std::min(all.at(face).lo, lo), all[face].hi = std::max(all[face].hi, hi);
  };
  for (int k = 0; k < map.edges.size(); ++k)
    for (int face : {map.edges[k].below, map.edges[k].above}) widen(face, map.edge_columns[k], stops[k]);
  for (int slab = 0; slab <= columns; ++slab) widen(map.floors[slab], slab - 1, slab);

  std::vector<Sample> found(faces, Sample{{0, 0}, {0, 0}});
  const auto column = [&](int k) { return k < 0 || k >= columns ? Bound() : Span{map.columns[k], map.columns[k]}; };
  for (int k = 0; k < faces; ++k) {
    Face& face = all[k];
    poll.tick(300);
    if (const Ratio x = found[k].x = short_between(column(face.lo), column(face.hi)); x.bottom) {
      const auto range = std::equal_range(map.columns.begin(), map.columns.end(), face.x = double(x.top) / x.bottom);
      face.first = int(range.first - map.columns.begin()), face.after = int(range.second - map.columns.begin());
    }
  }
  for (int k = 0; k < lone_faces.size(); ++k)
    if (Face& face = all.at(lone_faces[k]); face.x == map.isolated[k].x) face.x = NAN;

  Fiber fiber;
  for (int k = 0; k < map.edges.size(); ++k)
    for (const bool is_ceiling : {true, false}) {
      const Edge& e = map.edges[k];
      const int number = is_ceiling ? e.below : e.above;
      Face& face = all[number];
      poll.tick(10);
      if (face.x != face.x || map.edge_columns[k] >= face.after || stops[k] < face.first) continue;
      if (!is_ceiling && e.below == e.above) continue;
      const Curve& curve = map.curves[e.factor];
      Bound height;
      if (map.edge_columns[k] < face.first && stops[k] >= face.after &&
          !(height = exact_height(curve, found[number].x)))
        if (const auto arc = curve.follow(e.gap, e.place, face.x))
          poll.tick(4 * cost(curve)),
              height = fiber.lift(curve, arc->arcs, face.x) ? fiber.height(arc->place) : Bound();
      if (!height) {
        face.x = NAN;
        continue;
      }
      Face::Side side{*height, is_ceiling};
      for (int i = 0; i < 2; ++i)
        if (i == face.crossed || (i < face.crossed && side.height.lo < face.sides[i].height.lo))
          std::swap(side, face.sides[i]);
      if (++face.crossed > 2) face.third = std::min(face.third, side.height.lo);
    }

  for (int k = 0; k < faces; ++k) {
    const Face& face = all[k];
    const Bound lowest = face.crossed ? Bound(face.sides[0].height) : Bound();
    const Bound next = face.crossed > 1 ? Bound(face.sides[1].height) : Bound();
    poll.tick(300);
    if (face.x != face.x || (next && !(lowest->hi < next->lo && next->hi < face.third))) continue;
    found[k].y = lowest && face.sides[0].is_ceiling ? short_between(Bound(), lowest) : short_between(lowest, next);
  }
  return found;
}

}  // namespace algcurves
