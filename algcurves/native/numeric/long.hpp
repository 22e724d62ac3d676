// The arithmetic of many limbs. Four are by far the most common, and have a way of their own without loops.
#pragma once

#include "short.hpp"

namespace algcurves {

// The sum of the products in one column, in three limbs.
struct Column {
  u64 low = 0, middle = 0, high = 0;

  void add(u64 a, u64 b) {
    const u128 product = u128(a) * b;
#if defined(__x86_64__)  // compilers do not pass a carry on in its flag
    asm("addq %3, %0\n adcq %4, %1\n adcq $0, %2"
        : "+&r"(low), "+&r"(middle), "+r"(high)
        : "r"(u64(product)), "r"(u64(product >> 64))
        : "cc");
#else
    const u128 sum = (u128(middle) << 64 | low) + product;
    low = u64(sum), middle = u64(sum >> 64), high += sum < product;
#endif
  }

  // The products of up[i] and down[-i], for i below `count`.
  void add(const u64* up, const u64* down, int count) {
    for (; count % 4; --count) add(up[count - 1], down[1 - count]);
#if defined(__x86_64__)
    if (count)
      asm("1:\n"
          ".irp k, 0, 8, 16, 24\n"
          "movq \\k(%[up]), %%rax\n mulq 0-\\k(%[down])\n"
          "addq %%rax, %[low]\n adcq %%rdx, %[middle]\n adcq $0, %[high]\n"
          ".endr\n"
          "addq $32, %[up]\n subq $32, %[down]\n subl $4, %[count]\n jnz 1b"
          : [low] "+r"(low), [middle] "+r"(middle), [high] "+r"(high), [up] "+r"(up), [down] "+r"(down),
            [count] "+r"(count)
          :
          : "rax", "rdx", "cc", "memory");
#else
    for (int i = 0; i < count; ++i) add(up[i], down[-i]);
#endif
  }

  u64 next() {
    const u64 done = low;
    return low = middle, middle = high, high = 0, done;
  }
};

// With n working limbs, only the first n columns are summed. The others are less than n units of the last limb kept,
// and cutting off the operands and the result costs less than two more.
OUTLINED inline void multiply(Long& r, const Long& a, const Long& b, int n) {
  const int a_last = a.m.size() - 1, b_last = b.m.size() - 1, last = std::min(n - 1, a_last + b_last);
  u64* out = r.m.limb;
  Column column;
  for (int k = last; k >= 0; --k) {
    const int first = std::max(k - b_last, 0);
    column.add(a.m.limb + first, b.m.limb + (k - first), std::min(k, a_last) + 1 - first);
    out[k + 1] = column.next();
  }
  out[0] = column.low;
  if (!(out[0] >> 63)) {
    for (int i = 0; i <= last; ++i) out[i] = raised(out[i], out[i + 1], 1);
    out[last + 1] <<= 1, --r.e;
  }
  r.m.cut_to(std::min(n, last + 2));
}

INLINED void multiply_four(Long& r, const Long& a, const Long& b) {
  u64 out[5];
  Column column;
#pragma GCC unroll 4
  for (int k = 3; k >= 0; --k) {
#pragma GCC unroll 4
    for (int i = 0; i <= k; ++i) column.add(a.m.limb[i], b.m.limb[k - i]);
    out[k + 1] = column.next();
  }
  out[0] = column.low;
  const int shift = !(out[0] >> 63);
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) r.m.limb[i] = out[i] << shift | (out[i + 1] >> 63 & shift);
  r.m.length = 4, r.e -= shift;
}

OUTLINED inline Long operator*(const Long& a, const Long& b) {
  Long r;
  if (!a.sign || !b.sign) return r;
  r.e = a.e + b.e, r.sign = a.sign * b.sign;
  const int n = Long::limbs();
  n == 4 ? multiply_four(r, a, b) : multiply(r, a, b, n);
  return r;
}

// Adds limb by limb, from the last. A difference is the sum with the complement, whose last carry is dropped.
struct Adder {
  explicit Adder(bool subtract) : flip(-u64(subtract)), carry(subtract) {}

