// Real intervals and complex discs that are sure to hold the number they stand for.
#pragma once

#include "float.hpp"

namespace algcurves {

// [lo * 2^exponent, hi * 2^exponent]
struct Dyadic {
  Integer lo, hi;
  std::int64_t exponent;
};

template <int N>
struct Ball {
  Float<N> mid;
  Wide radius;

  int sign() const { return mid.size() > up(radius) ? mid.sign : 0; }  // 0: unknown
  Wide upper() const { return mid.size() + radius; }
};

template <int N>
struct Interval {
  Float<N> lo, hi;

  Interval() = default;
  Interval(const Float<N>& low, const Float<N>& high) : lo(low), hi(high) {}
  explicit Interval(const Dyadic& d) : lo(d.lo, d.exponent), hi(d.hi, d.exponent) {}

  OUTLINED Dyadic exact() const {
    const std::int64_t exponent = std::min(lo.unit(), hi.unit());
    return {lo.integer(exponent), hi.integer(exponent), exponent};
  }

  Float<N> middle() const { return scaled(lo + hi, -1); }
  Wide width() const { return (hi - lo).wide(); }

  // Also covers the rounding of the two ends.
  OUTLINED Ball<N> ball() const {
    return {middle(), up(scaled(width(), -1) + Wide(4) * Float<N>::epsilon() * (lo.size() + hi.size()))};
  }
};

template <int N>
struct Complex {
  Float<N> re, im;

  Wide size() const { return hypot(re.wide(), im.wide()); }
};

template <int N>
Complex<N> operator+(const Complex<N>& a, const Complex<N>& b) {
  return {a.re + b.re, a.im + b.im};
}

template <int N>
Complex<N> operator-(const Complex<N>& a, const Complex<N>& b) {
  return {a.re - b.re, a.im - b.im};
}

// Errs by at most 3 * epsilon * |a*b|.
template <int N>
OUTLINED Complex<N> operator*(const Complex<N>& a, const Complex<N>& b) {
  return {quick_sum(a.re * b.re, -(a.im * b.im)), quick_sum(a.re * b.im, a.im * b.re)};
}

// A lower bound of |a - b|, which may be negative. `total` is |a| + |b|.
template <int N>
OUTLINED Wide distance_below(const Complex<N>& a, const Complex<N>& b, Wide total) {
  return Wide(1 - 0x1p-48) * (a - b).size() - scaled(Float<N>::epsilon() * total, 1);
}

template <int N>
OUTLINED Wide distance_above(const Complex<N>& a, const Complex<N>& b) {
  return up((a - b).size() + Float<N>::epsilon() * (a.size() + b.size()));
}

template <int N>
struct Disc {
  Complex<N> mid;
  Wide radius;

  Disc() = default;
  Disc(const Complex<N>& center, Wide r) : mid(center), radius(r) {}
  explicit Disc(const Ball<N>& real) : mid{real.mid, {}}, radius(real.radius) {}

  bool excludes_zero() const { return mid.size() > up(radius); }
  Wide upper() const { return mid.size() + radius; }
};

template <int N>
OUTLINED Disc<N> operator+(const Disc<N>& a, const Disc<N>& b) {
  return {a.mid + b.mid, up(a.radius + b.radius + Float<N>::epsilon() * (a.mid.size() + b.mid.size()))};
}

template <int N>
Disc<N> operator-(const Disc<N>& a) {
  return {{-a.mid.re, -a.mid.im}, a.radius};
}

template <int N>
OUTLINED Disc<N> operator*(const Disc<N>& a, const Disc<N>& b) {
  const Wide u = a.mid.size(), v = b.mid.size();
  return {a.mid * b.mid, up(u * b.radius + (v + b.radius) * a.radius + Wide(3) * Float<N>::epsilon() * u * v)};
}

// For any guess w, |1/z - w| = |1 - z*w| / |z|. The disc `a` excludes zero.
template <int N>
OUTLINED Disc<N> reciprocal(const Disc<N>& a) {
  const Float<N> scale = reciprocal(a.mid.re * a.mid.re + a.mid.im * a.mid.im);
  const Disc<N> guess({a.mid.re * scale, -a.mid.im * scale}, {}), one({Float<N>(Wide(1)), {}}, {});
  const Wide least = Wide(1 - 0x1p-48) * a.mid.size() - a.radius;
  return {guess.mid, up((one + -(a * guess)).upper() / least)};
}

}  // namespace algcurves
