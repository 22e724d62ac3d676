// The numeric core against exact integer arithmetic and polynomials with chosen roots.
#include <cstdio>
#include <cstdlib>
#include <random>

#include "../../algcurves/native/numeric/fiber.hpp"
#include "../../algcurves/native/numeric/isolate.hpp"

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
Wide size(const Integer& a) { return Float<2>(a).size(); }

// Limbs of all ones and all zeros provoke every carry and cancellation.
template <int N>
Float<N> random_float() {
  Float<N> a;
  for (u64& limb : a.limb) limb = generator() % 3 ? generator() : generator() % 2 ? 0 : ~u64(0);
  a.limb[N - 1] |= u64(1) << 63;
  a.e = 64 * N + (generator() % 2 ? generator() % 3 : generator() % (70 * N));
  a.sign = generator() % 2 ? 1 : -1;
  return a;
}

template <int N>
void test_arithmetic() {
  for (int round = 0; round < 4000 / N; ++round) {
    const Float<N> a = random_float<N>();
    Float<N> b = round % 5 ? random_float<N>() : -a;
    b.limb[0] ^= round % 10 == 5;
    const Integer u = a.integer(0), v = b.integer(0), unit = two_to(64 * N);
    CHECK(!(size((a * b).integer(0) - u * v) > Float<N>::epsilon() * size(u * v)));
    CHECK(!(size((a + b).integer(-64 * N) - (u + v) * unit) > Float<N>::epsilon() * (size(u) + size(v)) * size(unit)));
    CHECK((a < b) == (sign(u - v) < 0));
    CHECK(sign(Float<N>(u).integer(0) - u) == 0);
    CHECK((a * reciprocal(a) - Float<N>(Wide(1))).size() < Wide(1, 16 - 64 * N));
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
      const Integer top = integer(9 * k + 1 + int(generator() % 5)) * two_to(closeness), bottom = integer(7) * two_to(closeness);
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
    for (int i = n; i >= 0; --i) exact = exact * IntegerPolynomial{center, integer(1)}, exact[0] = exact[0] + p[i] * two_to(depth * (n - i));
    const Polynomial<2> q(p);
    Taylor<2> taylor(q, Float<2>(center, -depth), depth, poll);
    taylor.grow_until(scaled(taylor.noise(), generator() % 100));
    Wide factor, error, tail;
    const auto c = taylor.coefficients(factor);
    Float<8> scale(Wide(1, -depth * n));
    for (std::size_t j = 1; j < c.size(); ++j) scale = scale * Float<8>(center, -depth);
    for (std::size_t j = 0; j < exact.size(); ++j) {
      const Float<8> term = Float<8>(exact[j]) * scale;
      if (j < c.size()) error = error + (term - Float<8>(c[j])).size();
      else tail = tail + term.size();
    }
    CHECK(error + tail < (taylor.noise() + taylor.tail()) * factor && !(tail > taylor.tail() * factor));
  }
}

template <int N>
void test_fibers() {
  for (int round = 0; round < 12; ++round) {
    std::vector<Rational> distinct, all;
    std::vector<int> powers;
    for (int k = -2; k <= 2; ++k) {
      distinct.push_back({integer(10 * k + int(generator() % 4)), integer(3)});
      powers.push_back(1 + int(generator() % 3 == 0) + (k == 0));
      all.insert(all.end(), powers.back(), distinct.back());
    }
    const Polynomial<N> p(with_roots(all));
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
  const auto found = common_roots(f, g, 2, Ball<2>{}, 4, poll);
  CHECK(found && found->size() == 2 && (*found)[0].multiplicity == 2 && (*found)[1].multiplicity == 2);
  CHECK(!common_roots(f, g, 2, Ball<2>{}, 3, poll));

  const Bivariate line({{{}, integer(-1)}, {integer(1)}});
  const auto point = crossing(g, line, Ball<2>{Float<2>(Wide(1)), {}}, poll);
  CHECK(point && point->first == 1 && point->second == 0 && holds(point->y.exact(), {integer(1), integer(1)}));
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
  test_arithmetic<2>(), test_arithmetic<4>(), test_arithmetic<16>();
  test_isolation(), test_high_degree(), test_taylor();
  test_fibers<2>(), test_fibers<8>();
  test_common_roots();
  test_interruption();
  std::printf("%ld checks\n", checks);
}
