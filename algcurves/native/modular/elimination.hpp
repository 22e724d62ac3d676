// Resultants of polynomials in y alone, one in each lane, without division. Included once for each path.

// Groups that go through the steps together, so that one's latency hides behind the others' work.
constexpr std::size_t kGroups = 4;

// Replaces a, of degree m, by the remainder of b[n]^(m-n+1) a on division by b, and returns that power.
template <class T>
inline T pseudo_remainder(const Field<T> field, T* a, std::size_t m, const T* b, std::size_t n, Poll& poll) {
  const T lead = b[n];
  T scale = splat<T>(1);
  for (std::size_t top = m; top >= n; --top) {
    T* window = a + (top - n);  // what lies below it is scaled only when it enters
    const T factor = -a[top];
    window[0] = field.mul(window[0], scale);
    for (std::size_t i = 0; i < n; ++i) window[i] = field.mul_add(window[i], lead, field.mul(factor, b[i]));
    scale = field.mul(scale, lead);
    poll.tick(4 * n);
  }
  return scale;
}

// The usual step, m = n + 1, in one pass with three products for each coefficient. Multiplies `scales` by b[n]^2.
template <class T>
inline void usual_step(const Field<T> field, T* a, const T* b, std::size_t n, std::size_t groups, std::size_t size,
                       T* scales) {
  T factors[kGroups][3];
  for (std::size_t k = 0; k < groups; ++k) {
    const T *u = a + k * size, *v = b + k * size;
    factors[k][0] = field.mul(v[n], v[n]);
    factors[k][1] = -field.mul(v[n], u[n + 1]);
    factors[k][2] = field.mul_add(u[n + 1], v[n - 1], -field.mul(v[n], u[n]));
  }
  for (std::size_t k = 0; k < groups; ++k, a += size, b += size) {
    const T square = factors[k][0], high = factors[k][1], low = factors[k][2];
    scales[k] = field.mul(scales[k], square);
    T below{};
#pragma GCC unroll 2
    for (std::size_t i = 0; i < n; ++i) {
      const T here = b[i];
      a[i] = field.dot(square, a[i], high, below, low, here);
      below = here;
    }
  }
}

template <class T>
inline bool vanishes(const T* coefficient, std::size_t groups, std::size_t size) {
  for (std::size_t k = 0; k < groups; ++k)
    if (!all_zero(coefficient[k * size])) return false;
  return true;
}

// Each group is m + 1 reduced coefficients and then n + 1, which are overwritten. Its Sylvester determinant for these
// formal degrees is numerator / denominator.
//
// A leading coefficient that is zero in all lanes lowers the degree, which costs nothing. One that is zero in only some
// makes their denominators zero, and the caller repeats each of those alone, where this cannot happen.
template <class T>
inline void eliminate(const Field<T> field, T* rows, std::size_t m, std::size_t n, std::size_t groups, T* numerators,
                      T* denominators, Poll& poll) {
  const std::size_t size = m + n + 2;
  T *a = rows, *b = rows + m + 1, scales[kGroups];
  bool negative = m < n && (m & n & 1);
  if (m < n) std::swap(a, b), std::swap(m, n);
  for (std::size_t k = 0; k < groups; ++k) numerators[k] = denominators[k] = scales[k] = splat<T>(1);
  // The scale of a step with a divisor of degree n belongs n - 1 times in the denominator: once for each lower degree.
  while (n > 0) {
    std::size_t drop = 0;
    while (drop < n && vanishes(b + (n - drop), groups, size)) ++drop;
    if (drop) {
      for (std::size_t k = 0; k < groups; ++k) {
        numerators[k] = field.mul(numerators[k], power(field, a[k * size + m], drop));
        denominators[k] = field.mul(denominators[k], power(field, scales[k], drop));
      }
      n -= drop;
      continue;
    }
    for (std::size_t k = 0; k < groups; ++k) denominators[k] = field.mul(denominators[k], scales[k]);
    if (m == n + 1) {
      usual_step(field, a, b, n, groups, size, scales);
    } else {
      for (std::size_t k = 0; k < groups; ++k)
        scales[k] = field.mul(scales[k], pseudo_remainder(field, a + k * size, m, b + k * size, n, poll));
    }
    negative ^= m & n & 1;
    std::swap(a, b), m = n--;
    poll.tick(4 * m * groups);
  }
  for (std::size_t k = 0; k < groups; ++k)
    numerators[k] = field.mul(negative ? -numerators[k] : numerators[k], power(field, b[k * size], m));
}
