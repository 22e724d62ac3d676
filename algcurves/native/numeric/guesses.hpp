// First guesses at all complex roots, in hardware doubles. Nothing here is proved, and nothing needs to be.
#pragma once

#include <vector>

#include "../poll.hpp"
#include "wide.hpp"

namespace algcurves {

struct WideComplex {
  Wide re, im;

  Wide norm() const { return re * re + im * im; }
};

inline WideComplex operator/(WideComplex a, WideComplex b) {  // b is not zero
  const Wide norm = b.norm();
  return {(a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm};
}

// Points on the circles that the Newton polygon of the coefficients' sizes gives (Bini's starting points).
inline std::vector<WideComplex> starting_points(const std::vector<Wide>& c) {
  const int n = int(c.size()) - 1;
  std::vector<int> hull;
  hull.reserve(n + 1);
  auto height = [&](int i) { return double(c[i].e) + 2 * std::fabs(c[i].m); };
  for (int i = 0; i <= n; ++i) {
    if (c[i].is_zero()) continue;
    for (std::size_t k; (k = hull.size()) >= 2; hull.pop_back()) {
      const int a = hull[k - 2], b = hull[k - 1];
      if ((height(b) - height(a)) * (i - a) > (height(i) - height(a)) * (b - a)) break;
    }
    hull.push_back(i);
  }
  std::vector<WideComplex> points;
  points.reserve(n);
  auto circle = [&](int count, double log_radius) {
    const double whole = std::floor(log_radius);
    const double radius = std::exp2(log_radius - whole), start = 0.7 + 2.4 * double(points.size());
    const double turn = count > 1 ? 6.283185307179586 / count : 0, c = std::cos(turn), s = std::sin(turn);
    double x = radius * std::cos(start), y = radius * std::sin(start), t;
    for (int i = 0; i < count; ++i, t = x * c - y * s, y = x * s + y * c, x = t)
      points.push_back({Wide(x, std::int64_t(whole)), Wide(y, std::int64_t(whole))});
  };
  auto slope = [&](std::size_t k) { return (height(hull[k]) - height(hull[k + 1])) / (hull[k + 1] - hull[k]); };
  if (hull[0] > 0) circle(hull[0], (hull.size() > 1 ? slope(0) : 0) - 60);  // roots at zero
  for (std::size_t k = 0; k + 1 < hull.size(); ++k) circle(hull[k + 1] - hull[k], slope(k));
  return points;
}

// Aberth's iteration on the polynomial c, if doubles can hold it, until each value is lost in rounding.
inline void improve_in_doubles(const std::vector<Wide>& c, std::vector<WideComplex>& points, Poll& poll) {
  const int n = int(c.size()) - 1;
  const std::int64_t shift = std::max(points[n / 2].re.e, points[n / 2].im.e);
  std::int64_t top = Wide::zero_exponent;
  for (int i = 0; i <= n; ++i) top = std::max(top, scaled(c[i], i * shift).e);
  std::vector<double> store(5 * (n + 1));
  double *a = store.data(), *reversed = a + n + 1, *re = reversed + n + 1, *im = re + n + 1, *done = im + n + 1;
  for (int i = 0; i <= n; ++i) reversed[n - i] = a[i] = to_double(scaled(c[i], i * shift), top);
  for (int i = 0; i < n; ++i) {
    if (std::abs(std::max(points[i].re.e, points[i].im.e) - shift) > 400) return;
    re[i] = to_double(points[i].re, shift), im[i] = to_double(points[i].im, shift);
  }
  if (a[n] == 0) return;

  for (int sweep = 0, open = n; open && sweep < 60 + n; ++sweep)
    for (int i = 0; i < n; ++i) {
      if (done[i]) continue;
      poll.tick(10 * n);
      // Outside the unit circle the reversed polynomial at 1/z cannot overflow.
      const double norm = re[i] * re[i] + im[i] * im[i];
      const bool outside = norm > 1;
      const double x = outside ? re[i] / norm : re[i], y = outside ? -im[i] / norm : im[i];
      const double size = std::sqrt(x * x + y * y), *coefficients = outside ? reversed : a;
      double vr = 0, vi = 0, dr = 0, di = 0, bound = 0, t;
      for (int k = n; k >= 0; --k) {
        t = dr * x - di * y + vr, di = dr * y + di * x + vi, dr = t;
        t = vr * x - vi * y + coefficients[k], vi = vr * y + vi * x, vr = t;
        bound = bound * size + std::fabs(coefficients[k]);
      }
      const double value = std::fabs(vr) + std::fabs(vi);
      if (value <= 0x1p-51 * bound || norm < 0x1p-900) {
        done[i] = 1, --open;
        continue;
      }
      vr /= value, vi /= value;
      t = 1 / (value * (vr * vr + vi * vi));
      double sr = (dr * vr + di * vi) * t, si = (di * vr - dr * vi) * t;  // p'/p
      if (outside) {
        const double ur = n - (x * sr - y * si), ui = -(x * si + y * sr);
        sr = x * ur - y * ui, si = x * ui + y * ur;
      }
      for (int j = 0; j < n; ++j) {
        if (j == i) continue;
        const double u = re[i] - re[j], v = im[i] - im[j], inverse = 1 / (u * u + v * v);
        sr -= u * inverse, si += v * inverse;
      }
      t = 1 / (sr * sr + si * si);
      const double next_re = re[i] - sr * t, next_im = im[i] + si * t;
      const bool sound = std::fabs(next_re) + std::fabs(next_im) < 0x1p450;
      if (sound) re[i] = next_re, im[i] = next_im;
      if (!sound || t < 0x1p-100 * norm) done[i] = 1, --open;
    }
  for (int i = 0; i < n; ++i) points[i] = {Wide(re[i], shift), Wide(im[i], shift)};
}

}  // namespace algcurves
