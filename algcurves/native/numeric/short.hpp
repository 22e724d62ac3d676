// The arithmetic of two limbs, which carry nearly all the work and fit the compiler's 128-bit integers.
#pragma once

#include "floating.hpp"

namespace algcurves {

inline u128 mantissa(const Short& a) { return u128(a.m.limb[0]) << 64 | a.m.limb[1]; }

inline Short from_mantissa(u128 m, std::int64_t e, int sign) {
  Short r;
  r.m.limb[0] = u64(m >> 64), r.m.limb[1] = u64(m), r.e = e, r.sign = sign;
  return r;
}

// The `quick` forms are for the innermost loops.
INLINED Short quick_product(const Short& a, const Short& b) {
  if (!a.sign || !b.sign) return Short();
  const u64 *u = a.m.limb, *v = b.m.limb;
  const u128 m = u128(u[0]) * v[0] + (u128(u[0]) * v[1] >> 64) + (u128(u[1]) * v[0] >> 64);
  const int shift = !(m >> 127);
  return from_mantissa(m << shift, a.e + b.e - shift, a.sign * b.sign);
}

// Signs and sizes are as good as random, so nothing here branches on them. One spare bit on top takes the carry.
INLINED Short quick_sum(const Short& a, const Short& b) {
  const std::int64_t e = std::max(a.e, b.e);
  const u128 first = mantissa(a) >> 1 >> std::min<std::int64_t>(e - a.e, 127);
  const u128 second = mantissa(b) >> 1 >> std::min<std::int64_t>(e - b.e, 127);
  const __int128 opposite = (a.sign ^ b.sign) >> 31;
  u128 m = first + ((second ^ opposite) - opposite);
  const __int128 flip = opposite & (__int128(m) >> 127);
  m = (m ^ flip) - flip;
  if (!m) return Short();
  const int shift = m >> 64 ? __builtin_clzll(u64(m >> 64)) : 64 + __builtin_clzll(u64(m));
  return from_mantissa(m << shift, e + 1 - shift, ((a.sign >> 31) ^ int(flip)) | 1);
}

OUTLINED inline Short operator*(const Short& a, const Short& b) { return quick_product(a, b); }
OUTLINED inline Short operator+(const Short& a, const Short& b) { return quick_sum(a, b); }
OUTLINED inline Short operator-(const Short& a, const Short& b) { return quick_sum(a, -b); }

// About 1/a, by Newton's iteration. No proof depends on its accuracy.
OUTLINED inline Short reciprocal(const Short& a) {
  const Short one(Wide(1));
  Short r(Wide(1) / a.wide());
  for (int round = 0; round < 2; ++round) r = r + r * (one - a * r);
  return r;
}

}  // namespace algcurves
