// Floating-point numbers of N 64-bit limbs, for the filters that outgrow a double.
#pragma once

#include <algorithm>
#include <cstdint>

#include "../integer.hpp"
#include "wide.hpp"

namespace algcurves {

using u64 = std::uint64_t;
using u128 = unsigned __int128;

constexpr int max_limbs = 128;  // of isolation; fibers are worth fewer
constexpr int max_fiber_limbs = 32;

// sign * 0.limbs * 2^e with the top bit set, or zero. Operations truncate: a product errs by at most
// epsilon * |a*b|, a sum by epsilon * (|a| + |b|), a conversion by epsilon * |a|. A sum is exact if no bit
// of either term, or of the result, lies more than 64N - 1 places below the top of the larger term.
template <int N>
struct Float {
  u64 limb[N] = {};
  std::int64_t e = Wide::zero_exponent;
  int sign = 0;

  static Wide epsilon() { return Wide(N + 2, 2 - 64 * N); }

  Float() = default;

  explicit Float(Wide a) {
    if (a.is_zero()) return;
    limb[N - 1] = u64(std::int64_t(std::fabs(a.m) * 0x1p53)) << 11;
    e = a.e;
    sign = a.m < 0 ? -1 : 1;
  }

  // n * 2^exponent
  OUTLINED explicit Float(const Integer& n, std::int64_t exponent = 0) {
    const std::int64_t size = n.limbs.size();
    if (!size) return;
    const int shift = __builtin_clzll(n.limbs.back());
    for (std::int64_t i = 0; i < N && i < size; ++i) {
      const u64 high = n.limbs[size - 1 - i], low = size - 2 - i >= 0 ? n.limbs[size - 2 - i] : 0;
      limb[N - 1 - i] = shift ? high << shift | low >> (64 - shift) : high;
    }
    e = exponent + 64 * size - shift;
    sign = n.negative ? -1 : 1;
  }

  template <int M>
  explicit Float(const Float<M>& shorter) : e(shorter.e), sign(shorter.sign) {
    static_assert(M < N, "only widening is exact");
    std::copy(shorter.limb, shorter.limb + M, limb + N - M);
  }

  Wide wide() const {
    Wide result;
    if (sign) result.m = double(std::int64_t(limb[N - 1] >> 11) * sign) * 0x1p-53, result.e = e;
    return result;
  }

  Wide size() const { return abs(wide()); }

  // The nearest double, with ties to even; NaN outside the range where that is simple.
  double nearest() const {
    if (!sign || e < -1000 || e > 1000) return std::nan("");
    const u64 kept = limb[N - 1] >> 11, rest = limb[N - 1] & 0x7ff;
    const bool sticky = std::any_of(limb, limb + N - 1, [](u64 low) { return low; });
    const bool round_up = rest > 0x400 || (rest == 0x400 && (sticky || kept % 2));
    return double(std::int64_t(kept + round_up) * sign) * 0x1p-53 * power_of_two(e);
  }

  // The place of the last bit; above every other for zero.
  std::int64_t unit() const { return sign ? e - 64 * N : -Wide::zero_exponent; }

