// Polynomials whose real coefficients are known within a radius, evaluated with a bound on the error.
#pragma once

#include <utility>
#include <vector>

#include "../poll.hpp"
#include "ball.hpp"

namespace algcurves {

// Roughly the nanoseconds of a multiplication and an addition, for `Poll`.
template <int N>
constexpr std::size_t step_cost = 10 + N * N;

template <int N>
class Polynomial {
 public:
  Polynomial() = default;

  explicit Polynomial(const std::vector<Ball<N>>& coefficients) {
    reserve(coefficients.size());
    for (const auto& c : coefficients) append(c.mid, c.radius);
  }

  explicit Polynomial(const IntegerPolynomial& exact) {
    reserve(exact.size());
    for (const auto& c : exact) {
      const Float<N> mid(c);
      append(mid, Float<N>::epsilon() * mid.size());
    }
  }

  int degree() const { return int(terms_.size()) - 1; }
  const Float<N>& operator[](int i) const { return terms_[i].mid; }
  Ball<N> coefficient(int i) const { return {terms_[i].mid, terms_[i].error}; }

  Polynomial derivative() const {
    Polynomial result;
    result.reserve(std::max(degree(), 0));
    for (int i = 1; i <= degree(); ++i) result.append(terms_[i].mid * Float<N>(Wide(i)), Wide(i) * terms_[i].error);
    return result;
  }

  template <class Number>
  Number value(const Number& x) const {
    Number sum;
    for (int i = degree(); i >= 0; --i) sum = plus(sum * x, terms_[i].mid);
    return sum;
  }

  template <class Number>
  std::pair<Number, Number> value_and_slope(const Number& x) const {
    Number sum, slope;
    for (int i = degree(); i >= 0; --i) slope = slope * x + sum, sum = plus(sum * x, terms_[i].mid);
    return {sum, slope};
  }

  // How far `value` at a point of this size can be from the true polynomial's value.
  Wide noise(Wide size) const {
    Wide sum;
    for (int i = degree(); i >= 0; --i) sum = sum * size + terms_[i].error;
    return up(sum);
  }

  // A bound of |p(z)| for |z| <= size.
  Wide majorant(Wide size) const {
    Wide sum;
    for (int i = degree(); i >= 0; --i) sum = sum * size + (terms_[i].mid.size() + terms_[i].error);
    return up(sum);
  }

  int sign(const Float<N>& x) const { return Ball<N>{value(x), noise(x.size())}.sign(); }

  // The values on a ball or a disc, by the mean value inequality.
  template <class Region>
  Region operator()(const Region& x) const {
    const Wide size = x.upper();
    Wide sum, slope;
    for (int i = degree(); i >= 0; --i)
      slope = slope * size + sum, sum = sum * size + (terms_[i].mid.size() + terms_[i].error);
    return {value(x.mid), up(noise(size) + slope * x.radius)};
  }

 private:
  // `error` is the coefficient's radius and its share of the rounding in Horner's rule or a Taylor shift, where
  // a term passes through at most degree + 1 steps that each lose less than 4 * epsilon of it.
  struct Term {
    Float<N> mid;
    Wide error;
  };

  void reserve(std::size_t length) {
    terms_.reserve(length);
    rounding_ = Wide(5.0 * double(length + 1)) * Float<N>::epsilon();
  }

  void append(const Float<N>& mid, Wide radius) { terms_.push_back({mid, up(radius + rounding_ * mid.size())}); }

  static Float<N> plus(const Float<N>& a, const Float<N>& c) { return a + c; }
  static Complex<N> plus(const Complex<N>& a, const Float<N>& c) { return {a.re + c, a.im}; }

  std::vector<Term> terms_;
  Wide rounding_;
};

// An integer polynomial in x and y, with its two-limb form kept ready.
class Bivariate {
 public:
  explicit Bivariate(IntegerRows rows) : rows_(std::move(rows)) {
    for (const auto& row : rows_) short_rows_.emplace_back(row);
  }

  int degree() const { return int(rows_.size()) - 1; }

  template <int N>
  decltype(auto) row(int j) const {
    if constexpr (N == 2)
      return short_rows_[j];
    else
      return Polynomial<N>(rows_[j]);
  }

  // The polynomial in y above x, without its terms past y^degree.
  template <int N>
  Polynomial<N> above(const Ball<N>& x, int degree, Poll& poll) const {
    std::vector<Ball<N>> coefficients(degree + 1);
    for (int j = 0; j <= degree; ++j) {
      poll.tick(rows_[j].size() * step_cost<N>);
      coefficients[j] = row<N>(j)(x);
    }
    return Polynomial<N>(coefficients);
  }

 private:
  IntegerRows rows_;
  std::vector<Polynomial<2>> short_rows_;
};

}  // namespace algcurves
