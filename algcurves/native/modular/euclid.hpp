// Gcds and square-free factorization modulo one prime, with lanes across coefficients. Included once for each path.

// Reduced coefficients with zeros on both sides, so that loops need no special first or last step.
class Polynomial {
 public:
  explicit Polynomial(std::size_t length) : degree(std::ptrdiff_t(length) - 1), storage_(length + 3 * kMostLanes) {}

  double* data() { return storage_.data() + kMostLanes; }
  const double* data() const { return storage_.data() + kMostLanes; }
  double lead() const { return data()[degree]; }
  void trim() {
    while (degree >= 0 && lead() == 0) --degree;
  }

  std::ptrdiff_t degree;

 private:
  std::vector<double> storage_;
};

class Euclid {
 public:
  Euclid(double p, Poll& poll) : field_(p), scalars_(p), poll_(poll) {}

  Polynomial reduced(const Digits& digits, Workspace& room) {
    Polynomial a(digits.count);
    reduce_integers(digits, scalars_.p, a.data(), room, poll_);
    a.trim();
    return a;
  }

  Polynomial derivative(const Polynomial& a) const {
    Polynomial result(std::max<std::ptrdiff_t>(a.degree, 0));
    double first[kLanes];
    for (std::size_t lane = 0; lane < kLanes; ++lane) first[lane] = double(lane + 1);
    Vector exponents = load(first);
    for (std::ptrdiff_t i = 0; i < a.degree; i += kLanes, exponents += double(kLanes))
      store(result.data() + i, field_.mul(load(a.data() + i + 1), exponents));
    return result;
  }

  // Monic, unless it is a constant.
  Polynomial gcd(Polynomial a, Polynomial b) {
    if (a.degree < b.degree) std::swap(a, b);
    for (; b.degree > 0; std::swap(a, b)) {
      if (a.degree == b.degree + 1) usual_remainder(a, b);
      else remainder(a, b);
      a.trim();
    }
    if (b.degree == 0 || a.degree == 0) {
      Polynomial one(1);
      one.data()[0] = 1;
      return one;
    }
    scale(a, inverse(scalars_, a.lead()));
    return a;
  }

  // The quotient by a monic divisor. It depends only on the coefficients of a from the divisor's degree up.
  Polynomial quotient(Polynomial a, const Polynomial& b) {
    const std::ptrdiff_t n = b.degree;
    if (n == 0 || a.degree < 0) return a;
    Polynomial result(a.degree - n + 1);
    for (std::ptrdiff_t k = result.degree; k >= 0; --k) {
      const std::ptrdiff_t first = std::max<std::ptrdiff_t>(n - k, 0);
      result.data()[k] = a.data()[k + n];
      add_multiple(a, k, b, first, -result.data()[k]);
    }
    return result;
  }

  // Yun's algorithm, which needs the degree to be below p. Each factor is given the leading coefficient of a.
  std::vector<Part> square_free_parts(const Polynomial& a) {
    std::vector<Part> parts;
    Polynomial d = derivative(a);
    Polynomial factor = gcd(a, d), rest = quotient(a, factor);
    for (std::size_t multiplicity = 1; rest.degree > 0; ++multiplicity) {
      d = quotient(std::move(d), factor);  // of degree rest.degree - 1
      add_multiple(d, 0, derivative(rest), 0, -1);
      d.trim();
      factor = gcd(rest, d);
      rest = quotient(std::move(rest), factor);
      if (factor.degree > 0) parts.push_back(part(factor, a.lead(), multiplicity));
    }
    return parts;
  }

  // The gcd and the cofactor of a, both with the leading coefficient of a, and the cofactor of b with that of b.
  std::vector<Part> gcd_parts(const Polynomial& a, const Polynomial& b) {
    const Polynomial common = gcd(a, b);
    return {part(common, a.lead(), 1), part(quotient(a, common), 1, 1), part(quotient(b, common), 1, 1)};
  }

 private:
  Part part(Polynomial a, double factor, std::size_t multiplicity) const {
    scale(a, factor);
    return {multiplicity, std::vector<double>(a.data(), a.data() + a.degree + 1)};
  }

  void scale(Polynomial& a, double factor) const {
    const Field<Vector> field = field_;
    for (std::ptrdiff_t i = 0; i <= a.degree; i += kLanes)
      store(a.data() + i, field.mul(load(a.data() + i), splat(factor)));
  }

  // a += factor * x^shift * b, at least for the terms of b from `first` up. The vectors start at multiples of their
  // length in a, so that each load finds the previous call's store whole.
  void add_multiple(Polynomial& a, std::ptrdiff_t shift, const Polynomial& b, std::ptrdiff_t first, double factor) {
    const Field<Vector> field = field_;
    const std::ptrdiff_t last = shift + b.degree;
    double* target = a.data();
    const double* source = b.data();
    for (std::ptrdiff_t i = (shift + first) / kLanes * kLanes; i <= last; i += kLanes)
      store(target + i, field.mul_add(load(source + (i - shift)), splat(factor), load(target + i)));
    poll_.tick(b.degree - first + 20);
  }

  void remainder(Polynomial& a, Polynomial& b) {
    scale(b, inverse(scalars_, b.lead()));
    for (std::ptrdiff_t k = a.degree - b.degree; k >= 0; --k)
      if (const double top = a.data()[k + b.degree]; top != 0) add_multiple(a, k, b, 0, -top);
  }

  // A multiple of the remainder where the degrees differ by one, without an inversion.
  void usual_remainder(Polynomial& a, const Polynomial& b) {
    const Field<Vector> field = field_;
    const std::ptrdiff_t n = b.degree;
    double* u = a.data();
    const double* v = b.data();
    const Vector square = splat(scalars_.mul(v[n], v[n])), high = splat(-scalars_.mul(v[n], u[n + 1]));
    const Vector low = splat(scalars_.mul_add(u[n + 1], v[n - 1], -scalars_.mul(v[n], u[n])));
    // From the top, since the next step waits for the leading coefficients.
    for (std::ptrdiff_t i = (n + 1) / kLanes * kLanes; i >= 0; i -= kLanes)
      store(u + i, field.dot(square, load(u + i), high, load(v + i - 1), low, load(v + i)));
    poll_.tick(n + 20);
  }

  const Field<Vector> field_;
  const Field<double> scalars_;
  Poll& poll_;
};

// The degree of the gcd of a and b modulo p, or of a and its derivative if b is null. It is -1 if p divides the leading
// coefficient of a.
inline std::ptrdiff_t gcd_degree(const Digits& a, const Digits* b, double p, Workspace& room, Poll& poll) {
  Euclid euclid(p, poll);
  Polynomial first = euclid.reduced(a, room);
  if (first.degree + 1 != std::ptrdiff_t(a.count)) return -1;
  Polynomial second = b ? euclid.reduced(*b, room) : euclid.derivative(first);
  return euclid.gcd(std::move(first), std::move(second)).degree;
}

// `gcd_parts`, or `square_free_parts` if b is null. There are none if p divides a leading coefficient.
inline std::vector<Part> split_image(const Digits& a, const Digits* b, double p, Workspace& room, Poll& poll) {
  Euclid euclid(p, poll);
  const Polynomial first = euclid.reduced(a, room);
  if (first.degree + 1 != std::ptrdiff_t(a.count)) return {};
  if (!b) return euclid.square_free_parts(first);
  const Polynomial second = euclid.reduced(*b, room);
  if (second.degree + 1 != std::ptrdiff_t(b->count)) return {};
  return euclid.gcd_parts(first, second);
}
