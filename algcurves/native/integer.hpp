// The form in which integers of any size enter and leave the kernels.
#pragma once

#include <cstdint>
#include <vector>

namespace algcurves {

// Sign and magnitude. The least significant limb comes first and the last is not zero; zero has no limbs.
struct Integer {
  bool negative = false;
  std::vector<std::uint64_t> limbs;

  void trim() {
    while (!limbs.empty() && !limbs.back()) limbs.pop_back();
  }
};

using IntegerPolynomial = std::vector<Integer>;      // from the constant term up
using IntegerRows = std::vector<IntegerPolynomial>;  // rows[j][i] belongs to x^i y^j

}  // namespace algcurves
