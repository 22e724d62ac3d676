// Narrowing the interval of a simple real root.
#pragma once

#include <optional>

#include "polynomial.hpp"

namespace algcurves {

// A point that halves the interval, or its range of exponents if that is wide.
template <int N>
Float<N> split_point(const Interval<N>& box) {
  if (box.lo.sign * box.hi.sign > 0 && std::abs(box.lo.e - box.hi.e) > 2)
    return Float<N>(Wide(0.5 * box.lo.sign, (box.lo.e + box.hi.e) / 2));
  return box.middle();
}

// As narrow an interval as this precision allows, with proved opposite signs of p at its ends, so it holds a
// root. Newton's iteration from `x` proposes it; `box` and the sign at its low end (0 if unknown) only steer.
template <int N>
std::optional<Interval<N>> find_sign_change(const Polynomial<N>& p, Interval<N> box, Float<N> x, int low_sign,
                                            Poll& poll) {
  const Wide floor = box.lo.sign * box.hi.sign > 0 ? Wide() : scaled(box.width(), -64 * N);  // for a root at zero
  Wide previous = scaled(box.width(), 1);
  for (int round = 0; round < 100 + 16 * N; ++round) {
    poll.tick(2 * p.degree() * step_cost<N>);
    const auto [value, slope] = p.value_and_slope(x);
    const Wide error = p.noise(x.size()) + floor * slope.size();
    if (!(value.size() > error)) {
      if (!slope.sign) break;
      const Float<N> margin(Wide(4) * error / slope.size());
      const Interval<N> found(x - margin, x + margin);
      if (p.sign(found.lo) * p.sign(found.hi) < 0) return found;
      break;
    }
    if (low_sign) (value.sign == low_sign ? box.lo : box.hi) = x;
    if (slope.sign) {
      const Float<N> step = N == 2 ? Float<N>(value.wide() / slope.wide()) : value * reciprocal(slope);
      const Float<N> next = x - step;
      if (box.lo < next && next < box.hi && scaled(step.size(), 1) < previous) {
        x = next, previous = step.size();
        continue;
      }
    }
    if (!low_sign) break;
    x = split_point(box), previous = box.width();
  }
  return std::nullopt;
}

// A narrow interval of the only root of p in `box`: it holds a root, and lies in the box.
template <int N>
std::optional<Interval<N>> narrow(const Polynomial<N>& p, const Interval<N>& box, int low_sign, Poll& poll) {
  auto found = find_sign_change(p, box, box.middle(), low_sign, poll);
  if (found && clearly_less(box.lo, found->lo) && clearly_less(found->hi, box.hi)) return found;
  return std::nullopt;
}

}  // namespace algcurves
