// A resultant modulo one prime: evaluate, eliminate, interpolate. Included once for each path.
//
// The points are c * w^k, for a root of unity w of order `order` and `cosets` values of c, one in each lane. On a
// coset, evaluation and interpolation are number-theoretic transforms. They give the result modulo x^order - c^order,
// and Lagrange's formula at the nodes c^order joins the cosets.

class Image {
 public:
  Image(const Plan& plan, Prime prime, Workspace& room, Poll& poll)
      : field_(prime.p),
        scalars_(prime.p),
        plan_(plan),
        room_(room),
        poll_(poll),
        order_(plan.order),
        vectors_(plan.cosets / kLanes),
        points_(order_ * vectors_) {
    const Digits &f = plan.operands[0]->digits, &g = plan.operands[1]->digits;
    coefficients_[0] = room.coefficients.take(f.padded_count() + g.padded_count());
    coefficients_[1] = coefficients_[0] + f.padded_count();
    reduce_integers(f, prime.p, coefficients_[0], room, poll);
    reduce_integers(g, prime.p, coefficients_[1], room, poll);
    twiddles_ = room.twiddles.take(2 * order_);
    if (order_ > 1) fill_twiddles(prime.root);
    bases_ = room.nodes.take<Vector>(3 * vectors_), nodes_ = bases_ + vectors_, quotients_ = nodes_ + vectors_;
    // After the points' denominators come the other numbers to invert: each coset's weight, and its c.
    numerators_ = room.fractions.take<Vector>(3 * points_ + 4 * vectors_);
    denominators_ = numerators_ + points_, weights_ = denominators_ + points_;
  }

  // Writes `plan.count` reduced coefficients.
  void compute(double* result) {
    for (Word seed = 1; !choose_cosets(seed); ++seed) poll_.tick(1000);
    for (std::size_t v = 0; v < vectors_; ++v) eliminate_coset(evaluate(bases_[v]), v);
    invert_all(denominators_, points_ + 2 * vectors_);
    for (std::size_t v = 0; v < vectors_; ++v) interpolate_coset(v);
    join_cosets(result);
  }

 private:
  static constexpr std::size_t kStrip = 4;

  // The powers of w, and then the first half of them in bit-reversed order.
  void fill_twiddles(double root) {
    fill_powers(scalars_, power(scalars_, root, (Word(1) << kLogOrder) / order_), twiddles_, order_);
    for (std::size_t k = 0, reversed = 0; k < order_ / 2; ++k) {
      twiddles_[order_ + k] = twiddles_[reversed];
      for (std::size_t bit = order_ / 4; bit && !((reversed ^= bit) & bit);) bit /= 2;
    }
  }

  // False in the rare case that two values of c give the same node.
  bool choose_cosets(Word seed) {
    const Field<Vector> field = field_;
    const std::size_t cosets = plan_.cosets;
    for (std::size_t b = 0; b < cosets; ++b) lanes_of(bases_)[b] = coset_base(seed, cosets, b);
    for (std::size_t v = 0; v < vectors_; ++v) nodes_[v] = power(field, bases_[v], order_);

    // The product of the z - node, from its leading coefficient down.
    master_ = room_.master.take(cosets + 1 + kLanes);
    std::fill_n(master_, cosets + 1 + kLanes, 0.0);
    master_[0] = 1;
    for (std::size_t b = 0; b < cosets; ++b) {
      const Vector node = splat(-lanes_of(nodes_)[b]);
      for (std::size_t v = b / kLanes + 1; v--;) {
        double* part = master_ + v * kLanes;
        store(part + 1, field.mul_add(node, load(part), load(part + 1)));
      }
      poll_.tick(b);
    }

    // Its derivative at each node, by Horner's rule twice.
    for (std::size_t v = 0; v < vectors_; ++v) weights_[v] = quotients_[v] = splat(1);
    for (std::size_t j = 1; j < cosets; ++j, poll_.tick(cosets))
      for (std::size_t v = 0; v < vectors_; ++v) {
        quotients_[v] = field.mul_add(quotients_[v], nodes_[v], splat(master_[j]));
        weights_[v] = field.mul_add(weights_[v], nodes_[v], quotients_[v]);
      }
    for (std::size_t v = 0; v < vectors_; ++v) {
      if (any_zero(weights_[v])) return false;
      weights_[v] = field.mul(field.mul(weights_[v], splat(double(order_))), power(field, bases_[v], plan_.valuation));
      weights_[vectors_ + v] = bases_[v];
    }
    return true;
  }

