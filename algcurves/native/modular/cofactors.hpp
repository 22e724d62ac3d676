// The inner loops of Chinese remaindering, with lanes across kMostLanes integers. Included once for each path.

// The inverse modulo primes[k] of the product of the others. The list is padded with ones to whole vectors.
inline double cofactor_inverse(const std::vector<double>& primes, std::size_t k) {
  const Field<Vector> field(primes[k]);
  const Field<double> scalars(primes[k]);
  const std::size_t own = k / kLanes * kLanes;
  Vector even = splat(1), odd = even;  // two chains hide half the latency
  for (std::size_t j = 0; j < primes.size(); j += kLanes)
    if (j != own) odd = field.mul(odd, load(&primes[j])), std::swap(even, odd);
  double lanes[kLanes], product = 1;
  store(lanes, field.mul(even, odd));
  for (std::size_t lane = 0; lane < kLanes; ++lane)
    product = scalars.mul(product, own + lane == k ? lanes[lane] : scalars.mul(lanes[lane], primes[own + lane]));
  return inverse(scalars, product);
}

// Multiplies row k of t by weights[k], leaving it in [0, primes[k]), and adds up the rows divided by their primes.
inline void weigh(double* t, const double* primes, const double* weights, std::size_t count, double* quotients) {
  std::fill_n(quotients, kMostLanes, 0.0);
  for (std::size_t k = 0; k < count; ++k) {
    const Field<Vector> field(primes[k]);
    for (std::size_t lane = 0; lane < kMostLanes; lane += kLanes, t += kLanes) {
      Vector value = field.mul(load(t), splat(weights[k]));
      value += value < 0 ? field.p : Vector{};
      store(t, value);
      store(quotients + lane, load(quotients + lane) + value * field.reciprocal);
    }
  }
}

// For each lane, the sum over k of t[k] times the k-th number of the table, in `size` limbs that must be enough.
inline void sum_cofactors(const double* t, const CofactorTable& table, Word* results, std::size_t size) {
  constexpr int kBits = CofactorTable::kBits;
  constexpr std::size_t kTogether = CofactorTable::kTogether;
  std::int64_t carries[kMostLanes] = {};
  Word words[kMostLanes] = {};
  std::size_t limb = 0, filled = 0;
  for (std::size_t first = 0; limb < size; first += kTogether) {
    std::int64_t high[kTogether][kMostLanes] = {}, low[kTogether][kMostLanes] = {};
    for (std::size_t begin = 0; first < table.digits && begin < table.count; begin += 256)
      for (std::size_t lane = 0; lane < kMostLanes; lane += kLanes) {
        Accumulator<Vector> sums[kTogether];
        const double* digits = &table.values[first * table.count];
        for (std::size_t k = begin; k < std::min(begin + 256, table.count); ++k)
          for (std::size_t d = 0; d < kTogether; ++d)
            sums[d].add(load(t + k * kMostLanes + lane), splat(digits[k * kTogether + d]));
        for (std::size_t d = 0; d < kTogether; ++d) sums[d].drain(high[d] + lane, low[d] + lane);
      }
    for (std::size_t d = 0; d < kTogether && limb < size; ++d) {
      Word digits[kMostLanes];
      for (std::size_t lane = 0; lane < kMostLanes; ++lane) {
        const std::int64_t sum = carries[lane] + low[d][lane];
        digits[lane] = Word(sum) & ((Word(1) << kBits) - 1);
        carries[lane] = (sum >> kBits) + high[d][lane] * (1 << (kAccumulatorShift - kBits));
        words[lane] |= digits[lane] << filled;
      }
      if ((filled += kBits) < 64) continue;
      filled -= 64;
      for (std::size_t lane = 0; lane < kMostLanes; ++lane)
        results[lane * size + limb] = words[lane], words[lane] = digits[lane] >> (kBits - filled);
      ++limb;
    }
  }
}
