// A polynomial in hardware doubles, with a bound on their errors. It finds the roots that are well apart from all others.
#pragma once

#include <optional>

#include "polynomial.hpp"

namespace algcurves {

class Rough {
 public:
  // False if doubles cannot hold the coefficients.
  bool assign(const Polynomial<Short>& p) {
    const int n = p.degree();
    terms_.resize(n + 1);
    rounding_ = (n + 3) * 0x1p-51, reach_ = power_of_two(600 / std::max(n, 2));
    for (int i = 0; i <= n; ++i) {
      if (p.sizes()[i].e > 300) return false;
      // The last term covers what is flushed to zero or underflows.
      terms_[i] = {to_double(p[i].wide()), to_double(p.sizes()[i]) + 0x1p-790, to_double(p.errors()[i]) + 0x1p-790};
    }
    return true;
  }

  // 0 if it is unknown.
  int sign(double y) const {
    if (!(std::fabs(y) < reach_)) return 0;
    double value = 0, error = 0;
    for (std::size_t i = terms_.size(); i--;)
      value = value * y + terms_[i].mid, error = error * std::fabs(y) + (rounding_ * terms_[i].size + terms_[i].error);
    return std::fabs(value) > 2 * error ? (value < 0 ? -1 : 1) : 0;
  }

  // A ball inside (lo, hi) around a root of p, which this was assigned; with the radius `enough` if two limbs give that.
  OUTLINED std::optional<Ball<Short>> root(const Polynomial<Short>& p, double y, double lo, double hi,
                                           Wide enough) const {
    for (int round = 0; round < 12 && lo < y && y < hi; ++round) {
      double value = 0, slope = 0;
      for (std::size_t i = terms_.size(); i--;) slope = slope * y + value, value = value * y + terms_[i].mid;
      const double step = value / slope;
      if (y -= step; std::fabs(step) < 0x1p-26 * std::fabs(y)) break;
    }
    if (!(lo < y && y < hi && std::fabs(y) < reach_)) return std::nullopt;

    // Bounds that hold a little beyond y: on the terms and their first two derivatives, and on their errors.
    const double far = std::fabs(y) * (1 + 0x1p-18);
    double value = 0, slope = 0, size = 0, steepness = 0, bend = 0, noise = 0, slope_noise = 0;
    for (std::size_t i = terms_.size(); i--;) {
      slope = slope * y + value, value = value * y + terms_[i].mid;
      bend = bend * far + 2 * steepness, steepness = steepness * far + size, size = size * far + terms_[i].size;
      slope_noise = slope_noise * far + noise, noise = noise * far + terms_[i].error;
    }
    // Within twice this radius the slope is off by a small share, so within it there is a root.
    const double steep = std::fabs(slope), radius = 2 * (std::fabs(value) + rounding_ * size + noise) / steep;
    const double share = (rounding_ * steepness + slope_noise + 2 * radius * bend) / steep;
    if (!(steep > 0x1p-300 && steep < 0x1p200 && share < 0x1p-16 && radius < 0x1p-20 * std::fabs(y))) return std::nullopt;
    if (!(lo < y - 2 * radius && y + 2 * radius < hi)) return std::nullopt;

    // Each step with that slope leaves such a share of itself, by the mean value theorem.
    Ball<Short> found{Short(Wide(y)), {}};
    const Wide floor = Wide(2 * noise / steep) + scaled(Short::epsilon() * Wide(far), 1);
    for (int round = 0; round < 4; ++round) {
      const Wide step = p.value(found.mid).wide() / Wide(slope), left = abs(step) * Wide(2 * share + 0x1p-50);
      found = {found.mid - Short(step), up(left + floor)};
      if (left < floor || found.radius < enough) break;
    }
    return found;
  }

 private:
  struct Term {
    double mid, size, error;
  };

  std::vector<Term> terms_;
  double rounding_ = 0, reach_ = 0;  // the share of a term that Horner's rule loses; the largest safe argument
};

}  // namespace algcurves
