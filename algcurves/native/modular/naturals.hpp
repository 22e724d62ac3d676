// The little arithmetic on long natural numbers that Chinese remaindering needs. Low limbs come first.
#pragma once

#include <algorithm>
#include <vector>

#include "../poll.hpp"
#include "field.hpp"

namespace algcurves::modular {

using Limbs = std::vector<Word>;

// sum[0, size) += a[0, count), modulo 2^(64 size), for count <= size.
inline void add_to(Word* sum, std::size_t size, const Word* a, std::size_t count) {
  Word carry = 0;
  std::size_t i = 0;
  for (; i < count; ++i) {
    Word t;
    const Word first = __builtin_add_overflow(sum[i], a[i], &t);
    carry = first | __builtin_add_overflow(t, carry, &sum[i]);
  }
  for (; carry && i < size; ++i) carry = !++sum[i];
}

// The same for subtraction.
inline void subtract_from(Word* sum, std::size_t size, const Word* a, std::size_t count) {
  Word borrow = 0;
  std::size_t i = 0;
  for (; i < count; ++i) {
    Word t;
    const Word first = __builtin_sub_overflow(sum[i], a[i], &t);
    borrow = first | __builtin_sub_overflow(t, borrow, &sum[i]);
  }
  for (; borrow && i < size; ++i) borrow = !sum[i]--;
}

// product[0, count) = a * factor; returns the limb above.
inline Word scale(Word* product, const Word* a, std::size_t count, Word factor) {
  Word carry = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const DoubleWord t = DoubleWord(a[i]) * factor + carry;
    product[i] = Word(t), carry = Word(t >> 64);
  }
  return carry;
}

inline std::size_t multiply_scratch(std::size_t n) { return 4 * n + 1024; }

// product[0, 2n) = a[0, n) * b[0, n), by Karatsuba's method.
inline void multiply(Word* product, const Word* a, const Word* b, std::size_t n, Word* scratch, Poll& poll) {
  if (n < 48) {
    DoubleWord sum = 0;
    for (std::size_t k = 0; k < 2 * n; ++k) {
      Word above = 0;
#pragma GCC unroll 4
      for (std::size_t i = k < n ? 0 : k - n + 1; i < std::min(k + 1, n); ++i) {
        const DoubleWord term = DoubleWord(a[i]) * b[k - i];
        above += (sum += term) < term;
      }
      product[k] = Word(sum), sum = sum >> 64 | DoubleWord(above) << 64;
    }
    poll.tick(n * n);
    return;
  }
  const std::size_t low = (n + 1) / 2, high = n - low, wide = low + 1;
  multiply(product, a, b, low, scratch, poll);
  multiply(product + 2 * low, a + low, b + low, high, scratch, poll);
  Word *a_sum = scratch, *b_sum = a_sum + wide, *middle = b_sum + wide;
  *std::copy_n(a, low, a_sum) = 0, add_to(a_sum, wide, a + low, high);
  *std::copy_n(b, low, b_sum) = 0, add_to(b_sum, wide, b + low, high);
  multiply(middle, a_sum, b_sum, wide, middle + 2 * wide, poll);
  subtract_from(middle, 2 * wide, product, 2 * low);
  subtract_from(middle, 2 * wide, product + 2 * low, 2 * high);
  add_to(product + low, 2 * n - low, middle, 2 * wide);
}

}  // namespace algcurves::modular
