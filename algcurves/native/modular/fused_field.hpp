// The contract of field.hpp with fused multiply-adds, for doubles or vectors of them. Included once for each path.

inline double fused(double a, double b, double c) { return __builtin_fma(a, b, c); }

template <class T>
struct Field {
  explicit Field(double prime) : p(prime - T{}), reciprocal(1 / prime - T{}), anchor(p * 0x3p48), word(Word(prime)) {}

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

  // a*b + c*d + e*f with one reduction. The anchor is a multiple of p that keeps all partial sums between 2^95 and
  // 2^97. So their differences are exact, each rounding error is at most 2^43 <= p / 14, and the quotient is off by at
  // most 1/2 + 1/8: the result is below 0.85 p.
  T dot(T a, T b, T c, T d, T e, T f) const {
    const T first = fused(a, b, anchor), second = fused(c, d, first), third = fused(e, f, second);
    return reduce(third) + (fused(a, b, anchor - first) + fused(c, d, first - second) + fused(e, f, second - third));
  }

  T p, reciprocal, anchor;
  Word word;
};

// As in field.hpp. `rounded` stays between 2^97 and 2^98, so it is a multiple of 2^45 and the errors sum to 2^52 at
// most.
template <class T>
struct Accumulator {
  Accumulator() : rounded(0x1p97 - T{}), errors() {}

  void add(T a, T b) {
    const T next = fused(a, b, rounded);
    errors += fused(a, b, rounded - next), rounded = next;
  }
  void drain(std::int64_t* high, std::int64_t* low) const {
    const T units = (rounded - 0x1p97) * 0x1p-45;
    for (std::size_t lane = 0; lane < sizeof(T) / sizeof(double); ++lane)
      high[lane] += std::int64_t(units[lane]), low[lane] += std::int64_t(errors[lane]);
  }

  T rounded, errors;
};
