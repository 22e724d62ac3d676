// The data that the kernels of all vector paths share with their callers.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace algcurves::modular {

// Aligned, uninitialized memory that one thread reuses from prime to prime.
class Buffer {
 public:
  template <class Element = double>
  Element* take(std::size_t count) {
    const std::size_t doubles = count * (sizeof(Element) / sizeof(double));
    if (doubles > capacity_ || !data_) data_.reset(new double[doubles + 7]), capacity_ = doubles;
    return reinterpret_cast<Element*>((reinterpret_cast<std::uintptr_t>(data_.get()) + 63) / 64 * 64);
  }

 private:
  std::unique_ptr<double[]> data_;
  std::size_t capacity_ = 0;
};

struct Workspace {
  Buffer radix_powers, coefficients, twiddles, nodes, master, powers, values, rows, single_rows, fractions;
};

// A monic polynomial modulo a prime, times a scale that its producer states.
struct Part {
  std::size_t multiplicity;
  std::vector<double> coefficients;
};

}  // namespace algcurves::modular
