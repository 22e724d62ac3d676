// The fixed list of primes: those that are 1 modulo 2^16, from 2^47 downwards.
#pragma once

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <vector>

#include "../poll.hpp"
#include "field.hpp"

namespace algcurves::modular {

constexpr int kLogOrder = 16;
// About 17 million primes of the list lie above this. `dot` relies on it.
constexpr double kLeastPrime = 0x1.cp46;

struct Prime {
  double p;
  double root;  // of unity, of order 2^kLogOrder
};

// How many primes of the list are sure to have a product of at least 2^bits. The first 2^17 are above 2^46.99.
inline std::size_t primes_for(std::int64_t bits) {
  return bits < 6000000 ? bits * 100 / 4699 + 1 : bits * 10 / 468 + 1;
}

// Miller and Rabin's test, which with these bases is a proof below 3.4e14 (Jaeschke, 1993).
inline bool is_prime(Word n) {
  for (Word small : {3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47})
    if (n % small == 0) return false;
  const PlainField field{double(n)};
  const int twos = __builtin_ctzll(n - 1);
  for (double base : {2, 3, 5, 7, 11, 13, 17}) {
    double x = field.power(base, (n - 1) >> twos);
    if (field.nonnegative(x) == 1) continue;
    for (int i = 1; i < twos && field.nonnegative(x) != n - 1; ++i) x = field.mul(x, x);
    if (field.nonnegative(x) != n - 1) return false;
  }
  return true;
}

inline Prime prime_below(Word n, Poll& poll) {
  do {
    if ((n -= Word(1) << kLogOrder) < kLeastPrime) throw std::length_error("too many primes are needed");
    poll.tick(500);
  } while (!is_prime(n));
  const PlainField field{double(n)};
  for (double base = 3;; ++base, poll.tick(500)) {
    const double root = field.power(base, n >> kLogOrder);
    if (field.nonnegative(field.power(root, 1 << (kLogOrder - 1))) == n - 1) return {double(n), root};
  }
}

// The first `count` primes. The cache needs no lock, which a fork could leave held: racing threads store equal values.
inline std::vector<Prime> first_primes(std::size_t count, Poll& poll) {
  constexpr std::size_t kCached = 8192;
  static std::atomic<double> cached_primes[kCached], cached_roots[kCached];
  std::vector<Prime> primes(count);
  for (std::size_t i = 0; i < count; ++i) {
    if (i < kCached && (primes[i].p = cached_primes[i]) != 0) {
      primes[i].root = cached_roots[i];
      continue;
    }
    primes[i] = prime_below(i ? Word(primes[i - 1].p) : (Word(1) << 47) + 1, poll);
    if (i < kCached) cached_roots[i] = primes[i].root, cached_primes[i] = primes[i].p;
  }
  return primes;
}

}  // namespace algcurves::modular
