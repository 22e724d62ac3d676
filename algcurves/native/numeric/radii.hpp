// The radii of Neumaier's discs in hardware doubles, which is all that the first guesses are worth.
#pragma once

#include "guesses.hpp"

namespace algcurves {

struct Radius {
  Wide size;
  bool lonely;  // so far from all other discs that they stay apart when each is centred on the axis
};

// (n + 10) |p(z_i)| / |lc * prod (z_i - z_j)| from above, for coefficients within `errors` of c, which may itself be
// off by a rounding. The points are first cut to doubles. Empty if doubles cannot hold the numbers.
OUTLINED inline std::vector<Radius> radii_in_doubles(const std::vector<Wide>& c, const std::vector<Wide>& errors,
                                                     std::vector<WideComplex>& points, Poll& poll) {
  const int n = int(c.size()) - 1;
  const std::int64_t shift = std::max(points[n / 2].re.e, points[n / 2].im.e);
  if (std::abs(shift) > 1 << 30) return {};
  std::int64_t top = Wide::zero_exponent;
  for (int i = 0; i <= n; ++i) top = std::max({top, scaled(c[i], i * shift).e, scaled(errors[i], i * shift).e});
  std::vector<double> store(5 * (n + 1));
  double *a = store.data(), *e = a + n + 1, *re = e + n + 1, *im = re + n + 1, *size = im + n + 1;
  for (int i = 0; i <= n; ++i) {
    a[i] = to_double(scaled(c[i], i * shift), top);
    // A step of Horner's rule errs by less than 2^-50. The last term covers what is flushed to zero or underflows.
    e[i] = to_double(scaled(errors[i], i * shift), top) + (n + 2) * 0x1p-50 * std::fabs(a[i]) + 0x1p-790;
  }
  const double lead = std::fabs(a[n]) - 2 * e[n];
  if (!(lead > 0x1p-700)) return {};
  for (int i = 0; i < n; ++i) {
    const std::int64_t exponent = std::max(points[i].re.e, points[i].im.e) - shift;
    if (std::abs(exponent) > 200 || exponent * n > 700) return {};
    re[i] = to_double(points[i].re, shift), im[i] = to_double(points[i].im, shift);
    points[i] = {Wide(re[i], shift), Wide(im[i], shift)};
  }
  std::vector<Radius> radii(n);
  for (int i = 0; i < n; ++i) {
    poll.tick(10 * n);
    const double x = re[i], y = im[i], reach = std::sqrt(x * x + y * y);
    double u = 0, v = 0, error = 0, t;
    for (int k = n; k >= 0; --k) t = u * x - v * y + a[k], v = u * y + v * x, u = t, error = error * reach + e[k];
    const double value = std::fabs(u) + std::fabs(v) + error;
    Wide squares(1);
    for (int j = 0; j < n; ++j) {
      const double square = j == i ? 1 : (x - re[j]) * (x - re[j]) + (y - im[j]) * (y - im[j]);
      if (!(square > 0x1p-900)) return {};
      squares = Wide(squares.m * square, squares.e);
    }
    if (!(value < 0x1p900)) return {};
    const Wide radius = up(Wide(n + 10.0) * Wide(value) / (Wide(lead) * sqrt(squares)));
    radii[i].size = scaled(radius, shift), size[i] = radius.e > 300 ? 0x1p300 : to_double(radius) + 0x1p-300;
  }
  for (int i = 0; i < n; ++i) {
    radii[i].lonely = true;
    for (int j = 0; j < n; ++j)
      radii[i].lonely &= j == i || std::max(std::fabs(re[i] - re[j]), std::fabs(im[i] - im[j])) > 8 * (size[i] + size[j]);
  }
  return radii;
}

}  // namespace algcurves
