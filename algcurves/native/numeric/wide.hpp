// A double with an exponent that cannot overflow: the type of estimates and of error bounds.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "../attributes.hpp"

namespace algcurves {

// m * 2^e with 1/2 <= |m| < 1, or zero. Each operation has a relative error below 2^-52.
struct Wide {
  static constexpr std::int64_t zero_exponent = -(std::int64_t(1) << 60);
  double m = 0;
  std::int64_t e = zero_exponent;

  Wide() = default;
  // `value` must be finite. A subnormal one counts as zero, so no bound is ever made from one.
  Wide(double value, std::int64_t exponent = 0) {
    std::uint64_t bits;
    std::memcpy(&bits, &value, 8);
    const std::int64_t field = (bits >> 52) & 0x7ff;
    if (!field) return;
    bits = (bits & ~(std::uint64_t(0x7ff) << 52)) | (std::uint64_t(1022) << 52);
    std::memcpy(&m, &bits, 8);
    e = exponent + field - 1022;
  }

  bool is_zero() const { return m == 0; }
};

// 2^k for |k| <= 1022.
inline double power_of_two(std::int64_t k) {
  const std::uint64_t bits = std::uint64_t(k + 1023) << 52;
  double result;
  std::memcpy(&result, &bits, 8);
  return result;
}

// a / 2^shift, with anything below 2^-800 flushed to zero and anything above 2^800 clipped.
inline double to_double(Wide a, std::int64_t shift = 0) {
  const std::int64_t e = a.e - shift;
  return e < -800 ? 0 : a.m * power_of_two(e > 800 ? 800 : e);
}

inline Wide operator-(Wide a) { return a.m = -a.m, a; }
inline Wide abs(Wide a) { return a.m = std::fabs(a.m), a; }
inline Wide scaled(Wide a, std::int64_t k) { return a.is_zero() ? a : (a.e += k, a); }
inline Wide operator*(Wide a, Wide b) { return Wide(a.m * b.m, a.e + b.e); }
inline Wide operator/(Wide a, Wide b) { return Wide(a.m / b.m, a.e - b.e); }  // b is not zero

OUTLINED inline Wide operator+(Wide a, Wide b) {
  const std::int64_t gap = a.e - b.e;
  if (gap > 64) return a;
  if (gap < -64) return b;
  return Wide(a.m + b.m * power_of_two(-gap), a.e);
}

inline Wide operator-(Wide a, Wide b) { return a + -b; }
inline bool operator<(Wide a, Wide b) { return a.e == b.e ? a.m < b.m : a.e > b.e ? a.m < 0 : b.m > 0; }
inline bool operator>(Wide a, Wide b) { return b < a; }
inline Wide larger(Wide a, Wide b) { return a < b ? b : a; }
inline double log2(Wide a) { return double(a.e) + std::log2(std::fabs(a.m)); }

inline Wide sqrt(Wide a) {
  const std::int64_t odd = a.e & 1;
  return Wide(std::sqrt(odd ? 2 * a.m : a.m), (a.e - odd) / 2);
}

OUTLINED inline Wide hypot(Wide a, Wide b) {
  const std::int64_t e = std::max(a.e, b.e);
  // A part that is 2^64 times smaller than the other does not show in a double, however much smaller it is.
  const double u = a.m * power_of_two(std::max<std::int64_t>(a.e - e, -64));
  const double v = b.m * power_of_two(std::max<std::int64_t>(b.e - e, -64));
  return Wide(std::sqrt(u * u + v * v), e);
}

// Horner's rule on numbers that are not negative, with two roundings a step. The sum is normalised only now and then.
OUTLINED inline Wide horner(const std::vector<Wide>& c, Wide x) {
  if (c.empty() || x.is_zero()) return c.empty() ? Wide() : c[0];
  double m = 0;
  std::int64_t e = Wide::zero_exponent;
  for (std::size_t i = c.size(); i--;) {
    m *= x.m, e += x.e;
    if (const std::int64_t gap = c[i].e - e; gap > 300)
      m = (gap > 700 ? 0 : m * power_of_two(-gap)) + c[i].m, e = c[i].e;
    else if (gap > -400)
      m += c[i].m * power_of_two(gap);
    if (m < 0x1p-200) m *= 0x1p200, e -= 200;
  }
  return Wide(m, e);
}

// Sums, products and quotients of positive numbers round either way. These two turn the result of up to
// 2^28 such operations into a bound from above or from below.
inline Wide up(Wide a) { return Wide(a.m * (1 + 0x1p-20), a.e); }
inline Wide down(Wide a) { return Wide(a.m * (1 - 0x1p-20), a.e); }

}  // namespace algcurves
