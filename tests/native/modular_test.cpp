// Checks the modular kernels against plain 128-bit arithmetic. The argument is a vector path, or "threads".
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <thread>

#include "../../algcurves/native/modular/resultant.hpp"
#include "../../algcurves/native/modular/splitting.hpp"

using namespace algcurves;
using namespace algcurves::modular;
using Wide = __int128;

#define CHECK(condition) \
  if (!(condition)) std::printf("line %d: %s\n", __LINE__, #condition), std::exit(1)

namespace {

std::mt19937_64 generator(1);
Poll never;
constexpr Word kCheckPrime = (Word(1) << 61) - 1;

Word times(Word a, Word b, Word p) { return Word(DoubleWord(a) * b % p); }

Word residue(const Integer& n, Word p) {
  Word r = 0;
  for (std::size_t i = n.limbs.size(); i--;) r = Word((DoubleWord(r) << 64 | n.limbs[i]) % p);
  return n.negative ? (p - r) % p : r;
}

Word value_at(const IntegerPolynomial& a, Word x) {
  Word value = 0;
  for (std::size_t i = a.size(); i--;)
    value = (times(value, x, kCheckPrime) + residue(a[i], kCheckPrime)) % kCheckPrime;
  return value;
}

Word raised(Word base, Word exponent, Word p = kCheckPrime) {
  Word result = 1;
  for (; exponent; exponent /= 2, base = times(base, base, p))
    if (exponent % 2) result = times(result, base, p);
  return result;
}

Integer integer(Wide n) {
  const DoubleWord magnitude = n < 0 ? -n : n;
  Integer result{n < 0, {Word(magnitude), Word(magnitude >> 64)}};
  result.trim();
  return result;
}

Integer random_integer(std::size_t bits) {
  Integer n{generator() % 2 == 0, Limbs((bits + 63) / 64)};
  for (Word& limb : n.limbs) limb = generator() % 4 ? generator() : ~Word(0);
  n.limbs.back() = (n.limbs.back() | Word(1) << 63) >> (63 - (bits - 1) % 64);
  return n;
}

IntegerRows random_rows(std::size_t width, std::size_t degree, std::size_t bits, unsigned one_in) {
  IntegerRows rows(degree + 1);
  for (std::size_t j = 0; j <= degree; ++j)
    for (std::size_t i = 0; i < width; ++i)
      if (generator() % one_in == 0 || (j == degree && i + 1 == width && rows[j].empty()))
        rows[j].resize(i), rows[j].push_back(random_integer(bits));
  return rows;
}

// By Gaussian elimination.
Word sylvester_at(const IntegerRows& f, const IntegerRows& g, Word x) {
  constexpr Word p = kCheckPrime;
  const std::size_t m = f.size() - 1, n = g.size() - 1;
  std::vector<Limbs> matrix(m + n, Limbs(m + n));
  for (std::size_t j = 0; j <= m; ++j)
    for (std::size_t i = 0, value = value_at(f[m - j], x); i < n; ++i) matrix[i][i + j] = value;
  for (std::size_t j = 0; j <= n; ++j)
    for (std::size_t i = 0, value = value_at(g[n - j], x); i < m; ++i) matrix[n + i][i + j] = value;
  Word determinant = 1;
  for (std::size_t c = 0; c < m + n; ++c) {
    std::size_t pivot = c;
    while (!matrix[pivot][c])
      if (++pivot == m + n) return 0;
    matrix[c].swap(matrix[pivot]);
    determinant = times(pivot == c ? determinant : p - determinant, matrix[c][c], p);
    const Word inverse = raised(matrix[c][c], p - 2);
    for (std::size_t r = c + 1; r < m + n; ++r)
      for (std::size_t k = c, factor = p - times(matrix[r][c], inverse, p); k < m + n; ++k)
        matrix[r][k] = (matrix[r][k] + times(factor, matrix[c][k], p)) % p;
  }
  return determinant;
}

void check_resultant(const IntegerRows& a, const IntegerRows& b, const Path& path, std::size_t threads = 1) {
  const Operand f(a), g(b);
  const Resultant r = *resultants({{&f, &g}}, 1e18, 1e18, path, threads, never)[0];
  const Word x = generator() % kCheckPrime;
  CHECK(times(value_at(r.coefficients, raised(x, r.stride)), raised(x, r.offset), kCheckPrime) ==
        sylvester_at(a, b, x));
}

// The contract of field.hpp at its edges, for the greatest prime and for a modulus as small as any prime may be.
template <class Field>
void test_field() {
  for (const double p : {first_primes(1, never)[0].p, kLeastPrime + 1}) {
    const Field field(p);
    auto up_to = [&](double most) {
      const Word limit = Word(most * p) - 1, size = generator() % 4 ? limit - generator() % 99999 : generator() % limit;
      return generator() % 2 ? double(size) : -double(size);
    };
    auto agrees = [&](double found, Wide exact, double most) {
      return std::abs(found) < most * p && found == std::floor(found) && (exact - Wide(found)) % Wide(p) == 0;
    };
    for (int round = 0; round < 20000; ++round) {
      const double a = up_to(1), b = up_to(1), c = up_to(1), large = up_to(9.99), huge = up_to(64);
      const double u = up_to(0.55), v = up_to(0.55), w = up_to(0.55);
      CHECK(agrees(field.reduce(huge), Wide(huge), 0.55));
      CHECK(agrees(field.mul(a, large), Wide(a) * Wide(large), 1));
      CHECK(agrees(field.mul_add(a, b, c), Wide(a) * Wide(b) + Wide(c), 0.55));
      CHECK(agrees(field.dot(u, a, v, b, w, c), Wide(u) * Wide(a) + Wide(v) * Wide(b) + Wide(w) * Wide(c), 1));
    }
  }
}

void test_resultants(const Path& path) {
  for (int round = 0; round < 120; ++round) {
    const std::size_t bits = 1 + generator() % (round % 2 ? 3 : 100), one_in = 1 + generator() % 5;
    const IntegerRows f = random_rows(1 + generator() % 6, 1 + generator() % 6, bits, one_in);
    check_resultant(f, random_rows(1 + generator() % 6, 1 + generator() % 6, bits, one_in), path);
  }
  check_resultant(random_rows(700, 3, 4, 1), random_rows(300, 1, 4, 1), path);
  check_resultant(random_rows(2, 60, 2, 9), random_rows(2, 3, 2, 1), path);
  check_resultant(random_rows(2, 3, 1700, 1), random_rows(1, 2, 1, 1), path);
}

// Leading coefficients that vanish modulo a prime at just one of the points.
void test_vanishing_at_one_point(const Path& path) {
  for (int side = 0; side < 2; ++side) {
    IntegerRows rows[2] = {random_rows(2, 4, 20, 1), random_rows(2, 3, 20, 1)};
    const Operand f(rows[0]), g(rows[1]);
    const Plan plan(f, g, path.lanes);
    rows[side].back() = {integer(-Wide(coset_base(1, plan.cosets, plan.cosets - 1))), integer(1)};
    check_resultant(rows[0], rows[1], path);
  }
}

void test_remaindering(const Path& path) {
  for (const std::size_t count : {1, 2, 9, 257, 449, 901}) {
    const Remainderer remainderer(first_primes(count, never), path, 1, never);
    const std::size_t most = count * 4699 / 100 - 2;
    IntegerPolynomial numbers{integer(0), integer(-1), random_integer(most), random_integer(most / 2)};
    while (count < 400 && numbers.size() < 11) numbers.push_back(random_integer(most));
    std::vector<double> residues;
    for (const Prime& prime : remainderer.primes)
      for (const Integer& n : numbers) residues.push_back(double(residue(n, Word(prime.p))));
    const IntegerPolynomial lifted = remainderer.lift(residues.data(), numbers.size(), 1, never);
    for (std::size_t i = 0; i < numbers.size(); ++i)
      CHECK(lifted[i].negative == numbers[i].negative && lifted[i].limbs == numbers[i].limbs);
  }
}

using Factor = std::vector<Wide>;

Factor random_factor(std::size_t degree) {
  Factor a(degree + 1, 1);
  for (std::size_t i = 0; i < degree; ++i) a[i] = Wide(generator() % 20001) - 10000;
  return a;
}

IntegerPolynomial product(std::initializer_list<Factor> factors) {
  Factor total{1};
  for (const Factor& a : factors) {
    Factor next(total.size() + a.size() - 1);
    for (std::size_t i = 0; i < total.size(); ++i)
      for (std::size_t j = 0; j < a.size(); ++j) next[i + j] += total[i] * a[j];
    total = next;
  }
  IntegerPolynomial result;
  for (const Wide c : total) result.push_back(integer(c));
  return result;
}

void test_splitting(const Path& path) {
  auto equal = [](const IntegerPolynomial& a, const Factor& b) {
    return value_at(a, 777) == value_at(product({b}), 777);
  };
  for (std::size_t degree = 1; degree < 20; ++degree) {
    const Factor a = random_factor(degree), b = random_factor(1 + generator() % 12), c = random_factor(degree % 5 + 1);
    const Digits abbb = Digits::of(product({a, b, b, b})), ac = Digits::of(product({a, c})),
                 bb = Digits::of(product({b, b}));
    CHECK(gcd_degree_bound(ac, nullptr, path, never) == 0 && gcd_degree_bound(ac, &bb, path, never) == 0);
    CHECK(gcd_degree_bound(abbb, &ac, path, never) == std::ptrdiff_t(degree));
    const Splitting factors = split(abbb, nullptr, 100, path, 1, never), common = split(ac, &abbb, 100, path, 1, never);
    CHECK(factors.multiplicities == std::vector<std::size_t>({1, 3}) && factors.modulus_bits >= 100);
    CHECK(equal(factors.parts[0], a) && equal(factors.parts[1], b));
    CHECK(equal(common.parts[0], a) && equal(common.parts[1], c));
  }
}

void test_primes() {
  Word previous = Word(1) << 47;
  for (const Prime& prime : first_primes(100, never)) {
    const Word p = Word(prime.p), root = Word(prime.root + prime.p);
    CHECK(p < previous && raised(23, p - 1, p) == 1 && raised(root, 1 << (kLogOrder - 1), p) == p - 1);
    previous = p;
  }
}

// The kernels' threads start from whatever state their caller has.
void test_float_state() {
  volatile double one = 1, tiny = 0x1p-60, least = 0x1p-1022;
  auto standard = [&] { return one + tiny == one && one - tiny == one && least / 2 * 2 == least; };
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    std::fesetround(mode);
    if (mode == FE_TONEAREST) {  // with flush-to-zero
#if defined(__x86_64__)
      _mm_setcsr(_mm_getcsr() | 0x8040);
#elif defined(__aarch64__)
      asm volatile("msr fpcr, %0" : : "r"(Word(1) << 24) : "memory");
#else
      break;
#endif
    }
    CHECK(!standard() && !StandardFloats::in_force());
    {
      const StandardFloats floats;
      CHECK(standard());
    }
    CHECK(!standard() && std::fegetround() == mode);
    const auto caller = std::this_thread::get_id();
    std::atomic<bool> helped{false};
    parallel_for<Limbs>(2, 2, never, [&](std::size_t, Limbs&, Poll&) {
      if (std::this_thread::get_id() != caller) {
        CHECK(standard());
        helped = true;
      }
      while (!helped) std::this_thread::yield();
    });
  }
  StandardFloats::set();
}

void test_threads() {
  const Path path = available_paths()[0];
  const IntegerRows a = random_rows(9, 12, 200, 1), b = random_rows(9, 12, 200, 1);
  const Operand f(a), g(b), cubic(random_rows(4, 3, 64, 1));
  CHECK(threads_for(Plan(cubic, cubic, path.lanes).work(), 64) == 1);
  const Plan plan(f, g, path.lanes);
  CHECK(threads_for(plan.primes * plan.image_work, 3) == 3);
  check_resultant(a, b, path, 3);

  // A helper's exception stops the caller, and the caller's poll stops the helpers. Neither would end by itself.
  const std::thread::id caller = std::this_thread::get_id();
  auto stopped_by = [&](Poll& poll, bool helper_throws) {
    try {
      parallel_for<Limbs>(1000, 3, poll, [&](std::size_t, Limbs&, Poll& own) {
        if (std::this_thread::get_id() == caller) return std::this_thread::sleep_for(std::chrono::milliseconds(1));
        if (helper_throws) throw std::bad_alloc();
        for (;;) own.tick(1000);
      });
    } catch (const std::bad_alloc&) {
      return 'm';
    } catch (const Interrupted&) {
      return 'i';
    }
    return '-';
  };
  Poll always([](void*) { return true; }, nullptr);
  CHECK(stopped_by(never, true) == 'm');
  CHECK(stopped_by(always, false) == 'i');
}

}  // namespace

int main(int, char** arguments) {
  const std::string name = arguments[1];
  if (name == "threads") return test_primes(), test_threads(), test_float_state(), std::puts("passed"), 0;
  for (const Path& path : available_paths()) {
    if (path.name != name) continue;
    if (name == "portable") test_field<PlainField>();
#if defined(__x86_64__)
    if (name == "avx2") test_field<avx2::Field<double>>();
    if (name == "avx512") test_field<avx512::Field<double>>();
#endif
    test_resultants(path);
    test_vanishing_at_one_point(path);
    test_remaindering(path);
    test_splitting(path);
    return std::puts("passed"), 0;
  }
  std::puts("unavailable");
}
