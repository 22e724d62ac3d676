// The areas that arcs of circles and lines sweep as seen from the origin, from the nearest floats of their ends.
//
// Each edge is replaced by a path from the rounded point of one end straight to the curve, along it, and straight to
// the rounded point of the other end. The paths still join up, and differ from the boundary only by a tiny triangle at
// each end. So floats that are wrong by d give an area that is wrong by about d squared.
#pragma once

#include <optional>

#include "enclosures.hpp"
#include "polynomial.hpp"

namespace algcurves {

class Angles {
 public:
  SELDOM Angles() : series_(std::size_t(terms)), table_(steps + 1) {
    for (int k = 0; k < terms; ++k) {
      const Ball<Short> c = exactly<Short>(k % 2 ? -1 : 1) / exactly<Short>(2 * k + 1);
      series_.append(c.mid, c.radius);
    }
    for (int k = 0; k < steps; ++k)
      table_[k + 1] = table_[k] + arctangent(exactly<Short>(steps) / exactly<Short>(steps * steps + k * (k + 1)));
  }

  // The angle of a vector that lies between -45 and 225 degrees.
  SELDOM std::optional<Ball<Short>> of(Ball<Short> x, Ball<Short> y) const {
    int quarters = 0;
    for (; x.mid.sign <= 0 || x.mid.size() < y.mid.size(); ++quarters) {
      if (quarters == 2) return std::nullopt;
      std::swap(x, y), y.mid = -y.mid;
    }
    const int k = int(std::lround(steps * to_double(y.mid.wide() / x.mid.wide())));
    const Ball<Short> run = exactly<Short>(steps), rise = exactly<Short>(k), along = x * run + y * rise;
    if (!clear(along)) return std::nullopt;
    const Ball<Short> rest = (y * run - x * rise) / along;
    if (rest.upper() > Wide(1.0 / steps)) return std::nullopt;
    const Ball<Short> turned = exactly<Short>(2 * quarters) * table_[steps] + arctangent(rest);
    return k < 0 ? turned - table_[-k] : turned + table_[k];
  }

 private:
  static constexpr int steps = 256, terms = 8;

  // For |t| <= 1 / steps, where the first term left out is below 2^-140.
  Ball<Short> arctangent(const Ball<Short>& t) const { return series_(t * t) * t + Ball<Short>{{}, Wide(1, -139)}; }

  Polynomial<Short> series_;
  std::vector<Ball<Short>> table_;  // the angles with the slopes k / steps
};

// The nearest floats of a vertex.
struct Corner {
  double x, y;

  bool is_finite() const { return std::isfinite(x) && std::isfinite(y); }

  // Above its distance from the vertex, even if subnormal coordinates count as zero.
  Wide error() const { return Wide(std::max({std::fabs(x), std::fabs(y), 0x1p-960}), -52); }
};

// A line or a circle.
class Carrier {
 public:
  // ax + by + c from (a, b, c); a(x^2 + y^2) + dx + ey + f from (a, d, e, d^2 + e^2 - 4af); nothing otherwise.
  SELDOM explicit Carrier(const IntegerPolynomial& form) : kind_(int(form.size())) {
    if (kind_ != line && kind_ != circle) return;
    const Ball<Short> a = enclosing<Short>(form[0]), b = enclosing<Short>(form[1]), c = enclosing<Short>(form[2]);
    const Ball<Short> divisor = kind_ == line ? a * a + b * b : exactly<Short>(-2) * a;
    if (!clear(divisor))
      kind_ = 0;
    else if (kind_ == line)
      u_ = a, v_ = b, w_ = c, scale_ = exactly<Short>(1) / divisor;
    else
      u_ = b / divisor, v_ = c / divisor, scale_ = enclosing<Short>(form[3]) / (divisor * divisor);
  }

  bool is_round() const { return kind_ == circle; }

  // Twice the area, for an edge that runs to larger x or upwards. Place 0 is the lower half of a circle.
  SELDOM std::optional<Ball<Short>> sector(Corner start, Corner end, int place) const {
    if ((kind_ != line && kind_ != circle) || !start.is_finite() || !end.is_finite()) return std::nullopt;
    const Ball<Short> x = exactly<Short>(start.x), y = exactly<Short>(start.y);
    const Ball<Short> dx = exactly<Short>(end.x) - x, dy = exactly<Short>(end.y) - y;
    // Each triangle lies within twice the error of its vertex.
    const Wide error = larger(start.error(), end.error()), square = error * error;
    const Ball<Short> triangles{{}, scaled(square, 6)};
    if (kind_ == line) {
      const Ball<Short> offset = u_ * x + v_ * y + w_, offsets = offset + offset + u_ * dx + v_ * dy;
      return x * dy - y * dx + offsets * (v_ * dx - u_ * dy) * scale_ + triangles;
    }
    if (!clear(scale_) || scale_.mid.size() < scaled(square, 20)) return std::nullopt;
    static const Angles angles;
    const Ball<Short> p = x - u_, q = y - v_, cross = place ? q * dx - p * dy : p * dy - q * dx;
    const auto angle = angles.of(p * (p + dx) + q * (q + dy), cross);
    if (!angle) return std::nullopt;
    const Ball<Short> rest = u_ * dy - v_ * dx + triangles;
    return place ? rest - scale_ * *angle : rest + scale_ * *angle;
  }

 private:
  static constexpr int line = 3, circle = 4;

  int kind_;
  Ball<Short> u_, v_, w_, scale_;  // a, b, c and 1 / (a^2 + b^2); or the centre and the square of the radius
};

// Twice the area of a face, from the sectors of its edges.
struct Area {
  Ball<Short> twice;
  bool is_round = false, is_known = true;

  void add(const std::optional<Ball<Short>>& sector, bool round, bool on_the_left) {
    if (!(is_known = is_known && sector)) return;
    twice = on_the_left ? twice + *sector : twice - *sector, is_round |= round;
  }
};

}  // namespace algcurves
