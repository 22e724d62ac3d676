// Narrowing the interval of a simple real root.
#pragma once

#include <optional>

#include "polynomial.hpp"

namespace algcurves {

// A point that halves the interval, or its range of exponents if that is wide.
template <class Float>
Float split_point(const Interval<Float>& box) {
  if (box.lo.sign * box.hi.sign > 0 && std::abs(box.lo.e - box.hi.e) > 2)
    return Float(Wide(0.5 * box.lo.sign, (box.lo.e + box.hi.e) / 2));
  return box.middle();
}

// A better guess at the root near x in (lo, hi), by Newton's method in doubles on the terms c_i x^i.
OUTLINED inline Wide polish(std::vector<Wide> c, Wide x, Wide lo, Wide hi) {
  Wide power(1);
  std::int64_t top = Wide::zero_exponent;
  for (Wide& term : c) term = term * power, power = power * x, top = std::max(top, term.e);
  for (Wide& term : c) term.m = term.e < top - 200 ? 0x1p-300 : to_double(term, top);
  const double first = to_double(lo / x), second = to_double(hi / x), reach = std::min(0.5, 100.0 / double(c.size()));
  const double least = std::max(std::min(first, second), 1 - reach), most = std::min(std::max(first, second), 1 + reach);
  double s = 1, previous = 1;
  for (int round = 0; round < 12 && previous > 0x1p-26 * reach; ++round) {
    double value = 0, slope = 0, size = 0;
    for (std::size_t i = c.size(); i--;)
      slope = slope * s + value, value = value * s + c[i].m, size = size * s + std::fabs(c[i].m);
    if (!(std::fabs(value) > 0x1p-50 * size && std::fabs(value) < previous * std::fabs(slope))) break;
    const double next = s - value / slope;
    if (!(least < next && next < most)) break;
    previous = std::fabs(next - s), s = next;
  }
  return Wide(s) * x;
}

template <class Float>
Float polish(const Polynomial<Float>& p, const Interval<Float>& box, const Float& x) {
  if (!is_short<Float> || !x.sign || box.width().e < x.e - 30) return x;
  std::vector<Wide> c(p.degree() + 1);
  for (int i = 0; i <= p.degree(); ++i) c[i] = p[i].wide();
  const Float better(polish(std::move(c), x.wide(), box.lo.wide(), box.hi.wide()));
  return box.lo < better && better < box.hi ? better : x;
}

// As narrow an interval as this precision allows, with proved opposite signs of p at its ends, so it holds a
// root. Newton's iteration from `x` proposes it; `box` and the sign at its low end (0 if unknown) only steer.
template <class Float>
std::optional<Interval<Float>> find_sign_change(const Polynomial<Float>& p, Interval<Float> box, Float x, int low_sign,
                                            Poll& poll) {
  const Wide floor = box.lo.sign * box.hi.sign > 0 ? Wide() : scaled(box.width(), -Float::bits());  // for a root at zero
  Wide previous = scaled(box.width(), 1);
  if (previous.is_zero()) return std::nullopt;
  bool converging = false;
  for (int round = 0; round < 100 + 16 * Float::limbs(); ++round) {
    poll.tick(2 * p.degree() * step_cost<Float>());
    const auto [value, slope] = p.value_and_slope(x);
    const Wide error = p.noise(x.size()) + floor * slope.size();
    const bool lost = !(value.size() > error);
    if (low_sign && !lost) (value.sign == low_sign ? box.lo : box.hi) = x;
    if (slope.sign) {
      const Wide margin = Wide(4) * error / slope.size();
      const Float step = lost ? Float() : value * reciprocal(slope), next = x - step;
      const Wide size = step.size(), ratio = size / previous;
      // Where the steps shrink quadratically, the one that would follow is known to be too small to matter.
      if (lost || (converging && scaled(size * ratio * ratio, 4) < margin)) {
        const Interval<Float> found(next - Float(margin), next + Float(margin));
        if (p.changes_sign(found.lo, found.hi, p.noise(next.size() + margin))) return found;
      }
      if ((converging = !lost && box.lo < next && next < box.hi && scaled(size, 1) < previous)) {
        x = next, previous = size;
        continue;
      }
    }
    if (lost || !low_sign) break;
    x = split_point(box), previous = box.width();
    if (previous.is_zero()) break;
  }
  return std::nullopt;
}

// A narrow interval of the only root of p in `box`: it holds a root, and lies in the box.
template <class Float>
std::optional<Interval<Float>> narrow(const Polynomial<Float>& p, const Interval<Float>& box, int low_sign, Poll& poll) {
  auto found = find_sign_change(p, box, box.middle(), low_sign, poll);
  if (found && clearly_less(box.lo, found->lo) && clearly_less(found->hi, box.hi)) return found;
  return std::nullopt;
}

}  // namespace algcurves
