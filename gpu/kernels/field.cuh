// Arithmetic modulo a prime between 2^30 and 2^31, in Montgomery form with R = 2^32.
// The host joins this file and the others into one source, since NVRTC has no standard headers.

typedef unsigned int u32;
typedef unsigned long long u64;

extern __shared__ u32 shared[];

// A table of images has a row for each prime: `width` coefficients in Montgomery form, then a rank. Only the
// rows of least rank are lifted, and never one of this rank.
constexpr u32 DROPPED = 0xffffffffu;

struct Field {
    u32 p;
    u32 factor;  // -1/p modulo R
    u32 square;  // R^2 modulo p

    __device__ Field(const u32* primes, u32 index)
        : p(primes[3 * index]), factor(primes[3 * index + 1]), square(primes[3 * index + 2]) {}

    // t/R for t < pR. The sum stays below 2pR < 2^64.
    __device__ u32 reduce(u64 t) const {
        u32 r = (u32)((t + (u64)((u32)t * factor) * p) >> 32);
        return r >= p ? r - p : r;
    }

    // One of the factors may be any word.
    __device__ u32 mul(u32 a, u32 b) const { return reduce((u64)a * b); }

    // ab - cd with one reduction, as 2p^2 < pR.
    __device__ u32 cross(u32 a, u32 b, u32 c, u32 d) const { return reduce((u64)a * b + (u64)(p - c) * d); }

    __device__ u32 add(u32 a, u32 b) const { return a + b >= p ? a + b - p : a + b; }
    __device__ u32 sub(u32 a, u32 b) const { return a >= b ? a - b : a + p - b; }
    __device__ u32 enter(u32 word) const { return mul(word, square); }

    __device__ u32 power(u32 a, u32 exponent) const {
        u32 result = enter(1);
        for (; exponent; exponent >>= 1) {
            if (exponent & 1) result = mul(result, a);
            a = mul(a, a);
        }
        return result;
    }

    __device__ u32 inverse(u32 a) const { return power(a, p - 2); }
};

// This block's `words` words to work in: shared memory, or its own part of `scratch` when they do not fit there.
__device__ inline u32* workspace(u32* scratch, u32 in_shared, u64 words) {
    return in_shared ? shared : scratch + ((u64)blockIdx.y * gridDim.x + blockIdx.x) * words;
}
