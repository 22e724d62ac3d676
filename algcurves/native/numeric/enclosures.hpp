// Arithmetic on real balls. Each result holds that of any numbers in the operands.
#pragma once

#include "ball.hpp"

namespace algcurves {

template <class Float>
Ball<Float> exactly(double a) {
  return {Float(Wide(a)), {}};
}

// n * 2^exponent
template <class Float>
OUTLINED Ball<Float> enclosing(const Integer& n, std::int64_t exponent = 0) {
  Ball<Float> a{Float(n, exponent), {}};
  if (int(n.limbs.size()) > Float::limbs()) a.radius = up(Float::epsilon() * a.mid.size());
  return a;
}

template <class Float>
OUTLINED Wide radius_of_sum(const Ball<Float>& a, const Ball<Float>& b) {
  return up(a.radius + b.radius + Float::epsilon() * (a.mid.size() + b.mid.size()));
}

template <class Float>
OUTLINED Ball<Float> operator+(const Ball<Float>& a, const Ball<Float>& b) {
  return {a.mid + b.mid, radius_of_sum(a, b)};
}

template <class Float>
OUTLINED Ball<Float> operator-(const Ball<Float>& a, const Ball<Float>& b) {
  return {a.mid - b.mid, radius_of_sum(a, b)};
}

template <class Float>
OUTLINED Ball<Float> operator*(const Ball<Float>& a, const Ball<Float>& b) {
  const Wide u = a.mid.size(), v = b.mid.size();
  return {a.mid * b.mid, up(u * (b.radius + Float::epsilon() * v) + (v + b.radius) * a.radius)};
}

// A lower bound of the size of a ball that is `clear` of zero.
template <class Float>
Wide lower(const Ball<Float>& a) {
  return down(a.mid.size() - a.radius);
}

template <class Float>
bool clear(const Ball<Float>& a) {
  return a.mid.size() > scaled(a.radius, 1);
}

// For any guess q, |a/b - q| = |a - q*b| / |b|. The ball b is `clear` of zero.
template <class Float>
OUTLINED Ball<Float> operator/(const Ball<Float>& a, const Ball<Float>& b) {
  Ball<Float> q{a.mid * reciprocal(b.mid), {}};
  q.radius = up((a - q * b).upper() / lower(b));
  return q;
}

// About 1/sqrt(a), by Newton's iteration.
SELDOM inline Long reciprocal_root(const Long& a) {
  const Long one(Wide(1));
  auto improved = [&](const Long& r) { return r + scaled(r * (one - a * r * r), -1); };
  if (Long::limbs() <= 2) return improved(improved(Long(Wide(1) / sqrt(a.size()))));
  return improved([&] {
    const Precision half(Long::limbs() / 2 + 1);
    return reciprocal_root(a);
  }());
}

// For any positive guess r, |sqrt(a) - r| <= |a - r*r| / r. The middle of a is positive.
SELDOM inline Ball<Long> sqrt(const Ball<Long>& a) {
  Ball<Long> r{a.mid * reciprocal_root(a.mid), {}};
  r.radius = up((a - r * r).upper() / r.mid.size());
  return r;
}

}  // namespace algcurves