  // The occupied rows of f and g at each point of the cosets, in bit-reversed order. Row r at point k is at
  // (r / kStrip * order + k) * kStrip + r % kStrip, so that a strip of rows is transformed within the nearest cache.
  const Vector* evaluate(Vector base) {
    const Field<Vector> field = field_;
    const std::size_t rows = plan_.occupied(), mask = order_ - 1, strip_size = order_ * kStrip;
    Vector* powers = room_.powers.take<Vector>(plan_.width);
    Vector* values = room_.values.take<Vector>(order_ * round_up(rows, kStrip));
    fill_powers(field, base, powers, plan_.width);
    std::size_t r = 0;
    for (int side = 0; side < 2; ++side) {
      const double* coefficient = coefficients_[side];
      for (const Term *term = plan_.terms[side].data(), *end = term + plan_.terms[side].size(); term != end;) {
        Vector *strip = values + r / kStrip * strip_size, *row = strip + r % kStrip;
        if (row == strip) std::memset(strip, 0, strip_size * sizeof(Vector));
        for (const std::int64_t j = term->j; term != end && term->j == j; ++term) {
          Vector& sum = row[(term->i & mask) * kStrip];
          sum = field.mul_add(splat(*coefficient++), powers[term->i], sum);
        }
        if (++r % kStrip == 0 || r == rows) transform(strip);
      }
    }
    return values;
  }

  // Each of the at most 16 levels adds less than p to the values, which the contract of `mul` allows, as twiddles are
  // at most 0.55 p.
  void transform(Vector* values) {
    const Field<Vector> field = field_;
    for (std::size_t blocks = 1, half = order_ / 2 * kStrip; blocks < order_; blocks *= 2, half /= 2) {
      for (std::size_t i = 0; i < half; ++i)
        butterfly(values[i], values[half + i], blocks == 1 ? values[half + i] : field.reduce(values[half + i]));
      for (std::size_t block = 1; block < blocks; ++block) {
        const Vector twiddle = splat(twiddles_[order_ + block]);
        for (Vector *low = values + 2 * block * half, *end = low + half; low != end; low += kStrip)
          for (std::size_t i = 0; i < kStrip; ++i) butterfly(low[i], low[half + i], field.mul(low[half + i], twiddle));
      }
    }
    poll_.tick(16 * (order_ + plan_.width));
  }

  static void butterfly(Vector& low, Vector& high, Vector product) { high = low - product, low += product; }

  // Copies the values at one point, `step` apart, to all m + n + 2 rows.
  template <class T>
  void spread(const Field<T> field, const T* values, std::size_t step, T* rows) const {
    const std::size_t skipped = (order_ - 1) * kStrip;
    std::size_t r = 0;
    for (const Operand* operand : plan_.operands) {
      if (operand->occupied.size() < operand->rows.size()) std::memset(rows, 0, operand->rows.size() * sizeof(T));
      for (const std::size_t j : operand->occupied)
        rows[j] = field.reduce(values[(r + r / kStrip * skipped) * step]), ++r;
      rows += operand->rows.size();
    }
  }

