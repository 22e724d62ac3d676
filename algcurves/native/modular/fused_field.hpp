// The contract of field.hpp with fused multiply-adds, for doubles or vectors of them. Included once for each path.

inline double fused(double a, double b, double c) { return __builtin_fma(a, b, c); }

template <class T>
struct Field {
  explicit Field(double prime) : p(prime - T{}), reciprocal(1 / prime - T{}), word(Word(prime)) {}

  T reduce(T a) const { return fused(-(fused(a, reciprocal, kRounder - T{}) - kRounder), p, a); }

  // The rounded product and its error are both integers, so each step below is exact.
  T mul(T a, T b) const {
    const T high = a * b;
    return reduce(high) + fused(a, b, -high);
  }
  T mul_add(T a, T b, T c) const {
    const T high = fused(a, b, c);
    return reduce(high) + (fused(a, b, -high) + c);
  }

  // a*b + c*d + e*f with one reduction. The sum is below 3 * 2^94, so added to the anchor it stays in one binade, where
  // differences are exact and each rounding error is at most 2^44 <= p / 7. The result is below (1/2 + 3/64 + 3/7) p.
  T dot(T a, T b, T c, T d, T e, T f) const {
    const T anchor = 0x1.8p97 - T{};
    const T first = fused(a, b, anchor), second = fused(c, d, first), third = fused(e, f, second);
    const T errors = fused(a, b, anchor - first) + fused(c, d, first - second) + fused(e, f, second - third);
    return reduce(third - anchor) + errors;
  }

  T p, reciprocal;
  Word word;
};
