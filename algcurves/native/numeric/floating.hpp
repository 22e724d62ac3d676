// Floating-point numbers of 64-bit limbs: conversions and comparisons. short.hpp and long.hpp have their arithmetic.
#pragma once

#include "limbs.hpp"

namespace algcurves {

// sign * 0.limbs * 2^e with the top bit set, or zero. Operations truncate: a product errs by at most
// epsilon * |a*b|, a sum by epsilon * (|a| + |b|), a conversion by epsilon * |a|. A sum is exact if no bit
// of either term, or of the result, lies more than bits() - 1 places below the top of the larger term.
template <class Limbs>
struct Floating {
  std::int64_t e = Wide::zero_exponent;
  int sign = 0;
  Limbs m;

  static int limbs() { return Limbs::working(); }
  static int bits() { return 64 * limbs(); }
  static Wide epsilon() { return Wide(limbs() + 2, 2 - bits()); }

  Floating() {}

  explicit Floating(Wide a) {
    if (a.is_zero()) return;
    m.limb[0] = u64(std::int64_t(std::fabs(a.m) * 0x1p53)) << 11, m.cut_to(1);
    e = a.e;
    sign = a.m < 0 ? -1 : 1;
  }

  // n * 2^exponent
  OUTLINED explicit Floating(const Integer& n, std::int64_t exponent = 0) {
    const std::int64_t size = n.limbs.size();
    if (!size) return;
    const int shift = __builtin_clzll(n.limbs.back()), count = int(std::min<std::int64_t>(limbs(), size));
    for (int i = 0; i < count; ++i)
      m.limb[i] = raised(n.limbs[size - 1 - i], i + 1 < size ? n.limbs[size - 2 - i] : 0, shift);
    m.cut_to(count);
    e = exponent + 64 * size - shift;
    sign = n.negative ? -1 : 1;
  }

  // Cut to the working precision.
  template <class Others>
  static Floating from(const Floating<Others>& other) {
    Floating r;
    const int count = other.sign ? std::min(limbs(), other.m.size()) : 0;
    for (int i = 0; i < count; ++i) r.m.limb[i] = other.m.limb[i];
    r.m.cut_to(count), r.e = other.e, r.sign = other.sign;
    return r;
  }

  Wide wide() const {
    Wide result;
    if (sign) result.m = double(std::int64_t(m.limb[0] >> 11) * sign) * 0x1p-53, result.e = e;
    return result;
  }

  Wide size() const { return abs(wide()); }

  // The nearest double, with ties to even; NaN outside the range where that is simple.
  double nearest() const {
    if (!sign || e < -1000 || e > 1000) return std::nan("");
    const u64 kept = m.limb[0] >> 11, rest = m.limb[0] & 0x7ff;
    bool sticky = false;
    for (int i = 1; i < m.size(); ++i) sticky |= m.limb[i] != 0;
    const bool round_up = rest > 0x400 || (rest == 0x400 && (sticky || kept % 2));
    return double(std::int64_t(kept + round_up) * sign) * 0x1p-53 * power_of_two(e);
  }

  // The place of the last bit; above every other for zero.
  std::int64_t unit() const { return sign ? e - 64 * m.size() : -Wide::zero_exponent; }

  // This number over 2^exponent, where exponent <= unit().
  OUTLINED Integer integer(std::int64_t exponent) const {
    Integer n;
    if (!sign) return n;
    const std::int64_t words = (unit() - exponent) / 64, shift = (unit() - exponent) % 64;
    n.negative = sign < 0;
    n.limbs = std::vector<u64>(words + m.size() + 1);
    for (int i = 0; i < m.size(); ++i) {
      const u64 limb = m.limb[m.size() - 1 - i];
      n.limbs[words + i] |= limb << shift, n.limbs[words + i + 1] = limb >> 1 >> (63 - shift);
    }
    n.trim();
    return n;
  }
};

using Short = Floating<TwoLimbs>;
using Long = Floating<ManyLimbs>;

template <class Limbs>
Floating<Limbs> operator-(const Floating<Limbs>& a) {
  Floating<Limbs> r = a;
  r.sign = -r.sign;
  return r;
}

template <class Limbs>
Floating<Limbs> scaled(const Floating<Limbs>& a, std::int64_t k) {
  Floating<Limbs> r = a;
  if (r.sign) r.e += k;
  return r;
}

// Cut towards zero to a multiple of 2^exponent.
template <class Float>
Float truncated(Float a, std::int64_t exponent) {
  if (a.e <= exponent) return Float();
  for (std::int64_t i = a.m.size() - 1, cut = exponent - a.unit(); cut > 0; --i, cut -= 64)
    a.m.limb[i] = cut < 64 ? a.m.limb[i] >> cut << cut : 0;
  a.m.cut_to(a.m.size());
  return a;
}

template <class Float>
bool smaller_in_size(const Float& a, const Float& b) {
  if (a.e != b.e) return a.e < b.e;
  for (int i = 0; i < b.m.size(); ++i)
    if (a.m.at(i) != b.m.limb[i]) return a.m.at(i) < b.m.limb[i];
  return false;
}

template <class Limbs>
OUTLINED bool operator<(const Floating<Limbs>& a, const Floating<Limbs>& b) {
  if (a.sign != b.sign) return a.sign < b.sign;
  return a.sign > 0 ? smaller_in_size(a, b) : smaller_in_size(b, a);
}

}  // namespace algcurves
