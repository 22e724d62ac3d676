// Polynomials whose real coefficients are known within a radius, evaluated with a bound on the error. The bound is
// for the precision at which the polynomial was made.
#pragma once

#include <utility>
#include <vector>

#include "../poll.hpp"
#include "ball.hpp"
#include "packed.hpp"

namespace algcurves {

template <class Float>
class Polynomial {
 public:
  Polynomial() = default;
  Polynomial(const Polynomial&) = default;
  Polynomial(Polynomial&&) = default;
  Polynomial& operator=(Polynomial&&) = default;
  OUTLINED ~Polynomial() {}

  // `append` must bring it to at most this length.
  OUTLINED explicit Polynomial(std::size_t length) : rounding_(Wide(5.0 * double(length + 1)) * Float::epsilon()) {
    mids_.reserve(length), errors_.reserve(length), sizes_.reserve(length), slopes_.reserve(length);
  }

  OUTLINED explicit Polynomial(const IntegerPolynomial& exact) : Polynomial(exact.size()) {
    for (const auto& c : exact) {
      const Float mid(c);
      append(mid, Float::epsilon() * mid.size());
    }
  }

  // An error is the coefficient's radius and its share of the rounding in Horner's rule or a Taylor shift, where
  // a term passes through at most degree + 1 steps that each lose less than 4 * epsilon of it.
  OUTLINED void append(const Float& mid, Wide radius) {
    const Wide error = up(radius + rounding_ * mid.size()), size = mid.size() + error;
    slopes_.push_back(Wide(double(mids_.size())) * size);
    mids_.push_back(mid), errors_.push_back(error), sizes_.push_back(size);
  }

  int degree() const { return int(mids_.size()) - 1; }
  decltype(auto) operator[](int i) const { return mids_[i]; }
  Ball<Float> coefficient(int i) const { return {mids_[i], errors_[i]}; }
  const std::vector<Wide>& errors() const { return errors_; }
  const std::vector<Wide>& sizes() const { return sizes_; }  // bounds on the coefficients, but for a rounding

  OUTLINED Polynomial derivative() const {
    Polynomial result(std::size_t(std::max(degree(), 0)));
    for (int i = 1; i <= degree(); ++i) result.append(mids_[i] * Float(Wide(i)), Wide(i) * errors_[i]);
    return result;
  }

  template <class Number>
  OUTLINED Number value(const Number& x) const {
    Number sum;
    for (int i = degree(); i >= 0; --i) sum = step(sum, x, mids_[i]);
    return sum;
  }

  template <class Number>
  OUTLINED std::pair<Number, Number> value_and_slope(const Number& x) const {
    Number sum, slope;
    for (int i = degree(); i >= 0; --i) slope = step(slope, x, sum), sum = step(sum, x, mids_[i]);
    return {sum, slope};
  }

  // True proves opposite signs at two points of at most this noise.
  OUTLINED bool changes_sign(const Float& a, const Float& b, Wide error) const {
    Float u, v;
    for (int i = degree(); i >= 0; --i) u = step(u, a, mids_[i]), v = step(v, b, mids_[i]);
    return Ball<Float>{u, error}.sign() * Ball<Float>{v, error}.sign() < 0;
  }

  // How far `value` at a point of this size can be from the true polynomial's value.
  Wide noise(Wide size) const { return up(horner(errors_, size)); }

  int sign(const Float& x) const { return Ball<Float>{value(x), noise(x.size())}.sign(); }

  // The values on a ball or a disc, by the mean value inequality.
  template <class Region>
  OUTLINED Region operator()(const Region& x) const {
    const Wide size = x.upper();
    const Wide slope = size.is_zero() ? Wide() : horner(slopes_, size) / size;
    return {value(x.mid), up(noise(size) + slope * x.radius)};
  }

  // The same at a working precision that is lower than the polynomial's own.
  OUTLINED Ball<Float> coarsely(const Ball<Float>& x) const {
    Ball<Float> found = (*this)(x);
    found.radius = up(found.radius + Wide(5.0 * (degree() + 2)) * Float::epsilon() * horner(sizes_, x.upper()));
    return found;
  }

 private:
  // a * x + c
  INLINED static Float step(const Float& a, const Float& x, const Float& c) {
    return quick_sum(quick_product(a, x), c);
  }
  static Complex<Float> step(const Complex<Float>& a, const Complex<Float>& x, const Float& c) {
    const Complex<Float> product = a * x;
    return {product.re + c, product.im};
  }
  static Complex<Float> step(const Complex<Float>& a, const Complex<Float>& x, const Complex<Float>& c) {
    return a * x + c;
  }

  Packed<Float> mids_;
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

  template <class Float>
  decltype(auto) row(int j) const {
    if constexpr (is_short<Float>)
      return (short_rows_[j]);
    else
      return Polynomial<Float>(rows_[j]);
  }

  // The polynomial in y above x, without its terms past y^degree.
  template <class Float>
  OUTLINED Polynomial<Float> above(const Ball<Float>& x, int degree, Poll& poll) const {
    Polynomial<Float> p(std::size_t(degree) + 1);
    for (int j = 0; j <= degree; ++j) {
      poll.tick(rows_[j].size() * step_cost<Float>());
      const Ball<Float> c = rows_[j].empty() ? Ball<Float>() : row<Float>(j)(x);
      p.append(c.mid, c.radius);
    }
    return p;
  }

 private:
  IntegerRows rows_;
  std::vector<Polynomial<Short>> short_rows_;
};

}  // namespace algcurves
