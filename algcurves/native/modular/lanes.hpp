// Small operations on `Vector` and `Field`, and the reduction of integers. Included once for each path.

constexpr std::size_t kLanes = sizeof(Vector) / sizeof(double);

template <class T = Vector>
inline T splat(double a) {
  return a - T{};
}

inline Vector load(const double* source) {
  Vector v;
  std::memcpy(&v, source, sizeof v);
  return v;
}

inline void store(double* target, Vector v) { std::memcpy(target, &v, sizeof v); }

inline double* lanes_of(Vector* vectors) { return reinterpret_cast<double*>(vectors); }

template <class T>
inline T power(const Field<T>& field, T base, Word exponent) {
  T result = splat<T>(1);
  for (; exponent; exponent >>= 1) {
    if (exponent & 1) result = field.mul(result, base);
    if (exponent > 1) base = field.mul(base, base);
  }
  return result;
}

template <class T>
inline T inverse(const Field<T>& field, T a) {
  return power(field, a, field.word - 2);
}

// powers[i] = base^i. Splitting the exponent in halves keeps the chains of dependent products short.
template <class T>
inline void fill_powers(const Field<T> field, T base, T* powers, std::size_t count) {
  if (count > 0) powers[0] = splat<T>(1);
  if (count > 1) powers[1] = field.reduce(base);
  for (std::size_t i = 2; i < count; ++i) powers[i] = field.mul(powers[i / 2], powers[i - i / 2]);
}

// Writes `digits.padded_count()` reduced residues.
inline void reduce_integers(const Digits& digits, double p, double* residues, Workspace& room, Poll& poll) {
  const Field<Vector> field(p);
  double* radix_powers = room.radix_powers.take(digits.longest);
  fill_powers(Field<double>(p), double(Word(1) << Digits::kBits), radix_powers, digits.longest);
  const double* block = digits.values.data();
  for (const std::size_t length : digits.lengths) {
    for (std::size_t lane = 0; lane < kMostLanes; lane += kLanes, residues += kLanes) {
      Vector sum = length ? load(block + lane) : Vector{};
      for (std::size_t d = 1; d < length; ++d) {
        sum += field.mul(load(block + d * kMostLanes + lane), splat(radix_powers[d]));
        if (d % 32 == 0) sum = field.reduce(sum);
      }
      store(residues, field.reduce(sum));
    }
    block += length * kMostLanes;
    poll.tick((length + 1) * kMostLanes);
  }
}
