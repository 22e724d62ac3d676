// A polynomial near a point of [0, 1], computed afresh with many limbs: its first Taylor coefficients, and their
// Bernstein form.
#pragma once

#include "bernstein.hpp"
#include "polynomial.hpp"
#include "shift.hpp"

namespace algcurves {

// A bound on the Taylor coefficients that are still to come, on an interval that ends at `reach`.
class Tail {
 public:
  // `sizes` bounds the coefficients. The last terms are dropped if they are far below the noise.
  OUTLINED Tail(std::vector<Wide> sizes, Wide width, Wide reach, Wide noise) : ratio_(up(width / reach)) {
    const Wide degree(double(sizes.size() - 1)), negligible = noise / degree;
    Wide power(1), dropped;
    for (Wide& size : sizes) size = size * power, power = power * reach;
    while (sizes.size() > 2 && dropped + sizes.back() < negligible) dropped = dropped + sizes.back(), sizes.pop_back();
    dropped_ = up(dropped * degree);  // the factor covers their slope too
    length_ = int(sizes.size());
    for (int i = 0; i < length_; ++i) {
      Block& block = blocks_[std::int64_t(i) * block_count / length_];
      block.size = block.size + sizes[i], block.last = i;
    }
  }

  int length() const { return length_; }
  int known() const { return known_; }

  // The terms of (c + w)^i from the kth on add up to at most C(i, k) * (w / (c + w))^k of it, and their slope to k
  // times that.
  OUTLINED void advance() {
    const Wide step = ratio_ / Wide(known_ + 1);
    for (Block& block : blocks_) block.size = block.size * step * Wide(std::max(block.last - known_, 0));
    ++known_;
  }

  OUTLINED Wide bound() const {
    Wide sum = dropped_;
    for (const Block& block : blocks_) sum = sum + block.size;
    return up(sum);
  }

  bool exceeds(Wide enough) const { return known_ < length_ && (known_ < 2 || bound() > enough + scaled(dropped_, 1)); }

 private:
  static constexpr int block_count = 8;
  struct Block {
    Wide size;
    int last = 0;
  };

  Wide ratio_, dropped_;
  Block blocks_[block_count];
  int length_, known_ = 0;
};

// The expansion of q(center + 2^-depth * t) in t, one coefficient at a time and up to a positive factor. The centre
// is zero or at least a quarter of 2^-depth.
//
// With u_i = q_i * center^i it is that of the sum of u_i (1 + s)^i, which takes only additions. A term passes through
// fewer than 5 (degree + 1) roundings, as `Polynomial::noise` assumes.
template <class Float>
class Taylor {
 public:
  OUTLINED Taylor(const Polynomial<Float>& q, const Float& center, std::int64_t depth, Poll& poll)
      : q_(q), center_(center), depth_(depth), poll_(poll), noise_(q.noise(reach())),
        tail_(q.sizes(), Wide(1, -depth), reach(), noise_) {
    poll.tick(q.degree() * (2 * step_cost<Float>() + 30));
    if (!center.sign) return;
    shift_ = Shift(tail_.length(), Wide(1, -depth) / center.size(), scaled(tail_.bound(), 1), scaled(noise_, -2));
    noise_ = Wide(1.5) * noise_;
    Float power(Wide(1));
    for (int i = 0; i < tail_.length(); ++i, power = power * center) shift_.set(i, q[i] * power);
  }

  int known() const { return tail_.known(); }
  Wide first() const { return terms_[0].size(); }  // the size of the value at the centre
  Wide noise() const { return noise_; }
  Wide tail() const { return tail_.bound(); }  // its slope on [0, 1] is at most `known` times as large

  // Computes one more coefficient, if there is one.
  OUTLINED void grow() {
    if (known() == tail_.length()) return;
    std::int64_t unit = 0;
    const Integer n = center_.sign ? shift_.next(unit, poll_) : Integer();
    terms_.push_back(center_.sign ? Float(n, unit) : q_[known()]);
    tail_.advance();
  }

  void grow_until(Wide enough) {
    while (tail_.exceeds(enough)) grow();
  }

  // The known coefficients. `factor` is set to a bound of the number that they, and not the errors, are multiplied by.
  OUTLINED std::vector<Float> coefficients(Wide& factor) const {
    std::vector<Float> c = terms_;
    Float power(Wide(1));
    for (int j = known() - 1; j >= 0; --j) {
      c[j] = scaled(c[j] * power, -depth_ * j);
      if (j && center_.sign) power = power * center_;
    }
    factor = up(power.size());
    return c;
  }

 private:
  Wide reach() const { return Wide(1 + 0x1p-48) * (center_.size() + Wide(1, -depth_)); }

  const Polynomial<Float>& q_;
  const Float center_;
  const std::int64_t depth_;
  Poll& poll_;
  Wide noise_;
  Tail tail_;
  Shift shift_;
  std::vector<Float> terms_;
};

// From monomial coefficients, without losing the small Bernstein coefficients to cancellation. b_i is the sum of
// C(i, j) * c_j / C(n, j), which forward differences give by additions alone; all are multiplied by n! so that
// nothing is divided. `slack` covers 5n roundings of each term.
template <class Float>
Bernstein convert_precisely(std::vector<Float> c, Wide slack, Poll& poll) {
  const int n = int(c.size()) - 1;
  Float rising(Wide(1)), falling(Wide(1));
  for (int j = 1; j <= n; ++j) rising = rising * Float(Wide(j)), c[j] = c[j] * rising;
  for (int j = n - 1; j >= 0; --j) falling = falling * Float(Wide(n - j)), c[j] = c[j] * falling;
  std::vector<Wide> coefficients(n + 1);
  for (int i = 0; i <= n; ++i) {
    poll.tick(n * (8 + 2 * Float::limbs()));
    coefficients[i] = c[0].wide();
    for (int j = 0; i + j < n; ++j) c[j] = c[j] + c[j + 1];
  }
  return Bernstein(coefficients, slack * falling.size());
}

// The Bernstein form on (low, low + 2^-depth) of as many Taylor coefficients as doubles can tell from q.
template <class Float>
Bernstein expand(const Polynomial<Float>& q, const Float& low, std::int64_t depth, Poll& poll) {
  Taylor<Float> taylor(q, low, depth, poll);
  taylor.grow();
  taylor.grow_until(larger(taylor.noise(), scaled(taylor.first(), -56)));
  Wide factor;
  std::vector<Float> c = taylor.coefficients(factor);
  std::vector<Wide> monomial(c.size());
  for (std::size_t j = 0; j < c.size(); ++j) monomial[j] = c[j].wide();
  const Wide noise = taylor.noise() * factor, slack = noise + taylor.tail() * factor;
  Bernstein result(monomial, int(c.size()) - 1, slack, poll);
  return result.is_certain() ? result : convert_precisely(std::move(c), slack + noise, poll);
}

}  // namespace algcurves
