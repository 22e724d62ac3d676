// The numeric core against exact integer arithmetic and polynomials with chosen roots.
#include <cstdio>
#include <cstdlib>
#include <random>
#include <utility>

#include "../../algcurves/native/numeric/isolate.hpp"
#include "../../algcurves/native/numeric/legendre.hpp"
#include "../../algcurves/native/numeric/sectors.hpp"
#include "../../algcurves/native/numeric/sums.hpp"

using namespace algcurves;

#define CHECK(condition) \
  ((condition) ? void(++checks) : (std::printf("line %d: %s\n", __LINE__, #condition), std::exit(1)))

namespace {

long checks = 0;
std::mt19937_64 generator(1);
Poll poll;

// Schoolbook integers, independent of Float.
bool smaller(const Integer& a, const Integer& b) {
  if (a.limbs.size() != b.limbs.size()) return a.limbs.size() < b.limbs.size();
  return std::lexicographical_compare(a.limbs.rbegin(), a.limbs.rend(), b.limbs.rbegin(), b.limbs.rend());
}

Integer operator+(Integer a, Integer b) {
  if (smaller(a, b)) std::swap(a, b);
  a.limbs.push_back(0), b.limbs.resize(a.limbs.size());
  __int128 carry = 0;
  for (std::size_t i = 0; i < a.limbs.size(); ++i, carry >>= 64) {
    carry += a.negative == b.negative ? __int128(a.limbs[i]) + b.limbs[i] : __int128(a.limbs[i]) - b.limbs[i];
    a.limbs[i] = u64(carry);
  }
  return a.trim(), a;
}

Integer operator-(Integer a, Integer b) { return b.negative = !b.negative, a + b; }

Integer operator*(const Integer& a, const Integer& b) {
  Integer r{a.negative != b.negative, std::vector<u64>(a.limbs.size() + b.limbs.size())};
  for (std::size_t i = 0; i < a.limbs.size(); ++i) {
    u128 carry = 0;
    for (std::size_t j = 0; j < b.limbs.size(); ++j, carry >>= 64)
      r.limbs[i + j] = u64(carry += u128(a.limbs[i]) * b.limbs[j] + r.limbs[i + j]);
    r.limbs[i + b.limbs.size()] = u64(carry);
  }
  return r.trim(), r;
}

Integer integer(long long n) {
  Integer r{n < 0, {u64(std::llabs(n))}};
  return r.trim(), r;
}

Integer two_to(std::int64_t k) {
  Integer r{false, std::vector<u64>(k / 64 + 1)};
  return r.limbs.back() = u64(1) << k % 64, r;
}

int sign(const Integer& a) { return a.limbs.empty() ? 0 : a.negative ? -1 : 1; }
Wide size(const Integer& a) { return Short(a).size(); }

// Limbs of all ones and all zeros provoke every carry and cancellation. A `Long` may be shorter or longer than is kept.
template <class Float>
Float random_float() {
  const int length = is_short<Float> ? 2 : generator() % 2 ? Float::limbs() : 1 + generator() % (Float::limbs() + 2);
  Float a;
  for (int i = 0; i < length; ++i) a.m.limb[i] = generator() % 3 ? generator() : generator() % 2 ? 0 : ~u64(0);
  a.m.limb[0] |= u64(1) << 63, a.m.cut_to(length);
  a.e = Float::bits() + 128 + (generator() % 2 ? generator() % 3 : generator() % (70 * Float::limbs()));
  a.sign = generator() % 2 ? 1 : -1;
  return a;
}

template <class Float>
void test_arithmetic(int limbs) {
  const Precision precision(limbs);
  const int places = 4 * Float::bits();
  const Integer unit = two_to(places);
  auto exact = [&](const Float& a) { return a.integer(-places); };
  for (int round = 0; round < 8000 / limbs; ++round) {
    const Float a = random_float<Float>();
    Float b = round % 5 ? random_float<Float>() : -a;
    b.m.limb[b.m.size() - 1] ^= round % 10 == 5;
    const Integer u = a.integer(0), v = b.integer(0);
    const Wide room = Float::epsilon() * (size(u) + size(v)) * size(unit);
    CHECK(!(size((a * b).integer(0) - u * v) > Float::epsilon() * size(u * v)));
    CHECK(!(size(exact(a + b) - (u + v) * unit) > room) && !(size(exact(a - b) - (u - v) * unit) > room));
    CHECK((a < b) == (sign(u - v) < 0));
    CHECK(a.m.size() > limbs ? size(Float(u).integer(0) - u) < Float::epsilon() * size(u)
                             : !sign(Float(u).integer(0) - u));
    CHECK((a * reciprocal(a) - Float(Wide(1))).size() < Wide(1, 16 - Float::bits()));

    // Isolation relies on sums that fit being exact.
    const std::int64_t last = std::max(a.e, b.e) + 2 - Float::bits();
    const Float c = truncated(a, last), d = truncated(b, last);
    CHECK(!sign(exact(c + d) - (exact(c) + exact(d))) && !sign(exact(c - d) - (exact(c) - exact(d))));
  }
}

// A ball holds what four times the limbs give for the ends of its operands.
void test_enclosures(int limbs) {
  for (int round = 0; round < 300; ++round) {
    const Precision precision(limbs);
    Ball<Long> a{random_float<Long>(), {}}, b{random_float<Long>(), {}};
    if (round % 3) a.radius = scaled(a.mid.size(), -3 - int(generator() % Long::bits()));
    if (round % 2) b.radius = scaled(b.mid.size(), -3 - int(generator() % Long::bits()));
    a.mid.sign = 1;
    const Ball<Long> sum = a + b, difference = a - b, product = a * b, quotient = a / b, root = sqrt(a);
    const Precision fine(4 * limbs);
    auto holds = [](const Ball<Long>& ball, const Long& value) { return (value - ball.mid).size() < ball.radius; };
    const Long u = a.mid + Long(generator() % 2 ? a.radius : -a.radius),
               v = b.mid + Long(generator() % 2 ? b.radius : -b.radius);
    CHECK(holds(sum, u + v) && holds(difference, u - v) && holds(product, u * v) && holds(quotient, u * reciprocal(v)));
    const Long lo = root.mid - Long(root.radius), hi = root.mid + Long(root.radius);
    CHECK(lo * lo < u && u < hi * hi);
  }
}

struct Rational {
  Integer top, bottom;
};

IntegerPolynomial operator*(const IntegerPolynomial& p, const IntegerPolynomial& q) {
  IntegerPolynomial r(p.size() + q.size() - 1);
  for (std::size_t i = 0; i < p.size(); ++i)
    for (std::size_t j = 0; j < q.size(); ++j) r[i + j] = r[i + j] + p[i] * q[j];
  return r;
}

IntegerPolynomial with_roots(const std::vector<Rational>& roots) {
  IntegerPolynomial p{integer(1), integer(1), integer(1)};  // and two complex ones
  for (const Rational& q : roots) p = p * IntegerPolynomial{Integer() - q.top, q.bottom};
  return p;
}

bool holds(const Dyadic& box, const Rational& q) {
  const Integer top = q.top * two_to(std::max<std::int64_t>(-box.exponent, 0));
  const Integer bottom = q.bottom * two_to(std::max<std::int64_t>(box.exponent, 0));
  return sign(top - box.lo * bottom) > 0 && sign(box.hi * bottom - top) > 0;
}

void test_isolation() {
  for (int closeness : {4, 40, 150, 400, 1500}) {
    std::vector<Rational> roots;
    for (int k = -4; k <= 4; ++k) {
      const Integer top = integer(9 * k + 1 + int(generator() % 5)) * two_to(closeness),
                    bottom = integer(7) * two_to(closeness);
      roots.push_back({top, bottom});
      if (k == 1) roots.push_back({top + integer(1), bottom});
    }
    roots.push_back({two_to(300), integer(3)});
    const auto found = isolate(with_roots(roots), 80, max_limbs, nullptr, poll);
    CHECK(found && found->size() == roots.size());
    for (std::size_t i = 0; i < roots.size(); ++i)
      for (std::size_t j = 0; j < roots.size(); ++j) CHECK(holds((*found)[i], roots[j]) == (i == j));
  }
  const Rational third{integer(1), integer(3)};
  CHECK(!isolate(with_roots({third, third}), 80, 8, nullptr, poll));
  std::vector<Dyadic> undecided;
  const auto rest = isolate(with_roots({third, third, {integer(-5), integer(7)}}), 80, 8, nullptr, poll, &undecided);
  CHECK(rest && rest->size() == 1 && undecided.size() == 1 && holds(undecided[0], third));
}

// High degrees are expanded in short pieces, on several threads.
void test_high_degree() {
  std::vector<Rational> roots;
  for (int k : {-103, -100, -98, 50, 96, 99, 100, 102}) roots.push_back({integer(k), integer(101)});
  IntegerPolynomial circle(1201);
  for (std::size_t i = 0; i < circle.size(); i += 2) circle[i] = integer(1 + generator() % 1000);
  const auto found = isolate(with_roots(roots) * circle, 80, max_limbs, nullptr, poll, nullptr, 2);
  CHECK(found && found->size() == roots.size());
  for (std::size_t i = 0; i < roots.size(); ++i) CHECK(holds((*found)[i], roots[i]));
}

// Against the exact expansion of 2^(depth * n) * p((center + t) / 2^depth).
void test_taylor() {
  for (int round = 0; round < 60; ++round) {
    const int n = 2 + generator() % 60, depth = 1 + generator() % 60;
    const Integer center = integer(1 + generator() % (u64(1) << depth) / 2);
    IntegerPolynomial p, exact{Integer()};
    for (int i = 0; i <= n; ++i) p.push_back(integer(2 * int(generator() % 999) - 999) * two_to(generator() % 90));
    for (int i = n; i >= 0; --i)
      exact = exact * IntegerPolynomial{center, integer(1)}, exact[0] = exact[0] + p[i] * two_to(depth * (n - i));
    const Polynomial<Short> q(p);
    Taylor<Short> taylor(q, Short(center, -depth), depth, poll);
    taylor.grow_until(scaled(taylor.noise(), generator() % 100));
    Wide factor, error, tail;
    const auto c = taylor.coefficients(factor);
    const Precision precision(8);
    Long scale(Wide(1, -depth * n));
    for (std::size_t j = 1; j < c.size(); ++j) scale = scale * Long(center, -depth);
    for (std::size_t j = 0; j < exact.size(); ++j) {
      const Long term = Long(exact[j]) * scale;
      if (j < c.size()) error = error + (term - Long::from(c[j])).size();
      else tail = tail + term.size();
    }
    CHECK(error + tail < (taylor.noise() + taylor.tail()) * factor && !(tail > taylor.tail() * factor));
  }
}

template <class Float>
void test_fibers(int limbs) {
  const Precision precision(limbs);
  for (int round = 0; round < 12; ++round) {
    std::vector<Rational> distinct, all;
    std::vector<int> powers;
    for (int k = -2; k <= 2; ++k) {
      distinct.push_back({integer(10 * k + int(generator() % 4)), integer(3)});
      powers.push_back(1 + int(generator() % 3 == 0) + (k == 0));
      all.insert(all.end(), powers.back(), distinct.back());
    }
    const Polynomial<Float> p(with_roots(all));
    const auto found = real_roots(p, 7, poll);
    CHECK(found && found->size() == 5);
    for (int i = 0; i < 5; ++i)
      CHECK(holds((*found)[i].interval.exact(), distinct[i]) && (*found)[i].multiplicity == powers[i]);
    CHECK(!real_roots(p, 8, poll));  // a loose bound proves nothing
  }
}

void test_common_roots() {
  // (y^2 - 1)^2 = x^2 (y + 3) and y^2 = 1 meet twice at each of (0, -1) and (0, 1).
  const Bivariate f({{integer(1), {}, integer(-3)}, {{}, {}, integer(-1)}, {integer(-2)}, {}, {integer(1)}});
  const Bivariate g({{integer(-1)}, {}, {integer(1)}});
  const auto found = common_roots(f, g, 2, Ball<Short>{}, 4, poll);
  CHECK(found && found->size() == 2 && (*found)[0].multiplicity == 2 && (*found)[1].multiplicity == 2);
  CHECK(!common_roots(f, g, 2, Ball<Short>{}, 3, poll));

  const Bivariate line({{{}, integer(-1)}, {integer(1)}});
  const auto point = crossing(g, line, Ball<Short>{Short(Wide(1)), {}}, poll);
  CHECK(point && point->first == 1 && point->second == 0 && holds(point->y.exact(), {integer(1), integer(1)}));
}

// The roots of (3y - x)(y - 1 - 2x)(y^2 + 1), and the speeds along them, at x = 1/64, 2/64, ...
void test_weighted_sums() {
  const IntegerPolynomial low{{}, integer(1), integer(2)}, middle{integer(-3), integer(-7)};
  const Bivariate f({low, middle, {integer(3), integer(1), integer(2)}, middle, {integer(3)}});
  const IntegerPolynomial slope{integer(1), integer(4)};
  const Bivariate f_x({slope, {integer(-7)}, slope, {integer(-7)}}), one({{integer(1)}});
  for (int bits : {40, 70, 100, 130, 300, 2000}) {
    Integrand heights({{Heights(f, {1, 0}), {1, -1}, nullptr}}, {nullptr}),
        speeds({{Heights(f, {1}), {1}, &f_x}}, {&one});
    for (int k = 1; k <= 30; ++k)
      CHECK(heights.add(integer(k), -6, integer(3), Wide(1, -bits), poll) &&
            speeds.add(integer(k), -6, integer(1), Wide(1, -bits), poll));
    std::vector<Batch> batches(2, {{}, IntegerPolynomial(150, two_to(bits)), -9, Wide(1)});
    for (int k = 1; k <= 150; ++k) batches[0].xs.push_back(integer(k)), batches[1].xs.push_back(integer(301 - k));
    sum_all(heights, batches, 3, poll);
    const Precision precision(64);
    const Ball<Long> both = (batches[0].sums[0] + batches[1].sums[0]) * Ball<Long>{Long(Wide(3, -bits)), {}};
    CHECK(batches[0].left.empty() && batches[1].left.empty() && both.radius < Wide(1000, -bits));
    CHECK(!(both - exactly<Long>(900 + 5 * 45150 / 512.0)).sign());
    const Ball<Long>&height = heights.sums()[0], &speed = speeds.sums()[0];
    CHECK(height.radius < Wide(32, -bits) && speed.radius < Wide(32, -bits));
    CHECK(!(height - exactly<Long>(90 + 5 * 465 / 64.0)).sign() && !(speed * speed - exactly<Long>(5 * 900)).sign());
  }
}

// The rule integrates x^4 exactly.
void test_legendre() {
  const Precision precision(9);
  const int n = 12;
  Legendre legendre(n);
  Ball<Long> sum;
  for (int k = 0; k < n / 2; ++k) {
    double x = std::cos(3.14159 * (k + 0.75) / (n + 0.5));
    for (int round = 0; round < 8; ++round) {
      double before = 1, value = x;
      for (int j = 1; j < n; ++j) before = std::exchange(value, ((2 * j + 1) * x * value - j * before) / (j + 1));
      x -= value * (1 - x * x) / (n * (before - x * value));
    }
    const auto node = legendre.node(x * 0x1p46, poll);
    CHECK(node && node->root.radius < Wide(1, -540));
    const Ball<Long> square = node->root * node->root;
    sum = sum + node->weight * square * square * exactly<Long>(5);
  }
  CHECK(sum.radius < Wide(1, -530) && !(sum - exactly<Long>(1)).sign());
}

// The lower half of (x - 1)^2 + y^2 = 2, in two arcs, and a chord.
void test_sectors() {
  const Carrier circle({integer(1), integer(-2), integer(0), integer(8)}), axis({integer(0), integer(1), integer(0)});
  const Corner left{double(1 - std::sqrt(2.0L)), 0}, bottom{1.25, -std::sqrt(1.9375)},
      right{double(1 + std::sqrt(2.0L)), 0};
  Area half;
  half.add(circle.sector(left, bottom, 0), true, true), half.add(circle.sector(bottom, right, 0), true, true);
  half.add(axis.sector(left, right, 0), false, false);
  const Ball<Short> two_pi =
      exactly<Short>(0x1.921fb54442d18p+2) + Ball<Short>{Short(Wide(0x1.1a62633145c07p-52)), Wide(1, -104)};
  CHECK(half.is_known && half.twice.radius < Wide(1, -90) && !(half.twice - two_pi).sign());
  CHECK(!Carrier({}).sector(left, right, 0) && !circle.sector({NAN, NAN}, right, 0));
}

void test_interruption() {
  IntegerPolynomial p(20001);
  p[0] = p[20000] = integer(1), p[1] = integer(-3);
  Poll stopping([](void*) { return true; }, nullptr);
  bool stopped = false;
  try {
    isolate(p, 80, 2, nullptr, stopping);
  } catch (const Interrupted&) {
    stopped = true;
  }
  CHECK(stopped);
}

}  // namespace

int main() {
  test_arithmetic<Short>(2);
  for (int limbs : {2, 3, 4, 5, 16, 37}) test_arithmetic<Long>(limbs), test_enclosures(std::min(limbs, 20));
  test_isolation(), test_high_degree(), test_taylor();
  test_fibers<Short>(2), test_fibers<Long>(8);
  test_weighted_sums(), test_legendre(), test_sectors();
  test_common_roots();
  test_interruption();
  std::printf("%ld checks\n", checks);
}
