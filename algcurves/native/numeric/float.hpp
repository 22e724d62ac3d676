// The floats of the filters that outgrow a double. A template parameter `Float` is `Short` or `Long`.
#pragma once

#include <type_traits>

#include "long.hpp"

namespace algcurves {

template <class Float>
constexpr bool is_short = std::is_same_v<Float, Short>;

// Roughly the nanoseconds of a multiplication and an addition, for `Poll`.
template <class Float>
std::size_t step_cost() {
  return 10 + Float::limbs() * Float::limbs();
}

// Proves a < b for any numbers of which a and b are a few roundings.
template <class Float>
OUTLINED bool clearly_less(const Float& a, const Float& b) {
  return (b - a).wide() > Wide(4) * Float::epsilon() * (a.size() + b.size());
}

}  // namespace algcurves
