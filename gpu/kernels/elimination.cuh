// Division-free elimination in the Sylvester matrix of two polynomials, by one block with a thread per coefficient.
// As in the Schur recurrence, each step combines the two generating columns and takes one row off the matrix. Unlike
// it, a step with a zero pivot expands the determinant along that row, so no input makes it break down.

struct Remainder {
    u32* a;  // the pair ends as this polynomial, whose leading coefficients may be zero,
    u32 m;
    u32 constant;  // and this constant
    u32 numerator, denominator;  // the determinant is constant^m * numerator / denominator
};

// m and n are formal degrees. With S(m, n) the determinant and m >= n >= 1:
//   b[n] = 0:   S(m, n) = a[m] S(m, n - 1)
//   a[m] = 0:   S(m, n) = (-1)^n b[n] S(m - 1, n)
//   otherwise:  S(m, n) = (-1)^n b[n]^(1 - n) S(m - 1, n), with a replaced by b[n] a - a[m] y^(m - n) b.
// Every step keeps the gcd. All threads call this after a barrier, and all get the same answer.
__device__ inline Remainder eliminate(const Field& field, u32* a, u32 m, u32* b, u32 n) {
    u32 numerator = field.enter(1), denominator = numerator, pivots = numerator, negative = 0;
    for (u32 level = m < n ? m : n;;) {
        if (m < n) {
            u32* polynomial = a;
            a = b, b = polynomial;
            u32 degree = m;
            m = n, n = degree;
            negative ^= m & n & 1;
        }
        if (n == 0) break;
        // A pivot taken at level n divides n - 1 times: once for each level that follows.
        if (n < level) denominator = field.mul(denominator, pivots), level = n;
        const u32 lead = a[m], pivot = b[n];
        if (pivot == 0) {
            numerator = field.mul(numerator, lead);
            --n;
            continue;
        }
        if (lead == 0) {
            numerator = field.mul(numerator, pivot);
        } else {
            // Only entries below the leading ones change, so a thread that is still reading those is safe.
            const u32 shift = m - n;
            for (u32 i = threadIdx.x; i < m; i += blockDim.x)
                a[i] = field.cross(pivot, a[i], lead, i >= shift ? b[i - shift] : 0);
            pivots = field.mul(pivots, pivot);
            __syncthreads();
        }
        negative ^= n & 1;
        --m;
    }
    return {a, m, b[0], negative ? field.sub(0, numerator) : numerator, denominator};
}
