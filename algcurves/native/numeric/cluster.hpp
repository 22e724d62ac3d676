// Closing in on a cluster of roots in one step.
#pragma once

#include <optional>

#include "expand.hpp"

namespace algcurves {

// Every root within 2^-depth of the centre, for the depth that was asked about, is within 2^-(depth + gain) of it.
template <class Float>
struct Zoom {
  Float center;
  std::int64_t gain;
  bool blurred;  // whether more limbs would gain more
};

// How many times the radius 1 can be halved with term k of these sizes still above all others together; 0 if it is
// not above them at 1. The ratio is convex, so the term outweighs them at every radius between.
OUTLINED inline std::int64_t halvings(const std::vector<Wide>& sizes, int k) {
  std::int64_t gain = -Wide::zero_exponent;
  Wide others;
  for (int j = 0; j < int(sizes.size()); ++j) {
    if (j != k) others = others + sizes[j];
    // Then term j is below 4^(j - k) of term k, and all the lower ones below a third of it.
    if (j < k && !sizes[j].is_zero()) gain = std::min(gain, (sizes[k].e - sizes[j].e - 1) / (k - j) - 2);
  }
  return k > 0 && scaled(up(others), 1) < sizes[k] && !sizes[0].is_zero() ? std::max<std::int64_t>(gain, 0) : 0;
}

// For the interval (0, 2^-depth), where the coefficients themselves show how small the next roots are.
inline std::int64_t halvings_at_zero(std::vector<Wide> sizes, std::int64_t depth) {
  int k = 0;
  for (int i = 0; i < int(sizes.size()); ++i)
    if ((sizes[i] = scaled(sizes[i], -depth * i)) > sizes[k]) k = i;
  return halvings(sizes, k);
}

// For k roots in (low, low + 2^-depth). Newton's method on derivative k - 1 proposes their centre.
template <class Float>
SELDOM Zoom<Float> zoom(const Polynomial<Float>& q, const Float& low, std::int64_t depth, int k, Poll& poll) {
  const Float high = low + Float(Wide(1, -depth));
  Float center = low + Float(Wide(0.5, -depth));
  Wide previous(2);
  for (;;) {
    Taylor<Float> taylor(q, center, depth, poll);
    for (int j = 0; j <= k; ++j) taylor.grow();
    if (taylor.known() <= k) return {};
    Wide factor;
    std::vector<Float> c = taylor.coefficients(factor);
    const Wide noise = taylor.noise() * factor;
    if (!(c[k].size() > scaled(noise, 3 * k))) return {center, 0, true};
    const Float step = c[k - 1] * reciprocal(c[k] * Float(Wide(k)));
    // The step is worth taking while the lower terms are no larger than the distance to the centre explains.
    bool off_center = step.sign;
    for (int j = 0; j + 1 < k && off_center; ++j)
      off_center = (c[j].size() + noise).e - c[k].e < (k - j) * (step.e + 2) + k;
    if (off_center) {
      const Float next = center - scaled(step, -depth);
      if (!(low < next && next < high && scaled(step.size(), 1) < previous)) return {};
      center = next, previous = step.size();
      continue;
    }
    taylor.grow_until(scaled(c[k].size() / factor, -4));
    c = taylor.coefficients(factor);
    std::vector<Wide> sizes(c.size() + 1);
    for (std::size_t j = 0; j < c.size(); ++j) sizes[j] = c[j].size();
    // The noise is charged to the constant term, and so are the terms that were dropped.
    const Wide floor = scaled(taylor.noise() * factor, 2);
    sizes[0] = sizes[0] + floor, sizes.back() = taylor.tail() * factor;
    const std::int64_t gain = halvings(sizes, k);
    return {center, gain, c[k].e - k * (gain + 3) < floor.e + 24};
  }
}

}  // namespace algcurves
