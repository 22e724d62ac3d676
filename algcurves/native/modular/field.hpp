// Arithmetic modulo a prime just below 2^47, on signed residues held in doubles, without a fused multiply-add.
//
// Every path keeps one contract. A residue is *reduced* if it is an integer with |r| < p, so it is zero modulo p only
// if it is 0. All operations return reduced residues. `mul` and `mul_add` need |a*b + c| <= 10 p^2, and return at most
// 0.55 p if that is at most p^2 + p. `dot` needs reduced arguments, with a, c and e at most 0.55 p. `reduce` needs an
// integer of at most 2^53.
#pragma once

#include <cfloat>
#include <cstdint>

static_assert(FLT_EVAL_METHOD == 0 && DBL_MANT_DIG == 53, "doubles must round as IEEE 754 says");

namespace algcurves::modular {

using Word = std::uint64_t;
using DoubleWord = unsigned __int128;

// Adding and then subtracting this rounds a number below 2^51 to an integer.
constexpr double kRounder = 0x1.8p52;

// The quotient is estimated in doubles, to within 1/2 + 3 * 2^-53 * 10 p < 1. So the remainder is small, and its low
// 64 bits determine it.
struct PlainField {
  explicit PlainField(double prime) : p(prime), reciprocal(1 / prime), word(low(prime)) {}

  double reduce(double a) const { return remainder(a, low(a)); }
  double mul(double a, double b) const { return remainder(a * b, low(a) * low(b)); }
  double mul_add(double a, double b, double c) const { return remainder(a * b + c, low(a) * low(b) + low(c)); }
  double dot(double a, double b, double c, double d, double e, double f) const {
    return remainder(a * b + c * d + e * f, low(a) * low(b) + low(c) * low(d) + low(e) * low(f));
  }

  double power(double base, Word exponent) const {
    double result = 1;
    for (; exponent; exponent >>= 1, base = mul(base, base))
      if (exponent & 1) result = mul(result, base);
    return result;
  }
  double inverse(double a) const { return power(a, word - 2); }
  Word nonnegative(double reduced) const { return low(reduced) + (word & (0 - (low(reduced) >> 63))); }

  double p, reciprocal;
  Word word;

 private:
  static Word low(double a) { return Word(std::int64_t(a)); }
  double remainder(double estimate, Word low_bits) const {
    return double(std::int64_t(low_bits - low(estimate * reciprocal + kRounder - kRounder) * word));
  }
};

constexpr int kAccumulatorShift = 45;

// An exact sum of up to 256 products of natural numbers below 2^47 and 2^42.
struct PlainAccumulator {
  void add(double a, double b) { sum += DoubleWord(Word(std::int64_t(a))) * Word(std::int64_t(b)); }
  // Adds the sum to high * 2^kAccumulatorShift + low.
  void drain(std::int64_t* high, std::int64_t* low) const {
    *high += std::int64_t(sum >> kAccumulatorShift), *low += std::int64_t(sum & ((Word(1) << kAccumulatorShift) - 1));
  }

  DoubleWord sum = 0;
};

}  // namespace algcurves::modular
