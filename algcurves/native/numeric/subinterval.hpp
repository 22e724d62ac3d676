// The records of real root isolation.
#pragma once

#include "ball.hpp"
#include "bernstein.hpp"

namespace algcurves {

// One of the four parts of the real line, as t runs over (0, 1): x = scale * t, or x = scale / t.
struct Quadrant {
  Wide scale;
  bool inverted;
};

struct IsolationTask {
  const IntegerPolynomial& p;  // its constant term is not zero
  int bits;                    // the relative accuracy wanted
  int limbs;                   // the most limbs to use
  Wide from, to;               // roots outside this range may be left out
  bool bounded;                // whether there is such a range
  Wide least, most;            // bounds on the sizes of the roots, from below and above
  Poll& poll;
  std::vector<Dyadic>& found;
  std::vector<Dyadic>* undecided;  // null to give up instead
};

// What is known of t in (low, low + 2^-depth), but for `low`, whose type depends on the precision.
struct Subinterval {
  std::int64_t depth;
  int low_sign, high_sign;
  Bernstein bernstein;  // of the polynomial, of its first Taylor terms, or empty
  bool fresh = true;    // just expanded, so expanding again would not help
  int variations = 0;   // the last count that was certain, here or in an interval around this one
  int streak = 0;       // for how many levels that count has stayed the same, as it does around a cluster

  // 0 or 1 proves that many roots. Descartes' rule needs the whole polynomial; with fewer terms, the graph is
  // shown to miss the axis or to be monotone.
  int count_roots(int degree) {
    if (bernstein.degree() < 0) return 2;
    const auto [least, most] = bernstein.variations(low_sign, high_sign);
    if (least == most) streak = most == variations ? streak + 1 : 0, variations = most;
    if (most > 1 || bernstein.degree() == degree) return most;
    return bernstein.keeps_sign() || bernstein.is_monotone() ? low_sign != high_sign : 2;
  }
};

}  // namespace algcurves
