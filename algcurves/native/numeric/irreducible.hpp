// A quick proof that a polynomial in x and y is irreducible, from the degrees of its factors modulo a small prime.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "../integer.hpp"
#include "../poll.hpp"

namespace algcurves::small {

constexpr std::uint64_t prime = 32687;  // neither -1 nor -3 is a square
using Residues = std::vector<std::uint64_t>;  // a polynomial, without leading zeros

inline std::uint64_t inverse(std::uint64_t a) {
  std::uint64_t result = 1;
  for (std::uint64_t k = prime - 2; k; k /= 2, a = a * a % prime)
    if (k % 2) result = result * a % prime;
  return result;
}

inline void normalise(Residues& a) {
  for (auto& c : a) c %= prime;
  while (!a.empty() && !a.back()) a.pop_back();
}

inline void make_monic(Residues& a) {
  const std::uint64_t factor = inverse(a.back());
  for (auto& c : a) c = c * factor % prime;
}

// Replaces a by its remainder modulo the monic b. Sums of products are far from overflowing, so they are reduced last.
OUTLINED inline void reduce(Residues& a, const Residues& b) {
  for (; a.size() >= b.size(); a.pop_back()) {
    const std::uint32_t factor = std::uint32_t(prime - a.back() % prime);
    std::uint64_t* target = a.data() + a.size() - b.size();
    for (std::size_t i = 0; i + 1 < b.size(); ++i) target[i] += std::uint64_t(factor) * std::uint32_t(b[i]);
  }
  normalise(a);
}

OUTLINED inline Residues product(const Residues& a, const Residues& b, const Residues& modulus) {
  Residues c(a.size() + b.size());
  for (std::size_t i = 0; i < a.size(); ++i)
    for (std::size_t j = 0; j < b.size(); ++j) c[i + j] += std::uint64_t(std::uint32_t(a[i])) * std::uint32_t(b[j]);
  return reduce(c, modulus), c;
}

OUTLINED inline Residues gcd(Residues a, Residues b) {
  for (; !b.empty(); a.swap(b)) make_monic(b), reduce(a, b);
  return a;
}

// Bit k is set if the monic h may have a divisor of degree k. The factors whose degree divides d are those of
// y^(p^d) - y, and taking the pth power is linear.
inline std::uint64_t divisor_degrees(const Residues& h) {
  const int n = int(h.size()) - 1;
  Residues slope(n), frobenius{1}, power{0, 1};
  for (int i = 0; i < n; ++i) slope[i] = h[i + 1] * (i + 1) % prime;
  if (gcd(h, slope).size() > 1) return ~std::uint64_t(0);
  for (std::uint64_t k = prime; k; k /= 2, power = product(power, power, h))
    if (k % 2) frobenius = product(frobenius, power, h);
  std::vector<Residues> images{{1}};
  for (int i = 1; i < n; ++i) images.push_back(product(images.back(), frobenius, h));
  std::vector<int> taken(n + 1);  // the total degree of the factors of each degree
  std::uint64_t sums = 1;
  int rest = n;
  power = {0, 1};
  for (int d = 1; 2 * d <= rest; ++d) {
    Residues next(n);
    for (std::size_t i = 0; i < power.size(); ++i)
      for (std::size_t j = 0; j < images[i].size(); ++j) next[j] += power[i] * images[i][j];
    power = next, next[1] += prime - 1;
    normalise(power), normalise(next);
    taken[d] = int(gcd(h, next).size()) - 1;
    for (int e = 1; e < d; ++e) taken[d] -= d % e ? 0 : taken[e];
    for (int k = 0; k < taken[d]; k += d) sums |= sums << d, rest -= d;
  }
  return sums | sums << rest;
}

// True proves that f is a constant times an irreducible polynomial. Where f keeps its leading term, a factor free of y
// would divide all rows, and any other would give a divisor of its degree above each x.
inline bool is_irreducible(const IntegerRows& f, Poll& poll) {
  const int n = int(f.size()) - 1;
  if (n < 1 || n > 63) return false;
  std::vector<Residues> rows(n + 1);
  for (int j = 0; j <= n; ++j) {
    for (const Integer& c : f[j]) {
      poll.tick(10 * c.limbs.size());
      std::uint64_t r = 0;
      for (std::size_t l = c.limbs.size(); l--;) r = (r * (~std::uint64_t(0) % prime + 1) + c.limbs[l] % prime) % prime;
      rows[j].push_back(c.negative ? prime - r : r);
    }
    normalise(rows[j]);
  }
  if (f[n].empty() || rows[n].size() < f[n].size()) return false;
  Residues shared = rows[n];
  for (int j = n; j-- && shared.size() > 1;) {
    if (shared.size() * rows[j].size() > 100000) return false;
    shared = gcd(rows[j], shared);
  }
  if (shared.size() > 1) return false;
  std::uint64_t possible = (std::uint64_t(1) << n) - 2;
  for (std::uint64_t attempt = 0, x = 1234; possible && attempt < 14; ++attempt, x = (x * x + 5) % prime) {
    poll.tick(4 * n * n * n);
    Residues h(n + 1);
    for (int j = 0; j <= n; ++j)
      for (std::size_t i = rows[j].size(); i--;) h[j] = (h[j] * x + rows[j][i]) % prime;
    if (h[n]) make_monic(h), possible &= divisor_degrees(h);
  }
  return !possible;
}

}  // namespace algcurves::small
