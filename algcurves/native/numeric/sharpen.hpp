// Narrowing the ball of a simple root to the working precision, with no more limbs in each step than it can use.
#pragma once

#include "enclosures.hpp"

namespace algcurves {

// The interval form of Newton's method: by the mean value theorem, a root in y is in m - f(m) / f'(y) too.
// `f.value` and `f.slope` enclose those on a ball. Bits count from 2^scale; about `lost` of them cancel in f.
template <class Function>
SELDOM bool sharpen(const Function& f, Ball<Long>& y, std::int64_t scale, int lost) {
  const int bits = Long::bits(), coarse = std::min((bits / 2 + lost + 16) / 64 + 1, Long::limbs());
  if (scale - y.radius.e < bits / 2 + 8 && coarse < Long::limbs()) {
    const Precision precision(coarse);
    if (!sharpen(f, y, scale, lost)) return false;
  }
  for (int round = 0; round < 4 && scale - y.radius.e < bits - lost - 12; ++round) {
    const Ball<Long> middle{y.mid, {}}, value = f.value(middle);
    Ball<Long> step;
    {
      const Precision precision(coarse);
      const Ball<Long> slope = f.slope(y);
      if (!clear(slope)) return false;
      step = value / slope;
    }
    y = middle - step;
  }
  return true;
}

}  // namespace algcurves
