// The resultant modulo each prime: its values at 0, 1, 2, ..., then its coefficients.

// Grid: (points, primes), a block going on to further points if there are more points than blocks. The residues of a
// prime hold the m + 1 coefficients of f and the n + 1 of g, which are polynomials in x, from the positions `starts`.
// A value is left as a fraction, because here a whole block would wait for one thread's inversion.
extern "C" __global__ void resultant_values(const u32* primes, const u32* residues, const u32* starts, u32 m, u32 n,
                                            u32 points, u32* scratch, u32 in_shared, u32* fractions) {
    const Field field(primes, blockIdx.y);
    const u32 rows = m + n + 2;
    const u32* coefficients = residues + (u64)blockIdx.y * starts[rows];
    u32* work = workspace(scratch, in_shared, rows);
    for (u32 point = blockIdx.x; point < points; point += gridDim.x) {
        const u32 x = field.enter(point);
        for (u32 row = threadIdx.x; row < rows; row += blockDim.x) {
            u32 value = 0;
            for (u32 i = starts[row + 1]; i > starts[row]; --i)
                value = field.add(field.mul(value, x), coefficients[i - 1]);
            work[row] = value;
        }
        __syncthreads();
        const Remainder last = eliminate(field, work, m, work + m + 1, n);
        if (threadIdx.x == 0) {
            u32* fraction = fractions + 2 * ((u64)blockIdx.y * points + point);
            fraction[0] = field.mul(last.numerator, field.power(last.constant, last.m));
            fraction[1] = last.denominator;
        }
        __syncthreads();
    }
}

// A block per prime. Newton's forward differences, then Horner's rule in the basis x (x - 1) ... (x - k + 1). The k-th
// difference is weighted by (points - 1)!/k!, which leaves one division for the end.
extern "C" __global__ void interpolate(const u32* primes, const u32* fractions, u32 points, u32* scratch,
                                       u32 in_shared, u32* images) {
    const Field field(primes, blockIdx.x);
    const u32* fraction = fractions + 2 * (u64)blockIdx.x * points;
    u32* image = images + (u64)blockIdx.x * (points + 1);
    u32* now = workspace(scratch, in_shared, 2 * (u64)points);
    u32* next = now + points;
    for (u32 i = threadIdx.x; i < points; i += blockDim.x)
        now[i] = field.mul(fraction[2 * i], field.inverse(fraction[2 * i + 1]));
    __syncthreads();

    // Thread 0 alone writes the differences into `image` and reads them back.
    for (u32 k = 0; k < points; ++k) {
        if (threadIdx.x == 0) image[k] = now[0];
        for (u32 i = threadIdx.x; i + k + 1 < points; i += blockDim.x) next[i] = field.sub(now[i + 1], now[i]);
        u32* old = now;
        now = next, next = old;
        __syncthreads();
    }

    u32 weight = field.enter(1);
    for (u32 length = 0; length < points; ++length) {
        const u32 k = points - 1 - length, node = field.enter(k);
        for (u32 i = threadIdx.x; i <= length; i += blockDim.x) {
            const u32 below = i ? now[i - 1] : field.mul(image[k], weight);
            next[i] = i < length ? field.sub(below, field.mul(node, now[i])) : below;
        }
        if (k) weight = field.mul(weight, node);
        u32* old = now;
        now = next, next = old;
        __syncthreads();
    }

    const u32 scale = field.inverse(weight);
    for (u32 i = threadIdx.x; i < points; i += blockDim.x) image[i] = field.mul(now[i], scale);
    if (threadIdx.x == 0) image[points] = 0;
}
