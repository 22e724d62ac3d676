// Proved bounds on the coefficients and exponents of a resultant. docs/resultants.md derives them.
#pragma once

#include <cmath>
#include <cstring>
#include <limits>

#include "digits.hpp"

namespace algcurves::modular {

// An upper bound mantissa * 2^exponent on a non-negative number. The mantissa is 0 or lies in [1/2, 1).
struct Magnitude {
  double mantissa = 0;
  std::int64_t exponent = 0;

  // `value` is positive, and short of the truth by a relative 2^-51 at most.
  static Magnitude above(double value, std::int64_t exponent) {
    value *= 1 + 0x1p-49;
    Word bits;
    std::memcpy(&bits, &value, 8);
    exponent += std::int64_t(bits >> 52) - 1022;
    bits = (bits & ((Word(1) << 52) - 1)) | Word(1022) << 52;
    std::memcpy(&value, &bits, 8);
    return {value, exponent};
  }
  static Magnitude of(const Integer& n) {
    const std::int64_t dropped = std::max<std::int64_t>(bit_length(n) - 62, 0);
    return n.limbs.empty() ? Magnitude{} : above(double(std::int64_t(bits_at(n, dropped))), dropped);
  }

  Magnitude operator*(Magnitude b) const {
    return mantissa == 0 || b.mantissa == 0 ? Magnitude{} : above(mantissa * b.mantissa, exponent + b.exponent);
  }
  Magnitude operator+(Magnitude b) const {
    if (mantissa == 0 || b.mantissa == 0) return mantissa == 0 ? b : *this;
    if (exponent < b.exponent) return b + *this;
    const auto divisor = std::int64_t(1) << std::min<std::int64_t>(exponent - b.exponent, 62);
    return above(mantissa + b.mantissa / double(divisor), exponent);
  }
  Magnitude power(Word n) const {
    if (n < 2) return n ? *this : Magnitude{0.5, 1};
    const Magnitude rest = (*this * *this).power(n / 2);
    return n % 2 ? rest * *this : rest;
  }
};

// For each power of y, the square of the sum of the absolute values of its coefficients.
using RowNorms = std::vector<Magnitude>;

inline RowNorms row_norms(const IntegerRows& rows) {
  RowNorms norms(rows.size());
  for (std::size_t j = 0; j < rows.size(); ++j) {
    for (const Integer& c : rows[j]) norms[j] = norms[j] + Magnitude::of(c);
    norms[j] = norms[j] * norms[j];
  }
  return norms;
}

// Goldstein and Graham's bound for f(x, 2^t y) and g(x, 2^t y), whose resultant is 2^(tmn) times ours. Every
// coefficient is below 2 to the power returned.
inline std::int64_t bit_bound_at(const RowNorms& f, const RowNorms& g, std::int64_t t) {
  auto total = [t](const RowNorms& norms) {
    Magnitude sum;
    for (std::size_t j = 0; j < norms.size(); ++j)
      sum = sum + Magnitude{norms[j].mantissa, norms[j].exponent + 2 * t * std::int64_t(j)};
    return sum;
  };
  const std::int64_t m = f.size() - 1, n = g.size() - 1;
  const std::int64_t doubled = (total(f).power(n) * total(g).power(m)).exponent - 2 * t * m * n;
  return std::max<std::int64_t>((doubled + 1) / 2, 0);
}

// The bound is convex in t but for its rounding. Any t gives a proof, so the search need not be exact.
inline std::int64_t bit_bound(const RowNorms& f, const RowNorms& g) {
  std::int64_t best = bit_bound_at(f, g, 0);
  for (std::int64_t direction : {1, -1}) {
    std::int64_t t = 0;
    for (std::int64_t step = 1, growing = true; step; step = growing ? 2 * step : step / 2) {
      std::int64_t next = t + direction * step, bits = bit_bound_at(f, g, next);
      if (bits >= best && !growing) bits = bit_bound_at(f, g, next = t - direction * step);
      if (bits < best) best = bits, t = next;
      else growing = false;
    }
    if (t) break;
  }
  return best;
}

// The monomial x^i y^j. Lists of terms are sorted by j.
struct Term {
  std::int64_t i, j;
};

// The upper hull of the terms with i multiplied by `sign`, from the least j to the greatest.
inline std::vector<Term> newton_polygon(const std::vector<Term>& terms, int sign) {
  std::vector<Term> hull;
  hull.reserve(8);
  for (std::size_t k = 0; k < terms.size();) {
    Term c{sign * terms[k].i, terms[k].j};
    for (; k < terms.size() && terms[k].j == c.j; ++k) c.i = std::max(c.i, sign * terms[k].i);
    for (; hull.size() > 1; hull.pop_back()) {
      const Term a = hull[hull.size() - 2], b = hull.back();
      if ((b.i - a.i) * (c.j - a.j) > (c.i - a.i) * (b.j - a.j)) break;
    }
    hull.push_back(c);
  }
  return hull;
}

// With sign 1, no power of x in the resultant is above this; with sign -1, none is below. The slopes of the polygons
// are the orders of growth of the roots in y, and a difference of two roots grows no faster than the larger. At most
// one of f and g may be divisible by y.
inline std::int64_t exponent_bound(const std::vector<Term>& f, const std::vector<Term>& g, int sign) {
  const std::vector<Term> a = newton_polygon(f, sign), b = newton_polygon(g, sign);
  std::int64_t bound = a.back().i * b.back().j + b.back().i * a.back().j;
  bound += a[0].j * (b[0].i - b.back().i) + b[0].j * (a[0].i - a.back().i);  // the roots y = 0
  for (std::size_t s = 1; s < a.size(); ++s)
    for (std::size_t t = 1; t < b.size(); ++t)
      bound += std::max((a[s - 1].i - a[s].i) * (b[t].j - b[t - 1].j), (b[t - 1].i - b[t].i) * (a[s].j - a[s - 1].j));
  return sign * bound;
}

}  // namespace algcurves::modular
