// Real intervals and complex discs that are sure to hold the number they stand for.
#pragma once

#include "float.hpp"

namespace algcurves {

// [lo * 2^exponent, hi * 2^exponent]
struct Dyadic {
  Integer lo, hi;
  std::int64_t exponent;
};

template <class Float>
struct Ball {
  Float mid;
  Wide radius;

  int sign() const { return mid.size() > up(radius) ? mid.sign : 0; }  // 0: unknown
  Wide upper() const { return mid.size() + radius; }
};

template <class Float>
struct Interval {
  Float lo, hi;

  Interval() = default;
  Interval(const Float& low, const Float& high) : lo(low), hi(high) {}
  explicit Interval(const Dyadic& d) : lo(d.lo, d.exponent), hi(d.hi, d.exponent) {}

  OUTLINED Dyadic exact() const {
    const std::int64_t exponent = std::min(lo.unit(), hi.unit());
    return {lo.integer(exponent), hi.integer(exponent), exponent};
  }

  Float middle() const { return scaled(lo + hi, -1); }
  Wide width() const { return (hi - lo).wide(); }

  // Also covers the rounding of the two ends.
  OUTLINED Ball<Float> ball() const {
    return {middle(), up(scaled(width(), -1) + Wide(4) * Float::epsilon() * (lo.size() + hi.size()))};
  }
};

template <class Float>
struct Complex {
  Float re, im;

  Wide size() const { return hypot(re.wide(), im.wide()); }
};

template <class Float>
Complex<Float> operator+(const Complex<Float>& a, const Complex<Float>& b) {
  return {a.re + b.re, a.im + b.im};
}

template <class Float>
Complex<Float> operator-(const Complex<Float>& a, const Complex<Float>& b) {
  return {a.re - b.re, a.im - b.im};
}

// Errs by at most 3 * epsilon * |a*b|.
template <class Float>
OUTLINED Complex<Float> operator*(const Complex<Float>& a, const Complex<Float>& b) {
  return {quick_sum(quick_product(a.re, b.re), -quick_product(a.im, b.im)),
          quick_sum(quick_product(a.re, b.im), quick_product(a.im, b.re))};
}

// A lower bound of |a - b|, which may be negative. `total` is |a| + |b|.
template <class Float>
OUTLINED Wide distance_below(const Complex<Float>& a, const Complex<Float>& b, Wide total) {
  return Wide(1 - 0x1p-48) * (a - b).size() - scaled(Float::epsilon() * total, 1);
}

template <class Float>
OUTLINED Wide distance_above(const Complex<Float>& a, const Complex<Float>& b) {
  return up((a - b).size() + Float::epsilon() * (a.size() + b.size()));
}

template <class Float>
struct Disc {
  Complex<Float> mid;
  Wide radius;

  Disc() = default;
  Disc(const Complex<Float>& center, Wide r) : mid(center), radius(r) {}
  explicit Disc(const Ball<Float>& real) : mid{real.mid, {}}, radius(real.radius) {}

  bool excludes_zero() const { return mid.size() > up(radius); }
  Wide upper() const { return mid.size() + radius; }
};

template <class Float>
OUTLINED Disc<Float> operator+(const Disc<Float>& a, const Disc<Float>& b) {
  return {a.mid + b.mid, up(a.radius + b.radius + Float::epsilon() * (a.mid.size() + b.mid.size()))};
}

template <class Float>
Disc<Float> operator-(const Disc<Float>& a) {
  return {{-a.mid.re, -a.mid.im}, a.radius};
}

template <class Float>
OUTLINED Disc<Float> operator*(const Disc<Float>& a, const Disc<Float>& b) {
  const Wide u = a.mid.size(), v = b.mid.size();
  return {a.mid * b.mid, up(u * b.radius + (v + b.radius) * a.radius + Wide(3) * Float::epsilon() * u * v)};
}

// For any guess w, |1/z - w| = |1 - z*w| / |z|. The disc `a` excludes zero.
template <class Float>
OUTLINED Disc<Float> reciprocal(const Disc<Float>& a) {
  const Float scale = reciprocal(a.mid.re * a.mid.re + a.mid.im * a.mid.im);
  const Disc<Float> guess({a.mid.re * scale, -a.mid.im * scale}, {}), one({Float(Wide(1)), {}}, {});
  const Wide least = Wide(1 - 0x1p-48) * a.mid.size() - a.radius;
  return {guess.mid, up((one + -(a * guess)).upper() / least)};
}

}  // namespace algcurves
