// The Bernstein form of a polynomial on a part of [0, 1], computed afresh with many limbs.
#pragma once

#include "bernstein.hpp"
#include "polynomial.hpp"

namespace algcurves {

// From the first monomial coefficients of a polynomial of degree n, without losing the small Bernstein coefficients
// to cancellation. b_i is the sum of C(i, j) * c_j / C(n, j), which forward differences give by additions alone;
// all are multiplied by n! / (n - terms + 1)! so that nothing is divided. `rounding` covers 5n roundings of each term.
template <int N>
Bernstein convert_precisely(std::vector<Float<N>> c, int n, Wide slack, Wide rounding, Poll& poll) {
  const int terms = int(c.size());
  Float<N> rising(Wide(1)), falling(Wide(1));
  for (int j = 1; j < terms; ++j) rising = rising * Float<N>(Wide(j)), c[j] = c[j] * rising;
  for (int j = terms - 2; j >= 0; --j) falling = falling * Float<N>(Wide(n - j)), c[j] = c[j] * falling;
  std::vector<Wide> coefficients(n + 1);
  for (int i = 0; i <= n; ++i) {
    poll.tick(terms * 10 * N);
    coefficients[i] = c[0].wide();
    for (int j = 0; j + 1 < terms && i + j < n; ++j) c[j] = c[j] + c[j + 1];
  }
  return Bernstein(coefficients, (slack + rounding) * falling.size());
}

// The Bernstein form on (low, low + 2^-depth), by a Taylor shift that stops once the terms to come are far below the
// values at the ends. They add up to at most majorant(low + W) * (width / W)^terms for any W >= width.
template <int N>
Bernstein expand(const Polynomial<N>& q, const Float<N>& low, std::int64_t depth, Poll& poll) {
  const int n = q.degree();
  const Wide width(1, -depth), noise = q.noise(low.size() + width);
  const Wide first = q.value(low).size(), last = q.value(low + Float<N>(width)).size();
  const Wide enough = larger(noise, scaled(first < last ? first : last, -60));
  int terms = n + 1;
  Wide tail;
  for (std::int64_t gain = depth, tries = 0; gain > 0 && tries < 12; --gain, ++tries) {
    const Wide bound = q.majorant(low.size() + scaled(width, gain));
    const std::int64_t needed = std::max<std::int64_t>((bound.e - enough.e) / gain + 1, 1);
    if (needed < terms) terms = int(needed), tail = scaled(bound, -gain * needed);
  }
  std::vector<Float<N>> shifted(n + 1);
  for (int i = 0; i <= n; ++i) shifted[i] = q[i];
  std::vector<Wide> monomial(terms);
  for (int k = 0; k < terms; ++k) {
    poll.tick(n * step_cost<N>);
    for (int i = n - 1; i >= k && low.sign; --i) shifted[i] = shifted[i] + shifted[i + 1] * low;
    shifted[k] = scaled(shifted[k], -depth * k);
    monomial[k] = shifted[k].wide();
  }
  Bernstein result(monomial, n, noise + tail, poll);
  if (result.is_certain()) return result;
  shifted.resize(terms);
  return convert_precisely(std::move(shifted), n, noise + tail, noise, poll);
}

}  // namespace algcurves
