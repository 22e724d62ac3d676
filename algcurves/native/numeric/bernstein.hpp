// Bernstein coefficients in doubles, each with a bound on its error.
#pragma once

#include <algorithm>
#include <vector>

#include "../poll.hpp"
#include "wide.hpp"

namespace algcurves {

// A positive multiple of a polynomial on [0, 1]: its i-th Bernstein coefficient is within error[i] of value[i].
class Bernstein {
 public:
  Bernstein() = default;

  // From the first monomial coefficients of a polynomial of this degree. Each may be off by (degree + 2) * 2^-51
  // of itself; beyond that their errors, and the coefficients left out, add up to at most `slack`.
  OUTLINED Bernstein(const std::vector<Wide>& monomial, int degree, Wide slack, Poll& poll)
      : length_(degree + 1), data_(2 * length_) {
    const std::int64_t top = top_exponent(monomial, slack);
    double *value = values(), *error = errors();
    // b_i = c_0 + i/n * (c_1 + (i-1)/(n-1) * (c_2 + ...)), and the same on absolute values.
    std::vector<Pair> sums(length_), counts(length_);
    for (int i = 0; i <= degree; ++i) counts[i] = Pair{double(i), double(i)};
    for (int j = int(monomial.size()) - 1; j >= 0; --j) {
      const double c = scaled_down(monomial[j], top), step = j < degree ? 1.0 / (degree - j) : 0;
      const Pair term{c, std::fabs(c)};
      poll.tick(length_);
      for (int i = j; i <= degree; ++i) sums[i] = term + counts[i - j] * step * sums[i];
    }
    const double constant = constant_error(slack, top);
    for (int i = 0; i <= degree; ++i) value[i] = sums[i][0], error[i] = sums[i][1] * (degree + 2) * 0x1p-49 + constant;
  }

  // From the Bernstein coefficients themselves, each off by at most 2^-51 of itself and `slack`.
  Bernstein(const std::vector<Wide>& coefficients, Wide slack) : length_(int(coefficients.size())), data_(2 * length_) {
    const std::int64_t top = top_exponent(coefficients, slack);
    const double constant = constant_error(slack, top);
    for (int i = 0; i < length_; ++i) {
      values()[i] = scaled_down(coefficients[i], top);
      errors()[i] = std::fabs(values()[i]) * 0x1p-50 + constant;
    }
  }

  int degree() const { return length_ - 1; }  // -1 if there are no coefficients

  // True proves that there is no root.
  bool keeps_sign() const {
    for (int i = 0; i < length_; ++i)
      if (sign(i) * sign(0) <= 0) return false;
    return true;
  }

  // True proves that the slope keeps its sign, even after adding one of up to 2 * degree times the slack.
  bool is_monotone() const {
    const double direction = values()[length_ - 1] > values()[0] ? 1 : -1;
    for (int i = 1; i < length_; ++i)
      if (!(direction * (values()[i] - values()[i - 1]) > 2 * (errors()[i] + errors()[i - 1]))) return false;
    return true;
  }

  bool is_certain() const {
    for (int i = 0; i < length_; ++i)
      if (!sign(i)) return false;
    return true;
  }

  int sign(int i) const { return std::fabs(values()[i]) > errors()[i] ? (values()[i] < 0 ? -1 : 1) : 0; }
  int low_sign() const { return sign(0); }
  int high_sign() const { return sign(length_ - 1); }

  struct Variations {
    int least, most;
  };

  // Bounds on the number of sign changes, given the true signs at both ends.
  Variations variations(int low, int high) const {
    Variations result{0, 0};
    int last = low, unknown = 0;
    for (int i = 1; i < length_; ++i) {
      const int s = i + 1 == length_ ? high : sign(i);
      if (!s) {
        ++unknown;
        continue;
      }
      const int change = s != last;
      result.least += change;
      result.most += unknown + (unknown + change) % 2;  // as many as fit, with the parity that the two signs fix
      last = s, unknown = 0;
    }
    return result;
  }

  // Where the control polygon first crosses zero: a guess at a lone root.
  double crossing() const {
    const double* value = values();
    for (int i = 0; i + 1 < length_; ++i)
      if ((value[i] < 0) != (value[i + 1] < 0))
        return std::clamp((i + value[i] / (value[i] - value[i + 1])) / (length_ - 1), 0x1p-10, 1 - 0x1p-10);
    return 0.5;
  }

  // De Casteljau's algorithm at 1/2. Averaging is linear and positive, so it carries the errors as it does the
  // values, once each has been charged for the roundings to come.
  OUTLINED void split(Bernstein& left, Bernstein& right, Poll& poll) const {
    left = right = *this;
    const double rounding = (length_ + 2) * 0x1p-52;
    std::vector<Pair> pairs(2 * length_);
    Pair *row = pairs.data(), *firsts = row + length_;
    for (int i = 0; i < length_; ++i)
      row[i] = Pair{values()[i], (errors()[i] + rounding * std::fabs(values()[i])) * (1 + 2 * rounding)};
    int level = 0;
    for (; level + 8 < length_; level += 8) poll.tick(4 * length_), average<8>(row, length_ - level, firsts + level);
    for (; level + 1 < length_; ++level) average<1>(row, length_ - level, firsts + level);
    firsts[level] = row[0];
    for (int i = 0; i < length_; ++i) {
      left.values()[i] = firsts[i][0], left.errors()[i] = firsts[i][1];
      right.values()[i] = row[i][0], right.errors()[i] = row[i][1];
    }
  }

 private:
  using Pair = double __attribute__((vector_size(16)));  // a value and its error

  // Never zero, since averaging with zeros leads to subnormal numbers, which are slow.
  static double scaled_down(Wide c, std::int64_t top) { return c.e < top - 800 ? 0x1p-810 : to_double(c, top); }

  static std::int64_t top_exponent(const std::vector<Wide>& numbers, Wide slack) {
    std::int64_t top = slack.e;
    for (Wide c : numbers) top = std::max(top, c.e);
    return top;
  }

  // The last term covers whatever is flushed to zero or underflows, now and in every later split.
  double constant_error(Wide slack, std::int64_t top) const { return 2 * to_double(slack, top) + length_ * 0x1p-780; }

  double* values() { return data_.data(); }
  double* errors() { return data_.data() + length_; }
  const double* values() const { return data_.data(); }
  const double* errors() const { return data_.data() + length_; }

  // K levels in one pass, with the last sum of each in a register. The first entry of each level goes to `firsts`,
  // and its last one stays in the row. Halving is exact, and so can wait.
  template <int K>
  static void average(Pair* row, int length, Pair* firsts) {
    Pair last[K] = {};
    auto feed = [&](Pair x) __attribute__((always_inline)) {
#pragma GCC unroll 8
      for (int k = 0; k < K; ++k) {
        const Pair sum = x + last[k];
        last[k] = x, x = sum;
      }
      return x * (1.0 / (1 << K));
    };
#pragma GCC unroll 8
    for (int k = 0; k < K; ++k) feed(row[k]), firsts[k] = last[k] * (1.0 / (1 << k));
    for (int i = K; i < length; ++i) row[i - K] = feed(row[i]);
#pragma GCC unroll 8
    for (int k = 0; k < K; ++k) row[length - 1 - k] = last[k] * (1.0 / (1 << k));
  }

  int length_ = 0;
  std::vector<double> data_;
};

}  // namespace algcurves
