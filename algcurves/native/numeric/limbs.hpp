// The two kinds of mantissa: two limbs, and as many as the thread's working precision. The highest limb comes first.
#pragma once

#include <algorithm>
#include <cstdint>

#include "../integer.hpp"
#include "wide.hpp"

namespace algcurves {

using u64 = std::uint64_t;
using u128 = unsigned __int128;

constexpr int max_limbs = 128;

// The last 64 bits of (high, low) / 2^shift, and the first 64 of (high, low) * 2^shift.
inline u64 funnel(u64 high, u64 low, int shift) { return low >> shift | high << 1 << (63 - shift); }
inline u64 raised(u64 high, u64 low, int shift) { return high << shift | low >> 1 >> (63 - shift); }

// Of a number in two's complement, whose lowest limb comes first.
inline void negate(u64* limbs, int count) {
  u64 carry = 1;
  for (int l = 0; l < count; ++l) limbs[l] = ~limbs[l] + carry, carry &= !limbs[l];
}

inline Integer from_complement(const u64* limbs, int count) {
  Integer n{bool(limbs[count - 1] >> 63), {limbs, limbs + count}};
  if (n.negative) negate(n.limbs.data(), count);
  n.trim();
  return n;
}

// Sets how many limbs this thread's operations on `ManyLimbs` keep, for as long as it lives.
class Precision {
 public:
  explicit Precision(int limbs) : outer_(current_) { current_ = limbs; }
  Precision(const Precision&) = delete;
  ~Precision() { current_ = outer_; }

  static int limbs() { return current_; }

 private:
  static inline thread_local int current_ = 2;
  const int outer_;
};

struct TwoLimbs {
  static constexpr int working() { return 2; }
  static constexpr int size() { return 2; }
  void cut_to(int) {}
  u64 at(int i) const { return i < 2 ? limb[i] : 0; }

  u64 limb[2] = {};
};

// One type for all longer numbers, since a copy of the filters for each precision would double the time to compile.
// A number keeps only the limbs that it needs, so that copying it, or multiplying by a short one, is quick.
struct ManyLimbs {
  static constexpr int usual = 4;  // so many limbs are always there, as zeros if the number is shorter

  ManyLimbs() { std::memset(limb, 0, sizeof(u64) * usual); }
  ManyLimbs(const ManyLimbs& other) { *this = other; }

  ManyLimbs& operator=(const ManyLimbs& other) {
    std::memmove(limb, other.limb, sizeof(u64) * usual);
    if ((length = other.length) > usual) assign(other.limb, length);
    return *this;
  }

  static int working() { return Precision::limbs(); }
  int size() const { return length; }
  u64 at(int i) const { return i < length ? limb[i] : 0; }

  // Keeps the first limbs, less any zeros at their end.
  void cut_to(int count) {
    for (int i = 0; i < usual; ++i)
      if (i >= count) limb[i] = 0;
    while (count && !limb[count - 1]) --count;
    length = count;
  }

  // The limbs past `count` must be zeros already, as far as they are `usual`.
  OUTLINED void assign(const u64* source, int count) { std::memmove(limb, source, sizeof(u64) * (length = count)); }

  int length = 0;
  u64 limb[max_limbs + 1];  // a product needs one more before it is normalised
};

}  // namespace algcurves
