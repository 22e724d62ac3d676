// Gcds and square-free factors over the integers, proposed from their images. The caller proves them.
#pragma once

#include "remaindering.hpp"

namespace algcurves::modular {

// An upper bound on the degree of the gcd of a and b, or of a and its derivative if b is null. The true gcd keeps its
// degree modulo a prime that does not divide the leading coefficient of a, and it divides the gcd there.
inline std::ptrdiff_t gcd_degree_bound(const Digits& a, const Digits* b, const Path& path, Poll& poll) {
  Workspace room;
  for (Prime prime = first_primes(1, poll)[0];; prime = prime_below(Word(prime.p), poll))
    if (const std::ptrdiff_t degree = path.gcd_degree(a, b, prime.p, room, poll); degree >= 0) return degree;
}

// Integer polynomials that are congruent to the parts of `split_image` modulo a number of at least 2^modulus_bits.
struct Splitting {
  std::vector<IntegerPolynomial> parts;
  std::vector<std::size_t> multiplicities;
  std::int64_t modulus_bits = 0;
};

// Tries enough primes for `bits`, and keeps those whose parts have the greatest total degree: at any other, factors
// that are coprime over the integers have met.
inline Splitting split(const Digits& a, const Digits* b, std::int64_t bits, const Path& path, std::size_t threads,
                       Poll& poll) {
  const std::vector<Prime> primes = first_primes(primes_for(bits), poll);
  std::vector<std::vector<Part>> images(primes.size());
  const double work = 2.0 * primes.size() * (a.count + 100.0) * (b ? b->count : a.count);
  parallel_for<Workspace>(
      primes.size(), threads_for(work, threads), poll,
      [&](std::size_t k, Workspace& room, Poll& own) { images[k] = path.split_image(a, b, primes[k].p, room, own); });

  auto shape_of = [](const std::vector<Part>& parts) {
    std::vector<std::size_t> shape{0};
    for (const Part& part : parts) {
      shape[0] += part.coefficients.size() - 1;
      shape.insert(shape.end(), {part.multiplicity, part.coefficients.size()});
    }
    return shape;
  };
  std::vector<std::size_t> best{0};
  for (const auto& image : images) best = std::max(best, shape_of(image));
  if (best.size() == 1) return {};

  std::vector<Prime> kept;
  std::vector<double> residues;
  residues.reserve(primes.size() * (best[0] + best.size() / 2));
  Magnitude reciprocal{0.5, 1};  // of the modulus
  for (std::size_t k = 0; k < primes.size(); ++k) {
    if (shape_of(images[k]) != best) continue;
    kept.push_back(primes[k]);
    reciprocal = reciprocal * Magnitude::above(1 / primes[k].p, 0);
    for (const Part& part : images[k])
      residues.insert(residues.end(), part.coefficients.begin(), part.coefficients.end());
    images[k].clear();
    poll.tick(best[0]);
  }
  IntegerPolynomial all =
      Remainderer(kept, path, threads, poll).lift(residues.data(), residues.size() / kept.size(), threads, poll);
  Splitting result;
  result.modulus_bits = -reciprocal.exponent;
  auto next = std::make_move_iterator(all.begin());
  for (std::size_t i = 1; i < best.size(); next += best[i + 1], i += 2) {
    result.multiplicities.push_back(best[i]);
    result.parts.emplace_back(next, next + best[i + 1]);
  }
  return result;
}

}  // namespace algcurves::modular
