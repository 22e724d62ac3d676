// Compiles the kernels for each instruction set, and finds out at run time which ones the processor has.
#pragma once

#include <cstring>
#include <vector>

#include "plan.hpp"
#include "workspace.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#define ALGCURVES_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define ALGCURVES_BEGIN_TARGET(set) \
  ALGCURVES_PRAGMA(clang attribute push(__attribute__((target(set))), apply_to = function))
#define ALGCURVES_END_TARGET ALGCURVES_PRAGMA(clang attribute pop)
#else
#define ALGCURVES_BEGIN_TARGET(set) ALGCURVES_PRAGMA(GCC push_options) ALGCURVES_PRAGMA(GCC target(set))
#define ALGCURVES_END_TARGET ALGCURVES_PRAGMA(GCC pop_options)
#endif

namespace algcurves::modular {

namespace portable {
using Vector = double;
template <class T>
struct Field : PlainField {
  using PlainField::PlainField;
};
template <class T>
using Accumulator = PlainAccumulator;
inline bool all_zero(double a) { return a == 0; }
inline bool any_zero(double a) { return a == 0; }
inline double lane_sum(double a) { return a; }
#include "kernels.hpp"
}  // namespace portable

#if defined(__x86_64__)
ALGCURVES_BEGIN_TARGET("avx2,fma")
namespace avx2 {
typedef double Vector __attribute__((vector_size(32)));
using portable::all_zero;
inline Vector fused(Vector a, Vector b, Vector c) { return _mm256_fmadd_pd(a, b, c); }
inline int zero_lanes(Vector a) { return _mm256_movemask_pd(_mm256_cmp_pd(a, Vector{}, _CMP_EQ_OQ)); }
inline bool all_zero(Vector a) { return zero_lanes(a) == 0xF; }
inline bool any_zero(Vector a) { return zero_lanes(a) != 0; }
inline double lane_sum(Vector a) { return (a[0] + a[1]) + (a[2] + a[3]); }
#include "fused_field.hpp"
#include "kernels.hpp"
}  // namespace avx2
ALGCURVES_END_TARGET

ALGCURVES_BEGIN_TARGET("avx512f,avx512dq,avx2,fma")
namespace avx512 {
typedef double Vector __attribute__((vector_size(64)));
using portable::all_zero;
inline Vector fused(Vector a, Vector b, Vector c) { return _mm512_fmadd_pd(a, b, c); }
inline int zero_lanes(Vector a) { return _mm512_cmp_pd_mask(a, Vector{}, _CMP_EQ_OQ); }
inline bool all_zero(Vector a) { return zero_lanes(a) == 0xFF; }
inline bool any_zero(Vector a) { return zero_lanes(a) != 0; }
inline double lane_sum(Vector a) {
  return avx2::lane_sum(avx2::Vector{a[0], a[1], a[2], a[3]} + avx2::Vector{a[4], a[5], a[6], a[7]});
}
#include "fused_field.hpp"
#include "kernels.hpp"
}  // namespace avx512
ALGCURVES_END_TARGET
#endif

struct Path {
  const char* name;
  std::size_t lanes;
  decltype(&portable::resultant_image) resultant_image;
  decltype(&portable::gcd_degree) gcd_degree;
  decltype(&portable::split_image) split_image;
  decltype(&portable::cofactor_inverse) cofactor_inverse;
  decltype(&portable::weigh) weigh;
  decltype(&portable::sum_cofactors) sum_cofactors;
};

#define ALGCURVES_PATH(set)                                                                                        \
  Path {                                                                                                           \
#set, set::kLanes, set::resultant_image, set::gcd_degree, set::split_image, set::cofactor_inverse, set::weigh, \
        set::sum_cofactors                                                                                         \
  }

// The paths that this processor can run, fastest first.
inline std::vector<Path> available_paths() {
  std::vector<Path> paths;
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
      paths.push_back(ALGCURVES_PATH(avx512));
    paths.push_back(ALGCURVES_PATH(avx2));
  }
#endif
  paths.push_back(ALGCURVES_PATH(portable));
  return paths;
}

}  // namespace algcurves::modular
