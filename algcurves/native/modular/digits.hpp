// Integers cut into digits and laid out so that a vector kernel reduces several at once.
#pragma once

#include <algorithm>
#include <vector>

#include "../integer.hpp"
#include "field.hpp"

namespace algcurves::modular {

constexpr std::size_t kMostLanes = 8;

inline std::size_t round_up(std::size_t n, std::size_t step) { return (n + step - 1) / step * step; }

inline std::int64_t bit_length(const Integer& n) {
  return n.limbs.empty() ? 0 : 64 * n.limbs.size() - __builtin_clzll(n.limbs.back());
}

// The 64 bits of |n| from a position below its bit length.
inline Word bits_at(const Integer& n, std::size_t position) {
  const std::size_t i = position / 64;
  return Word((DoubleWord(i + 1 < n.limbs.size() ? n.limbs[i + 1] : 0) << 64 | n.limbs[i]) >> position % 64);
}

// Blocks of kMostLanes integers. A block has as many rows as its longest integer has digits.
struct Digits {
  static constexpr int kBits = 46;

  Digits() = default;
  explicit Digits(const std::vector<const Integer*>& numbers) : count(numbers.size()) {
    std::size_t rows = 0;
    for (std::size_t first = 0; first < count; first += kMostLanes) {
      std::int64_t bits = 0;
      for (std::size_t i = first; i < std::min(count, first + kMostLanes); ++i)
        bits = std::max(bits, bit_length(*numbers[i]));
      lengths.push_back((bits + kBits - 1) / kBits);
      longest = std::max(longest, lengths.back()), rows += lengths.back();
    }
    values.resize(rows * kMostLanes);
    double* block = values.data();
    for (std::size_t i = 0; i < count; ++i) {
      const Integer& n = *numbers[i];
      for (std::int64_t d = 0, bits = bit_length(n); d * kBits < bits; ++d) {
        const auto digit = std::int64_t(bits_at(n, d * kBits) & ((Word(1) << kBits) - 1));
        block[d * kMostLanes + i % kMostLanes] = double(n.negative ? -digit : digit);
      }
      if ((i + 1) % kMostLanes == 0) block += lengths[i / kMostLanes] * kMostLanes;
    }
  }

  static Digits of(const IntegerPolynomial& p) {
    std::vector<const Integer*> numbers;
    for (const Integer& c : p) numbers.push_back(&c);
    return Digits(numbers);
  }

  std::size_t padded_count() const { return round_up(count, kMostLanes); }

  std::size_t count = 0, longest = 0;
  std::vector<std::size_t> lengths;
  std::vector<double> values;
};

// The digits of M / p for each of the primes p with product M. Digit d for prime k is at
// values[(d / kTogether * count + k) * kTogether + d % kTogether].
struct CofactorTable {
  static constexpr int kBits = 42;
  static constexpr std::size_t kTogether = 4;

  CofactorTable() = default;
  // An exact division runs from the low end, with the divisor's inverse modulo a power of two.
  CofactorTable(const Integer& product, const double* primes, std::size_t rows)
      : count(rows), digits((bit_length(product) + kBits - 1) / kBits), values(count * round_up(digits, kTogether)) {
    constexpr Word kMask = (Word(1) << kBits) - 1;
    struct Division {
      Word divisor, inverse, borrow;
    };
    std::vector<Division> divisions(count);
    for (std::size_t k = 0; k < count; ++k) {
      const Word p = Word(primes[k]);
      Word inverse = p;
      for (int i = 0; i < 4; ++i) inverse *= 2 - p * inverse;
      divisions[k] = {p, inverse, 0};
    }
    for (std::size_t d = 0; d < digits; ++d) {
      const Word digit = bits_at(product, d * kBits) & kMask;
      double* target = &values[d / kTogether * count * kTogether + d % kTogether];
      for (auto& [divisor, inverse, borrow] : divisions) {
        const Word quotient = (digit - borrow) * inverse & kMask;
        borrow = Word((DoubleWord(quotient) * divisor + borrow) >> kBits);
        *target = double(std::int64_t(quotient)), target += kTogether;
      }
    }
  }

  std::size_t count = 0, digits = 0;
  std::vector<double> values;
};

}  // namespace algcurves::modular
