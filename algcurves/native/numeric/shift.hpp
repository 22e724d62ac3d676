// The coefficients of p(1 + s), by additions of fixed-point numbers.
#pragma once

#include <vector>

#include "../poll.hpp"
#include "float.hpp"

namespace algcurves {

// Numbers in two's complement over one unit. Coefficient j will be multiplied by ratio^j, so as j grows, limbs
// can leave at the bottom as fast as they are needed at the top.
class Shift {
 public:
  Shift() = default;

  // `bound` is at least the sum of |p_i| (1 + ratio)^i, and the errors, weighted by ratio^j, stay below `error`.
  // A cut before coefficient j weighs at most length * (1 + ratio)^length * ratio^j units.
  OUTLINED Shift(int length, Wide ratio, Wide bound, Wide error) : length_(length), ratio_(ratio) {
    Wide growth(1), base = up(Wide(1) + ratio);
    for (int k = length; k; k /= 2, base = up(base * base))
      if (k % 2) growth = up(growth * base);
    allowed_ = down(error / (growth * Wide(length + 2.0) * Wide(length + 2.0)));
    unit_ = allowed_.e - 1;
    limbs_ = int(std::max<std::int64_t>(bound.e - unit_, 0) / 64) + 2;
    if ((bound.e - unit_) % 64 > 56) ++limbs_;
    data_.resize(std::size_t(length) * limbs_);
  }

  template <class Float>
  void set(int i, const Float& a) {
    if (a.sign) put(at(i), a.m.limb, a.m.size(), a.unit() - unit_, a.sign < 0);
  }

  // The next coefficient is this integer times 2^unit.
  OUTLINED Integer next(std::int64_t& unit, Poll& poll) {
    poll.tick(std::size_t(length_) * limbs_);
    if (known_) allowed_ = allowed_ / ratio_;
    if (const std::int64_t cut = (allowed_.e - 1 - unit_) / 64; cut > 0) drop(cut);
    const int limbs = limbs_;
    for (u64 *sum = at(length_ - 1), *first = at(known_); sum > first; sum -= limbs) add(sum - limbs, sum, limbs);
    return unit = unit_, from_complement(at(known_++), limbs_);
  }

 private:
  u64* at(int i) { return data_.data() + std::size_t(i) * limbs_; }

  static void add(u64* sum, const u64* other, int limbs) {
#if defined(__x86_64__)  // compilers do not keep a carry in its flag from one turn of a loop to the next
    std::int64_t l = -std::int64_t(limbs);
    u64 scratch;
    asm volatile(
        "clc\n"
        ".p2align 5\n"
        "1: movq (%[sum], %[l], 8), %[scratch]\n"
        "adcq (%[other], %[l], 8), %[scratch]\n"
        "movq %[scratch], (%[sum], %[l], 8)\n"
        "incq %[l]\n"
        "jnz 1b"
        : [l] "+&r"(l), [scratch] "=&r"(scratch)
        : [sum] "r"(sum + limbs), [other] "r"(other + limbs)
        : "cc", "memory");
#else
    u64 carry = 0;
    for (int l = 0; l < limbs; ++l) {
      const u64 plain = sum[l] + other[l];
      sum[l] = plain + carry;
      carry = u64(plain < other[l]) | u64(sum[l] < plain);
    }
#endif
  }

  OUTLINED void put(u64* target, const u64* limb, int count, std::int64_t places, bool negative) const {
    const std::int64_t words = places >> 6, bits = places & 63;
    for (std::int64_t l = std::max<std::int64_t>(words, 0); l < limbs_ && l <= words + count; ++l) {
      const std::int64_t k = l - words;
      target[l] = raised(k < count ? limb[count - 1 - k] : 0, k ? limb[count - k] : 0, int(bits));
    }
    if (negative) negate(target, limbs_);
  }

  void drop(std::int64_t cut) {
    const int kept = int(std::max<std::int64_t>(limbs_ - cut, 0));
    for (int i = known_; i < length_; ++i) {
      u64* n = at(i);
      const u64 fill = u64(std::int64_t(n[limbs_ - 1]) >> 63);
      std::fill(std::copy(n + (limbs_ - kept), n + limbs_, n), n + limbs_, fill);
    }
    unit_ += 64 * cut;
  }

  int length_ = 0, limbs_ = 0, known_ = 0;
  std::int64_t unit_ = 0;
  Wide ratio_, allowed_;
  std::vector<u64> data_;
};

}  // namespace algcurves
