// The meetings of lines and circles with short coefficients; the formulas are those of arrangement/closed_forms.py.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "events.hpp"

namespace algcurves {

__extension__ typedef __int128 Long;

// A line (1, a, b, c, 0), a circle (2, a, d, e, f), or with degree 0 anything else.
struct Form {
  std::int64_t degree, k[4];
};

// Stands in for an integer to bound its size, and those of all that went into it.
struct Size {
  double most;
  Size(std::int64_t n) : most(std::abs(double(n)) + 1) {}
  Size(double bound, int) : most(bound) {}
  friend Size operator+(Size a, Size b) { return {a.most + b.most, 0}; }
  friend Size operator-(Size a, Size b) { return a + b; }
  friend Size operator*(Size a, Size b) { return {a.most * b.most, 0}; }
  Size operator-() const { return *this; }
};

// The points (x ± u sqrt(d), y ± v sqrt(d)) / w.
template <class N>
struct Chord {
  N x, y, u, v, d, w;
};

template <class N>
Chord<N> chord(const Form& first, const Form& second) {
  if (first.degree > second.degree) return chord<N>(second, first);
  const N p = first.k[0], q = first.k[1], r = first.k[2], s = first.k[3];
  const N lead = second.k[0], d = second.k[1], e = second.k[2], f = second.k[3], zero = 0, two = 2;
  if (second.degree == 1) return {q * e - d * r, lead * r - p * e, zero, zero, zero, p * d - lead * q};
  const bool is_line = first.degree == 1;
  const N a = is_line ? p : q * lead - d * p, b = is_line ? q : r * lead - e * p, c = is_line ? r : s * lead - f * p;
  const N norm = a * a + b * b, offset = two * lead * c - a * d - b * e;
  const N square = (d * d + e * e - two * two * lead * f) * norm - offset * offset;
  return {-d * norm - a * offset, -e * norm - b * offset, b, -a, square, two * lead * norm};
}

// An unevaluated sum of two doubles. Each operation errs by under 2^-101 of the size of its operands (Dekker).
struct Pair {
  double hi, lo;

  static Pair of(Long n) {  // exact below 2^104
    if (n == std::int32_t(n)) return {double(std::int32_t(n)), 0};
    const double hi = double(n);
    return {hi, double(std::int64_t(n - Long(hi)))};
  }
  static Pair sum(double a, double b) {
    const double s = a + b, t = s - a;
    return {s, (a - (s - t)) + (b - t)};
  }
  friend Pair operator+(Pair a, Pair b) {
    const Pair s = sum(a.hi, b.hi);
    return sum(s.hi, s.lo + (a.lo + b.lo));
  }
  friend Pair operator*(Pair a, Pair b) {
    const double p = a.hi * b.hi;
    return sum(p, std::fma(a.hi, b.hi, -p) + (a.hi * b.lo + a.lo * b.hi));
  }
  friend Pair operator/(Pair a, Pair b) {
    const double q = a.hi / b.hi;
    return sum(q, (std::fma(-q, b.hi, a.hi) + (a.lo - q * b.lo)) / b.hi);
  }
  Pair root() const {
    const double s = std::sqrt(hi);
    return s ? sum(s, (std::fma(-s, s, hi) + lo) / (2 * s)) : *this;
  }
};

// The double nearest to (p + q root) / w, if all within the error bound rounds to it.
inline std::optional<double> nearest(Long p, Long q, Pair root, Long w) {
  if (!p && !q) return 0.0;
  const Pair first = Pair::of(p), second = Pair::of(q) * root, below = Pair::of(w), value = (first + second) / below;
  const double error = 0x1p-96 * (std::abs(first.hi) + std::abs(second.hi)) / std::abs(below.hi);
  if (value.hi + (value.lo + error) != value.hi || value.hi + (value.lo - error) != value.hi) return std::nullopt;
  return value.hi;
}

struct Meetings {
  std::vector<Event> events;
  std::vector<double> xs, ys;
  std::vector<int> sides;

  // Adds all meetings of two forms, or else nothing and returns false.
  bool add(int a, const Form& f, int b, const Form& g) {
    if (!f.degree || !g.degree) return false;
    const auto size = chord<Size>(f, g);
    const double most = size.x.most + size.y.most + size.d.most + size.w.most;
    if (!(most + (size.u.most + size.v.most) * std::sqrt(size.d.most) < 0x1p102)) return false;
    const auto c = chord<Long>(f, g);
    if (c.d < 0 || !c.w) return true;
    const Pair root = Pair::of(c.d).root();
    const Long whole = std::llround(root.hi);
    const bool is_rational = whole * whole == c.d, are_lines = f.degree + g.degree == 2;
    const int before = count(events);
    for (int side = c.d ? -1 : 1; side <= 1; side += 2) {
      const auto rounded = [&](Long p, Long q) {
        return is_rational ? nearest(p + side * q * whole, 0, root, c.w) : nearest(p, side * q, root, c.w);
      };
      const auto x = rounded(c.x, c.u), y = rounded(c.y, c.v);
      const int i = y ? place(f, *y) : none, j = y ? place(g, *y) : none;
      if (!x || i == none || j == none)
        return events.resize(before), xs.resize(before), ys.resize(before), sides.resize(before), false;
      events.push_back({c.d || are_lines ? crossing : touching, a, i, b, j});
      xs.push_back(*x), ys.push_back(*y), sides.push_back(side);
    }
    return true;
  }

 private:
  // The place of a point among those of the form with its x. Rounding is monotone.
  static int place(const Form& f, double y) {
    if (f.degree == 1) return 0;
    const auto centre = nearest(-Long(f.k[2]), 0, {0, 0}, 2 * Long(f.k[0]));
    return !centre || y == *centre ? none : y > *centre;
  }
};

}  // namespace algcurves