  u64 operator()(u64 a, u64 b) {
    const u64 plain = a + (b ^ flip), sum = plain + carry;
    return carry = u64(plain < a) | u64(sum < plain), sum;
  }

  bool overflowed() const { return carry & ~flip; }

  const u64 flip;
  u64 carry;
};

// Sets the limbs of r to the sum or difference of a and the smaller b, and moves its exponent from that of a.
OUTLINED inline void add(Long& r, const Long& a, const Long& b, bool subtract, int most) {
  const int words = int(a.e - b.e) / 64, bits = int(a.e - b.e) % 64;
  const int n = std::min(most, std::max(a.m.size(), b.m.size() + words + 1) + 1);
  const u64 *u = a.m.limb, *v = b.m.limb;
  u64* out = r.m.limb;
  Adder adder(subtract);
  int i = n - 1;
  for (; i >= std::min(a.m.size(), b.m.size() + words); --i)
    out[i] = adder(a.m.at(i), i < words ? 0 : funnel(i > words ? b.m.at(i - words - 1) : 0, b.m.at(i - words), bits));
  for (; i > words; --i) out[i] = adder(u[i], funnel(v[i - words - 1], v[i - words], bits));
  for (; i >= 0; --i) out[i] = adder(u[i], i == words ? v[0] >> bits : 0);

  int top = 0;
  if (adder.overflowed()) {
    for (i = n - 1; i >= 0; --i) out[i] = funnel(i ? out[i - 1] : 1, out[i], 1);
    ++r.e;
  } else if (!(out[0] >> 63)) {
    while (top < n && !out[top]) ++top;
    const int shift = top < n ? __builtin_clzll(out[top]) : 0;
    out[n] = 0;
    for (i = top; i < n; ++i) out[i - top] = raised(out[i], out[i + 1], shift);
    r.e -= 64 * top + shift;
    if (top == n) r.e = Wide::zero_exponent, r.sign = 0;
  }
  r.m.cut_to(n - top);
}

// The same without branches, with one spare bit on top for the carry. False if a whole limb is lost or b is far smaller.
INLINED bool add_four(Long& r, const Long& a, const Long& b, bool subtract) {
  const std::int64_t bits = a.e - b.e + 1;
  if (bits > 63) return false;
  const u64 *u = a.m.limb, *v = b.m.limb;
  u64 out[5] = {};
  Adder adder(subtract);
#pragma GCC unroll 4
  for (int i = 3; i >= 0; --i)
    out[i] = adder(funnel(i ? u[i - 1] : 0, u[i], 1), funnel(i ? v[i - 1] : 0, v[i], int(bits)));
  if (!out[0]) return false;
  const int shift = __builtin_clzll(out[0]);
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) r.m.limb[i] = raised(out[i], out[i + 1], shift);
  return r.m.length = 4, r.e += 1 - shift, true;
}

// first + direction * second
OUTLINED inline Long signed_sum(const Long& first, const Long& second, int direction) {
  const bool swap = smaller_in_size(first, second), subtract = first.sign * second.sign * direction < 0;
  const Long &a = swap ? second : first, &b = swap ? first : second;
  const int n = Long::limbs();
  Long r;
  r.e = a.e, r.sign = swap ? direction * a.sign : a.sign;
  if (!b.sign || a.e - b.e >= 64 * n)
    r.m = a.m;
  else if (n != 4 || !add_four(r, a, b, subtract))
    add(r, a, b, subtract, n);
  return r;
}

inline Long operator+(const Long& a, const Long& b) { return signed_sum(a, b, 1); }
inline Long operator-(const Long& a, const Long& b) { return signed_sum(a, b, -1); }
inline Long quick_sum(const Long& a, const Long& b) { return a + b; }
inline Long quick_product(const Long& a, const Long& b) { return a * b; }

OUTLINED inline Long reciprocal(const Long& a) {
  if (Long::limbs() <= 2) return Long::from(reciprocal(Short::from(a)));
  const Long r = [&] {
    const Precision half(Long::limbs() / 2 + 1);
    return reciprocal(a);
  }();
  return r + r * (Long(Wide(1)) - a * r);
}

}  // namespace algcurves
