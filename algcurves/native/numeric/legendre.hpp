// The roots of Legendre's polynomial P_n and their weights in Gauss's rule, from a few bits of each root.
//
// P_n is cheap to evaluate at a short x, and its differential equation then gives a short series about x.
#pragma once

#include <optional>

#include "../poll.hpp"
#include "bonnet.hpp"
#include "sharpen.hpp"

namespace algcurves {

// A power series on a ball about zero. Its terms fall fast, so the later ones need fewer limbs.
struct Series {
  std::vector<Ball<Long>> terms;
  Wide reach, tail;  // the radius of the ball, and a bound there of the terms that are left out

  // The ball w lies in that one.
  SELDOM Ball<Long> operator()(const Ball<Long>& w, std::int64_t scale) const {
    Ball<Long> sum;
    const int most = Long::limbs();
    for (int j = int(terms.size()) - 1; j >= 0; --j) {
      const Wide size = terms[j].upper();
      const std::int64_t limbs = most - std::max<std::int64_t>(scale - size.e - j * reach.e, 0) / 64;
      if (limbs <= 0 && !sum.mid.sign) {
        sum.radius = up(sum.radius * reach + size);
        continue;
      }
      const Precision precision(int(std::max<std::int64_t>(limbs, 2)));
      sum = sum * w + terms[j];
    }
    sum.radius = up(sum.radius + tail);
    return sum;
  }
};

struct Node {
  Ball<Long> root, weight;
};

class Legendre {
 public:
  SELDOM explicit Legendre(int n) : n_(n), inverse_factorials_(1, exactly<Long>(1)) {}

  // For the root that is within 2 of `seed`, in units of 2^-Bonnet::places.
  SELDOM std::optional<Node> node(double seed, Poll& poll) {
    const double x = std::floor(seed) * power_of_two(-Bonnet::places);
    if (!(0 < x && x < 1) || n_ > Bonnet::most_degree) return std::nullopt;
    const Wide error(3, -Bonnet::places);
    const Ball<Long> one = exactly<Long>(1), centre = exactly<Long>(x), gap = one - centre * centre;
    if (!clear(gap) || !(error * Wide(n_) < scaled(lower(gap), -6))) return std::nullopt;
    Ball<Long> w{{}, up(error / lower(gap))};
    expand(x, gap, scaled(w.radius, 1), poll);
    if (!clear(slope_.terms[0]) || !sharpen(*this, w, -gap.mid.e, 2 * Wide(n_).e + 12) || is_outside_)
      return std::nullopt;
    // The derivative by w is `gap` times that by x.
    const Ball<Long> root = centre + gap * w, steepness = slope(w), divisor = (one - root * root) * steepness * steepness;
    if (!clear(divisor) || is_outside_) return std::nullopt;
    return Node{root, exactly<Long>(2) * gap * gap / divisor};
  }

  Ball<Long> value(const Ball<Long>& w) const { return check(w), value_(w, scale_); }
  Ball<Long> slope(const Ball<Long>& w) const { return check(w), slope_(w, slope_.terms[0].mid.e); }

 private:
  void check(const Ball<Long>& w) const { is_outside_ |= up(w.upper()) > value_.reach; }

  // P_(n-1) and P_n. A step errs by less than 3 units, and no error grows by a factor of more than n, since that bounds
  // the associated polynomials on [-1, 1].
  SELDOM std::pair<Ball<Long>, Ball<Long>> evaluate(double x, Poll& poll) {
    Bonnet bonnet(x, Long::limbs());
    while (bonnet.degree() < n_) poll.tick(4 * Long::limbs()), bonnet.step();
    const Ball<Long> error{{}, Wide(3.0 * n_ * n_, -Long::bits())};
    return {bonnet.value(n_ - 1) * inverse_factorial(n_ - 1, poll) + error,
            bonnet.value(n_) * inverse_factorial(n_, poll) + error};
  }

  // P_n(x + gap * w) has the derivatives d_j by w, where d_(j+1) = 2 j x d_j - (n (n + 1) - j (j - 1)) gap d_(j-1).
  // Within the reach, each term of the series is thus below a sixteenth of the sum of the two before it.
  SELDOM void expand(double at, const Ball<Long>& gap, Wide reach, Poll& poll) {
    const Ball<Long> x = exactly<Long>(at);
    auto [before, low] = evaluate(at, poll);
    Ball<Long> high = exactly<Long>(n_) * (before - x * low);
    scale_ = high.upper().e - gap.mid.e, is_outside_ = false;
    value_.terms.clear(), slope_.terms.clear(), value_.terms.push_back(low);
    Wide power = reach, last = low.upper();
    const int most = Long::limbs();
    for (int j = 1;; ++j, power = power * reach) {
      poll.tick(3 * step_cost<Long>());
      const Ball<Long> factor = inverse_factorial(j, poll);
      const Wide size = high.upper() * factor.upper() * power, both = up(size + last);
      // Two limbs more than the value needs serve the slope, whose terms are larger.
      const Precision precision(int(std::clamp<std::int64_t>(most + 2 - (scale_ - both.e) / 64, 2, most)));
      value_.terms.push_back(high * factor), slope_.terms.push_back(value_.terms.back() * exactly<Long>(j));
      if (both < scaled(reach, scale_ + gap.mid.e - 64 * most - 12)) {
        value_.reach = slope_.reach = reach, value_.tail = scaled(both, 1), slope_.tail = both * Wide(2 * j + 12) / reach;
        return;
      }
      const double product = n_ * (n_ + 1.0) - j * (j - 1.0);
      const Ball<Long> next = high * (x * exactly<Long>(2 * j)) - low * (gap * exactly<Long>(product));
      low = high, high = next, last = size;
    }
  }

  SELDOM Ball<Long> inverse_factorial(int k, Poll& poll) {
    while (int(inverse_factorials_.size()) <= k) {
      poll.tick(4 * step_cost<Long>());
      inverse_factorials_.push_back(inverse_factorials_.back() / exactly<Long>(double(inverse_factorials_.size())));
    }
    return inverse_factorials_[k];
  }

  const int n_;
  std::vector<Ball<Long>> inverse_factorials_;
  Series value_, slope_;
  std::int64_t scale_ = 0;  // the exponent of the slope by x
  mutable bool is_outside_ = false;
};

}  // namespace algcurves