  // This number over 2^exponent, where exponent <= unit().
  OUTLINED Integer integer(std::int64_t exponent) const {
    Integer n;
    if (!sign) return n;
    const std::int64_t words = (unit() - exponent) / 64, bits = (unit() - exponent) % 64;
    n.negative = sign < 0;
    n.limbs.resize(words + N + 1);
    for (int i = 0; i < N; ++i) n.limbs[words + i] |= limb[i] << bits, n.limbs[words + i + 1] = limb[i] >> 1 >> (63 - bits);
    n.trim();
    return n;
  }
};

template <int N>
Float<N> operator-(Float<N> a) {
  return a.sign = -a.sign, a;
}

template <int N>
Float<N> scaled(Float<N> a, std::int64_t k) {
  return a.sign ? (a.e += k, a) : a;
}

// The first M limbs.
template <int M, int N>
Float<M> shortened(const Float<N>& a) {
  Float<M> r;
  std::copy(a.limb + N - M, a.limb + N, r.limb);
  return r.e = a.e, r.sign = a.sign, r;
}

// Cut towards zero to a multiple of 2^exponent.
template <int N>
Float<N> truncated(Float<N> a, std::int64_t exponent) {
  if (a.e <= exponent) return Float<N>();
  for (std::int64_t i = 0, cut = exponent - a.unit(); cut > 0; ++i, cut -= 64)
    a.limb[i] = cut < 64 ? a.limb[i] >> cut << cut : 0;
  return a;
}

template <int N>
bool smaller_in_size(const Float<N>& a, const Float<N>& b) {
  if (a.e != b.e) return a.e < b.e;
  for (int i = N - 1; i >= 0; --i)
    if (a.limb[i] != b.limb[i]) return a.limb[i] < b.limb[i];
  return false;
}

template <int N>
OUTLINED bool operator<(const Float<N>& a, const Float<N>& b) {
  if (a.sign != b.sign) return a.sign < b.sign;
  return a.sign > 0 ? smaller_in_size(a, b) : smaller_in_size(b, a);
}

template <int N>
OUTLINED Float<N> operator*(const Float<N>& a, const Float<N>& b) {
  Float<N> r;
  if (!a.sign || !b.sign) return r;
  // Only the upper N + 1 columns are summed; those below add up to less than N units of the last limb kept.
  u64 sum[N + 1] = {};
  for (int i = 0; i < N; ++i) {
    if (!b.limb[i]) continue;
    u64 carry = 0;
#pragma GCC unroll 4
    for (int j = 0; j <= i; ++j) {
      const u128 t = u128(a.limb[N - 1 - i + j]) * b.limb[i] + sum[j] + carry;
      sum[j] = u64(t);
      carry = u64(t >> 64);
    }
    sum[i + 1] = carry;
  }
  const bool full = sum[N] >> 63;
  for (int i = 0; i < N; ++i) r.limb[i] = full ? sum[i + 1] : sum[i + 1] << 1 | sum[i] >> 63;
  r.e = a.e + b.e - !full;
  r.sign = a.sign * b.sign;
  return r;
}

template <int N>
OUTLINED Float<N> operator+(const Float<N>& first, const Float<N>& second) {
  const bool swap = smaller_in_size(first, second);
  const Float<N>&a = swap ? second : first, &b = swap ? first : second;
  const std::int64_t gap = a.e - b.e;
  if (!b.sign || gap >= 64 * N) return a;
  const int words = int(gap / 64), bits = int(gap % 64);
  u64 aligned[N] = {};
  for (int i = 0; i + words < N; ++i)
    aligned[i] = b.limb[i + words] >> bits | (i + words + 1 < N ? b.limb[i + words + 1] << 1 << (63 - bits) : 0);

  Float<N> r;
  r.e = a.e, r.sign = a.sign;
  u64 carry = 0;
  if (a.sign == b.sign) {
    for (int i = 0; i < N; ++i) {
      const u128 t = u128(a.limb[i]) + aligned[i] + carry;
      r.limb[i] = u64(t), carry = u64(t >> 64);
    }
    if (carry) {
      for (int i = 0; i < N; ++i) r.limb[i] = r.limb[i] >> 1 | (i + 1 < N ? r.limb[i + 1] : 1) << 63;
      ++r.e;
    }
    return r;
  }
  for (int i = 0; i < N; ++i) {
    const u128 t = u128(a.limb[i]) - aligned[i] - carry;
    aligned[i] = u64(t), carry = u64(t >> 64) & 1;
  }
  int top = N - 1;
  while (top >= 0 && !aligned[top]) --top;
  if (top < 0) return Float<N>();
  const int shift = __builtin_clzll(aligned[top]);
  for (int i = 0; i <= top; ++i)
    r.limb[i + N - 1 - top] = aligned[i] << shift | (i ? aligned[i - 1] >> 1 >> (63 - shift) : 0);
  r.e -= 64 * (N - 1 - top) + shift;
  return r;
}

// Two limbs carry nearly all the work, and fit the compiler's 128-bit integers.
inline u128 mantissa(const Float<2>& a) { return u128(a.limb[1]) << 64 | a.limb[0]; }

inline Float<2> from_mantissa(u128 m, std::int64_t e, int sign) {
  Float<2> r;
  r.limb[0] = u64(m), r.limb[1] = u64(m >> 64), r.e = e, r.sign = sign;
  return r;
}

__attribute__((always_inline)) inline Float<2> operator*(const Float<2>& a, const Float<2>& b) {
  if (!a.sign || !b.sign) return Float<2>();
  const u128 m = u128(a.limb[1]) * b.limb[1] + (u128(a.limb[1]) * b.limb[0] >> 64) +
                 (u128(a.limb[0]) * b.limb[1] >> 64);
  const int shift = !(m >> 127);
  return from_mantissa(m << shift, a.e + b.e - shift, a.sign * b.sign);
}

// Signs and sizes are as good as random, so nothing here branches on them. One spare bit on top takes the carry.
__attribute__((always_inline)) inline Float<2> quick_sum(const Float<2>& a, const Float<2>& b) {
  const std::int64_t e = std::max(a.e, b.e);
  const u128 first = mantissa(a) >> 1 >> std::min<std::int64_t>(e - a.e, 127);
  const u128 second = mantissa(b) >> 1 >> std::min<std::int64_t>(e - b.e, 127);
  const __int128 opposite = (a.sign ^ b.sign) >> 31;
  u128 m = first + ((second ^ opposite) - opposite);
  const __int128 flip = opposite & (__int128(m) >> 127);
  m = (m ^ flip) - flip;
  if (!m) return Float<2>();
  const int shift = m >> 64 ? __builtin_clzll(u64(m >> 64)) : 64 + __builtin_clzll(u64(m));
  return from_mantissa(m << shift, e + 1 - shift, ((a.sign >> 31) ^ int(flip)) | 1);
}

OUTLINED inline Float<2> operator+(const Float<2>& a, const Float<2>& b) { return quick_sum(a, b); }

// a + b, inline where that pays.
template <int N>
Float<N> quick_sum(const Float<N>& a, const Float<N>& b) {
  return a + b;
}

template <int N>
Float<N> operator-(const Float<N>& a, const Float<N>& b) {
  return a + -b;
}

// About 1/a, by Newton's iteration. No proof depends on its accuracy.
template <int N>
OUTLINED Float<N> reciprocal(const Float<N>& a) {
  const Float<N> one(Wide(1));
  Float<N> r(Wide(1) / a.wide());
  for (int bits = 50; bits < 64 * N; bits *= 2) r = r + r * (one - a * r);
  return r;
}

// Proves a < b for any numbers of which a and b are a few roundings.
template <int N>
OUTLINED bool clearly_less(const Float<N>& a, const Float<N>& b) {
  return (b - a).wide() > Wide(4) * Float<N>::epsilon() * (a.size() + b.size());
}

}  // namespace algcurves
