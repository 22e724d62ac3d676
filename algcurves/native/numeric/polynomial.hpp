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
  Polynomial(const Polynomial&) = default;
  Polynomial(Polynomial&&) = default;
  Polynomial& operator=(Polynomial&&) = default;
  OUTLINED ~Polynomial() {}

  OUTLINED explicit Polynomial(const std::vector<Ball<N>>& coefficients) {
    reserve(coefficients.size());
    for (const auto& c : coefficients) append(c.mid, c.radius);
  }

  OUTLINED explicit Polynomial(const IntegerPolynomial& exact) {
    reserve(exact.size());
    for (const auto& c : exact) {
      const Float<N> mid(c);
      append(mid, Float<N>::epsilon() * mid.size());
    }
  }

  int degree() const { return int(mids_.size()) - 1; }
  const Float<N>& operator[](int i) const { return mids_[i]; }
  Ball<N> coefficient(int i) const { return {mids_[i], errors_[i]}; }
  const std::vector<Wide>& errors() const { return errors_; }
  const std::vector<Wide>& sizes() const { return sizes_; }  // bounds on the coefficients, but for a rounding

  OUTLINED Polynomial derivative() const {
    Polynomial result;
    result.reserve(std::max(degree(), 0));
    for (int i = 1; i <= degree(); ++i) result.append(mids_[i] * Float<N>(Wide(i)), Wide(i) * errors_[i]);
    return result;
  }

  template <class Number>
  OUTLINED Number value(const Number& x) const {
    Number sum;
    for (int i = degree(); i >= 0; --i) sum = plus(sum * x, mids_[i]);
    return sum;
  }

  template <class Number>
  OUTLINED std::pair<Number, Number> value_and_slope(const Number& x) const {
    Number sum, slope;
    for (int i = degree(); i >= 0; --i) slope = plus(slope * x, sum), sum = plus(sum * x, mids_[i]);
    return {sum, slope};
  }

  // True proves opposite signs at two points of at most this noise.
  OUTLINED bool changes_sign(const Float<N>& a, const Float<N>& b, Wide error) const {
    Float<N> u, v;
    for (int i = degree(); i >= 0; --i) u = plus(u * a, mids_[i]), v = plus(v * b, mids_[i]);
    return Ball<N>{u, error}.sign() * Ball<N>{v, error}.sign() < 0;
  }

  // How far `value` at a point of this size can be from the true polynomial's value.
  Wide noise(Wide size) const { return up(horner(errors_, size)); }

  int sign(const Float<N>& x) const { return Ball<N>{value(x), noise(x.size())}.sign(); }

  // The values on a ball or a disc, by the mean value inequality.
  template <class Region>
  OUTLINED Region operator()(const Region& x) const {
    const Wide size = x.upper();
    const Wide slope = size.is_zero() ? Wide() : horner(slopes_, size) / size;
    return {value(x.mid), up(noise(size) + slope * x.radius)};
  }

 private:
  void reserve(std::size_t length) {
    mids_.reserve(length), errors_.reserve(length), sizes_.reserve(length), slopes_.reserve(length);
    rounding_ = Wide(5.0 * double(length + 1)) * Float<N>::epsilon();
  }

  // An error is the coefficient's radius and its share of the rounding in Horner's rule or a Taylor shift, where
  // a term passes through at most degree + 1 steps that each lose less than 4 * epsilon of it.
  OUTLINED void append(const Float<N>& mid, Wide radius) {
    const Wide error = up(radius + rounding_ * mid.size()), size = mid.size() + error;
    slopes_.push_back(Wide(double(mids_.size())) * size);
    mids_.push_back(mid), errors_.push_back(error), sizes_.push_back(size);
  }

  static Float<N> plus(const Float<N>& a, const Float<N>& c) { return quick_sum(a, c); }
  static Complex<N> plus(const Complex<N>& a, const Float<N>& c) { return {a.re + c, a.im}; }
  static Complex<N> plus(const Complex<N>& a, const Complex<N>& c) { return a + c; }

  std::vector<Float<N>> mids_;
  std::vector<Wide> errors_, sizes_, slopes_;
  Wide rounding_;
};

// An integer polynomial in x and y, with its two-limb form kept ready.
class Bivariate {
 public:
  explicit Bivariate(IntegerRows rows) : rows_(std::move(rows)) {
    for (const auto& row : rows_) short_rows_.emplace_back(row);
  }

  int degree() const { return int(rows_.size()) - 1; }
  const IntegerRows& rows() const { return rows_; }

  template <int N>
  decltype(auto) row(int j) const {
    if constexpr (N == 2)
      return (short_rows_[j]);
    else
      return Polynomial<N>(rows_[j]);
  }

  // The polynomial in y above x, without its terms past y^degree.
  template <int N>
  OUTLINED Polynomial<N> above(const Ball<N>& x, int degree, Poll& poll) const {
    std::vector<Ball<N>> coefficients(degree + 1);
    for (int j = 0; j <= degree; ++j) {
      poll.tick(rows_[j].size() * step_cost<N>);
      if (!rows_[j].empty()) coefficients[j] = row<N>(j)(x);
    }
    return Polynomial<N>(coefficients);
  }

 private:
  IntegerRows rows_;
  std::vector<Polynomial<2>> short_rows_;
};

}  // namespace algcurves
