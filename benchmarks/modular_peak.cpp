// For each vector path, prints this processor's peak rate of modular products and two rates of a whole resultant
// image, all per second of one thread. Run by resultants.py.
#include <cstdio>
#include <ctime>
#include <random>

#include "../algcurves/native/modular/resultant.hpp"

using namespace algcurves;
using namespace algcurves::modular;

// Independent chains of products on registers: no memory, no branches, and no latency left to wait for. `dot` is the
// cheapest product that the kernels have, so it sets the peak.
#define DEFINE_PEAK(set)                                                                                     \
  namespace algcurves::modular::set {                                                                        \
  __attribute__((noinline)) double chains(double p, const double* seeds, double* sink) {                     \
    constexpr int kChains = 8, kRounds = 100000;                                                             \
    const Field<Vector> field(p);                                                                            \
    const Vector a = splat(seeds[0]), b = splat(seeds[1]), c = splat(seeds[2]);                              \
    Vector v[kChains];                                                                                       \
    for (int k = 0; k < kChains; ++k) v[k] = splat(seeds[0] + k);                                            \
    for (int round = 0; round < kRounds; ++round) {                                                          \
      _Pragma("GCC unroll 8") for (int k = 0; k < kChains; ++k) v[k] = field.dot(a, v[k], b, v[k], c, v[k]); \
    }                                                                                                        \
    for (int k = 0; k < kChains; ++k) *sink += lane_sum(v[k]);                                               \
    return 3.0 * kChains * kRounds * kLanes;                                                                 \
  }                                                                                                          \
  }

DEFINE_PEAK(portable)
#if defined(__x86_64__)
ALGCURVES_BEGIN_TARGET("avx2,fma")
DEFINE_PEAK(avx2)
ALGCURVES_END_TARGET
ALGCURVES_BEGIN_TARGET("avx512f,avx512dq,avx2,fma")
DEFINE_PEAK(avx512)
ALGCURVES_END_TARGET
#endif

Operand dense(std::mt19937_64& random, std::size_t degree) {
  IntegerRows rows(degree + 1);
  for (std::size_t j = 0; j <= degree; ++j)
    for (std::size_t i = 0; i + j <= degree; ++i)
      rows[j].push_back({false, {random(), random(), random(), random() >> 19 | 1}});
  return Operand(rows);
}

template <class Run>
double seconds(Run run) {
  const std::clock_t start = std::clock();
  run();
  return double(std::clock() - start) / CLOCKS_PER_SEC;
}

int main() {
  constexpr std::size_t n = 41;  // the size of f and f_y for a curve of degree 42 with 237 bits
  std::mt19937_64 random(0);
  const Operand f = dense(random, n + 1), g = dense(random, n);
  Poll poll;
  Workspace room;
  const std::vector<Prime> primes = first_primes(40, poll);
  const double seeds[] = {double(random() >> 18), double(random() >> 18), double(random() >> 18)};
  double sink = 0;
  for (const Path& path : available_paths()) {
    auto chains = portable::chains;
#if defined(__x86_64__)
    if (path.lanes > 1) chains = path.lanes == 4 ? avx2::chains : avx512::chains;
#endif
    const Plan plan(f, g, path.lanes);
    std::vector<double> image(plan.count);
    // The products of the elimination's inner loop, at no more points than the degree requires.
    const double useful = plan.count * (3.0 * n * (n + 1) / 2);
    // All products: six more for each step, the transforms and their input, and Lagrange's formula.
    const double points = plan.order * plan.cosets;
    const double all =
        points * (1.5 * n * (n + 1) + 6 * n + plan.occupied() * (std::log2(plan.order) / 2 - 1) + plan.cosets) +
        plan.cosets * (f.terms.size() + g.terms.size());
    double peak = 0, fastest = 1e9;
    for (const Prime& prime : primes) {
      double products;
      const double time = seconds([&] { products = chains(prime.p, seeds, &sink); });
      peak = std::max(peak, products / time);
      fastest = std::min(fastest, seconds([&] { path.resultant_image(plan, prime, image.data(), room, poll); }));
    }
    std::printf("%s %g %g %g\n", path.name, peak, all / fastest, useful / fastest);
  }
  return sink == 0.5;
}
