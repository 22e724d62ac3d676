// What is decided about a resultant before any prime is chosen: which coefficients can occur, and at which points.
#pragma once

#include <numeric>

#include "bounds.hpp"
#include "primes.hpp"

namespace algcurves::modular {

// The cost of Chinese remaindering for one integer, in modular products.
inline double lifting_work(double primes) { return primes * (primes + 40); }

// Scattered multipliers for the roots of unity, which themselves are often special points of a curve. None is zero.
inline double coset_base(Word seed, std::size_t cosets, std::size_t index) {
  return double(std::int64_t((seed * cosets + index) * 0x9E3779B97F4A7C15u >> 18 | 1));
}

// A polynomial, with all that does not depend on the other of a pair.
struct Operand {
  explicit Operand(IntegerRows given) : rows(std::move(given)), norms(row_norms(rows)) {
    std::vector<const Integer*> numbers;
    for (std::size_t j = 0; j < rows.size(); ++j) {
      if (!rows[j].empty()) occupied.push_back(j);
      if (rows[j].empty() ? j + 1 == rows.size() : rows[j].back().limbs.empty())
        throw std::invalid_argument("a polynomial ends in a zero");
      width = std::max(width, rows[j].size());
      for (std::size_t i = 0; i < rows[j].size(); ++i) {
        if (rows[j][i].limbs.empty()) continue;
        terms.push_back({std::int64_t(i), std::int64_t(j)});
        numbers.push_back(&rows[j][i]);
      }
    }
    digits = Digits(numbers);
  }

  std::int64_t degree() const { return std::int64_t(rows.size()) - 1; }

  IntegerRows rows;
  RowNorms norms;
  std::vector<Term> terms;            // those that are not zero
  Digits digits;                      // their coefficients
  std::vector<std::size_t> occupied;  // the rows that are not zero
  std::size_t width = 0;              // of the longest row
};

// The lattice spanned by (stride, 0) and (shear, 1), which holds all differences of two terms of f or of g.
struct Lattice {
  Lattice(const Operand& f, const Operand& g) {
    __int128 s = 0, d = 0;  // with (stride, 0), the vector (s, d) spans the differences seen so far
    for (const Operand* h : {&f, &g})
      for (std::size_t k = 1; k < h->terms.size() && stride != 1; ++k) {
        __int128 u = h->terms[k].i - h->terms[k - 1].i, v = h->terms[k].j - h->terms[k - 1].j;
        while (v) {
          const __int128 q = d / v;
          s -= q * u, d -= q * v;
          std::swap(s, u), std::swap(d, v);
        }
        stride = std::gcd(stride, std::int64_t(stride ? u % stride : u));
        if (stride) s %= stride;
      }
    if (d == 1) shear = std::int64_t(s);
    else stride = std::gcd(stride, std::int64_t(s));
    if (stride == 1) shear = 0;
    if (stride == 0) stride = 1;
  }

  std::int64_t stride = 0, shear = 0;
};

// The resultant is x^offset * S(x^stride), where S has `count` coefficients and x^valuation * S(x) is the resultant of
// the polynomials with the exponents `terms`. Both degrees in y must be positive.
struct Plan {
  Plan(const Operand& first, const Operand& second, std::size_t lanes) : operands{&first, &second} {
    if (first.degree() < 1 || second.degree() < 1) throw std::invalid_argument("a degree in y is not positive");
    if (first.rows[0].empty() && second.rows[0].empty()) return;
    deflate();
    valuation = exponent_bound(terms[0], terms[1], -1);
    count = exponent_bound(terms[0], terms[1], 1) - valuation + 1;
    offset += stride * valuation;
    bits = bit_bound(first.norms, second.norms);
    primes = primes_for(bits + 2);
    choose_points(lanes);
  }

  std::int64_t degree() const { return count ? offset + stride * std::int64_t(count - 1) : 0; }
  std::size_t occupied() const { return operands[0]->occupied.size() + operands[1]->occupied.size(); }
  // In modular products.
  double work() const { return primes * (image_work + 1.0 * primes) + count * lifting_work(primes); }
  // In bytes: the residues, the limbs, Python's integers and their list, and the tables of one thread.
  double memory() const {
    const double points = double(order) * cosets;
    return count * (20.0 * primes + 96) + 8.0 * degree() + 24 * points + 64.0 * (double(order) * occupied() + width);
  }

  const Operand* operands[2];
  std::vector<Term> terms[2];
  std::int64_t offset = 0, stride = 1, valuation = 0, bits = 0;
  std::size_t count = 0, primes = 0;
  std::size_t width = 0;              // one more than the highest exponent of x in `terms`
  std::size_t order = 1, cosets = 0;  // the points are `cosets` multiples of the roots of unity of this order
  double image_work = 0;

 private:
  // f(x, y / x^shear) is a power of x times a polynomial in x^stride, and so is g.
  void deflate() {
    const Lattice lattice(*operands[0], *operands[1]);
    stride = lattice.stride;
    offset = lattice.shear * operands[0]->degree() * operands[1]->degree();
    for (int side = 0; side < 2; ++side) {
      std::int64_t least = std::numeric_limits<std::int64_t>::max();
      terms[side] = operands[side]->terms;
      for (Term& term : terms[side]) least = std::min(least, term.i -= lattice.shear * term.j);
      for (Term& term : terms[side]) {
        term.i -= least;
        if (stride > 1) term.i /= stride;
        width = std::max(width, std::size_t(term.i) + 1);
      }
      offset += least * operands[1 - side]->degree();
    }
  }

  // A large order makes each point cheap, and a small one wastes few points.
  void choose_points(std::size_t lanes) {
    const double m = std::max(operands[0]->degree(), operands[1]->degree());
    const double n = std::min(operands[0]->degree(), operands[1]->degree());
    const double elimination = 2 * (m - n) * (n + 1) + 1.35 * n * n + 8 * n + 12;
    for (int log = 0; log <= kLogOrder; ++log) {
      const std::size_t size = std::size_t(1) << log, needed = round_up((count + size - 1) >> log, lanes);
      const double per_point = elimination + occupied() * (0.7 * log + 1) + 1.2 * needed;
      const double latency = 12 * m * size / std::min<std::size_t>(size, 4);
      const double work =
          needed * (size * per_point + latency + terms[0].size() + terms[1].size() + width + 8 * needed);
      if (!log || work < image_work) image_work = work, order = size, cosets = needed;
      if (needed == lanes) break;
    }
    image_work += operands[0]->digits.values.size() + operands[1]->digits.values.size() + 3000;
  }
};

}  // namespace algcurves::modular
