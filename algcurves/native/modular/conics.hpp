// Resultants for degrees 1 and 2 in y from their closed forms, modulo 2^128. That is exact once the bound on the
// coefficients is below 2^127, whatever overflows on the way.
#pragma once

#include "plan.hpp"

namespace algcurves::modular {

struct WrappedPolynomial {
  static constexpr std::size_t kWidest = 9;  // of a row; a product of four rows fits

  WrappedPolynomial() = default;
  WrappedPolynomial(const IntegerPolynomial& row) : size(row.size()) {
    for (std::size_t i = 0; i < size; ++i) {
      const auto& limbs = row[i].limbs;
      const DoubleWord low = (limbs.size() > 1 ? DoubleWord(limbs[1]) << 64 : 0) | (limbs.empty() ? 0 : limbs[0]);
      terms[i] = row[i].negative ? -low : low;
    }
  }

  // a*d - b*c
  static WrappedPolynomial determinant(const WrappedPolynomial& a, const WrappedPolynomial& b,
                                       const WrappedPolynomial& c, const WrappedPolynomial& d) {
    WrappedPolynomial result;
    result.size = std::max({a.size + d.size, b.size + c.size, std::size_t(1)}) - 1;
    std::fill_n(result.terms, result.size, 0);
    for (std::size_t i = 0; i < a.size; ++i)
      for (std::size_t j = 0; j < d.size; ++j) result.terms[i + j] += a.terms[i] * d.terms[j];
    for (std::size_t i = 0; i < b.size; ++i)
      for (std::size_t j = 0; j < c.size; ++j) result.terms[i + j] -= b.terms[i] * c.terms[j];
    while (result.size && !result.terms[result.size - 1]) --result.size;
    return result;
  }

  IntegerPolynomial lifted() const {
    IntegerPolynomial result(size);
    for (std::size_t i = 0; i < size; ++i) {
      const DoubleWord magnitude = (result[i].negative = terms[i] >> 127) ? -terms[i] : terms[i];
      result[i].limbs = {Word(magnitude), Word(magnitude >> 64)};
      result[i].trim();
    }
    return result;
  }

  std::size_t size = 0;
  DoubleWord terms[4 * kWidest];
};

inline bool has_closed_form(const Operand& f, const Operand& g) {
  for (const Operand* h : {&f, &g})
    if (h->degree() < 1 || h->degree() > 2 || h->width > WrappedPolynomial::kWidest) return false;
  return bit_bound_at(f.norms, g.norms, 0) <= 127 || bit_bound(f.norms, g.norms) <= 127;
}

inline IntegerPolynomial closed_form(const Operand& f, const Operand& g) {
  if (f.degree() < g.degree()) return closed_form(g, f);  // the sign is (-1)^2
  constexpr auto determinant = WrappedPolynomial::determinant;
  const WrappedPolynomial a0(f.rows[0]), a1(f.rows[1]), b0(g.rows[0]), b1(g.rows[1]);
  const WrappedPolynomial low = determinant(a1, a0, b1, b0);
  if (f.degree() == 1) return low.lifted();
  const WrappedPolynomial a2(f.rows[2]), zero(IntegerPolynomial{});
  if (g.degree() == 1) return determinant(determinant(a2, zero, zero, b0), low, b1, b0).lifted();
  const WrappedPolynomial b2(g.rows[2]), outer = determinant(a2, a0, b2, b0);
  return determinant(outer, determinant(a2, a1, b2, b1), low, outer).lifted();
}

}  // namespace algcurves::modular
