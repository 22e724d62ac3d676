// Legendre's polynomials at a short x, to many bits.
#pragma once

#include "enclosures.hpp"

namespace algcurves {

// Bonnet's recurrence for k! P_k(x), in two's complement. Each is divided by a power of 2 that is below 2 k!.
class Bonnet {
 public:
  static constexpr int places = 46, most_degree = 8000;  // of x, and of k; then each factor is a whole limb

  Bonnet(double x, int limbs) : x_(u64(x * power_of_two(places))), limbs_(limbs), values_(2 * (limbs + 1)) {
    at(0)[limbs] = 1, at(1)[limbs - 1] = x_ << (64 - places);
  }

  int degree() const { return k_; }

  OUTLINED void step() {
    const Wide scale(scale_ * (k_ + 1));
    const u64 a = (2 * k_ + 1) * x_ << (60 - places - scale.e), b = u64(k_) * k_ << (60 - scale.e - last_shift_);
    const u64* u = at(k_);
    u64 *v = at(++k_), below = 0;
    __int128 carry = 0;
    for (int i = 0, last = limbs_; i <= last; ++i, carry >>= 64) {
      carry += __int128(u128(a) * u[i]) - __int128(u128(b) * v[i]);
      if (i) v[i - 1] = below >> 60 | u64(carry) << 4;
      below = u64(carry);
    }
    v[limbs_] = u64(std::int64_t(below) >> 60);
    scale_ = scale.m, shift_ += last_shift_ = scale.e;
  }

  // For the degree or the one before.
  SELDOM Ball<Long> value(int k) {
    const Integer n = from_complement(at(k), limbs_ + 1);
    return enclosing<Long>(n, shift_ - (k < k_ ? last_shift_ : 0) - 64 * limbs_);
  }

 private:
  u64* at(int k) { return values_.data() + k % 2 * (limbs_ + 1); }

  const u64 x_;
  const int limbs_;
  std::vector<u64> values_;
  int k_ = 1;
  double scale_ = 1;  // about k! / 2^shift_
  std::int64_t shift_ = 0, last_shift_ = 0;
};

}  // namespace algcurves