  void eliminate_coset(const Vector* values, std::size_t v) {
    const std::size_t m = plan_.operands[0]->degree(), n = plan_.operands[1]->degree(), size = m + n + 2;
    const std::size_t groups = std::min(order_, size < 100 ? kGroups : 2);
    Vector* rows = room_.rows.take<Vector>(groups * size);
    Vector *numerators = numerators_ + v * order_, *denominators = denominators_ + v * order_;
    for (std::size_t first = 0; first < order_; first += groups) {
      for (std::size_t k = 0; k < groups; ++k) spread(field_, values + (first + k) * kStrip, 1, rows + k * size);
      eliminate(field_, rows, m, n, groups, numerators + first, denominators + first, poll_);
      poll_.tick(8 * size * groups);
    }
    for (std::size_t k = 0; k < order_; ++k) {
      if (!any_zero(denominators[k])) continue;
      double *numerator = lanes_of(numerators + k), *denominator = lanes_of(denominators + k);
      double* single = room_.single_rows.take(size);
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        if (denominator[lane] != 0) continue;
        spread(scalars_, reinterpret_cast<const double*>(values + k * kStrip) + lane, kLanes, single);
        eliminate(scalars_, single, m, n, 1, numerator + lane, denominator + lane, poll_);
      }
    }
  }

  // Montgomery's trick: one inversion, and three products for each value. The room after the values is scratch.
  void invert_all(Vector* values, std::size_t count) const {
    const Field<Vector> field = field_;
    Vector *before = values + count, running = splat(1);
    for (std::size_t i = 0; i < count; ++i) before[i] = running, running = field.mul(running, values[i]);
    running = inverse(field, running);
    while (count--) {
      const Vector value = values[count];
      values[count] = field.mul(running, before[count]), running = field.mul(running, value);
    }
  }

  // Leaves in `denominators_` the weighted coefficients of S modulo x^order - node.
  void interpolate_coset(std::size_t v) {
    const Field<Vector> field = field_;
    Vector *values = numerators_ + v * order_, *target = denominators_ + v * order_;
    for (std::size_t k = 0; k < order_; ++k) values[k] = field.mul(values[k], target[k]);
    for (std::size_t half = 1; half < order_; half *= 2, poll_.tick(2 * order_))
      for (std::size_t i = 0; i < half; ++i) {
        const Vector twiddle = splat(twiddles_[(order_ - i * (order_ / 2 / half)) & (order_ - 1)]);
        for (std::size_t k = i; k < order_; k += 2 * half)
          butterfly(values[k], values[k + half], field.mul(values[k + half], twiddle));
      }
    Vector weight = weights_[v];
    for (std::size_t r = 0; r < order_; ++r, weight = field.mul(weight, weights_[vectors_ + v]))
      target[r] = field.mul(values[(r + plan_.valuation) & (order_ - 1)], weight);
  }

  // Lagrange's formula. `quotients_` runs through the coefficients of master / (z - node), from the top.
  void join_cosets(double* result) {
    const Field<Vector> field = field_;
    const Field<double> scalars = scalars_;
    const std::size_t order = order_, vectors = vectors_;
    Vector* quotients = quotients_;
    for (std::size_t v = 0; v < vectors; ++v) quotients[v] = Vector{};
    for (std::size_t j = plan_.cosets; j--; poll_.tick(4 * points_)) {
      const Vector coefficient = splat(master_[plan_.cosets - 1 - j]);
      for (std::size_t v = 0; v < vectors; ++v) quotients[v] = field.mul_add(quotients[v], nodes_[v], coefficient);
      for (std::size_t r = 0; r < order && j * order + r < plan_.count; ++r) {
        const Vector* column = denominators_ + r;
        Vector sum{};
        for (std::size_t v = 0; v < vectors; ++v) {
          sum += field.mul(column[v * order], quotients[v]);
          if (v % 32 == 31) sum = field.reduce(sum);
        }
        result[j * order + r] = scalars.reduce(lane_sum(field.reduce(sum)));
      }
    }
  }

  const Field<Vector> field_;
  const Field<double> scalars_;
  const Plan& plan_;
  Workspace& room_;
  Poll& poll_;
  const std::size_t order_, vectors_, points_;
  double *coefficients_[2], *twiddles_, *master_ = nullptr;
  Vector *bases_, *nodes_, *quotients_, *numerators_, *denominators_, *weights_;
};

inline void resultant_image(const Plan& plan, Prime prime, double* result, Workspace& room, Poll& poll) {
  Image(plan, prime, room, poll).compute(result);
}
