// From big integers to residues, and back.

// Grid: (groups of integers, primes). `integers` holds count + 1 positions in itself, and between each two of them a
// sign word and then the limbs of one integer, lowest first.
extern "C" __global__ void reduce_integers(const u32* primes, const u32* integers, u32 count, u32* residues) {
    const u32 i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i >= count) return;
    const Field field(primes, blockIdx.y);
    const u32 sign = integers[i];
    u32 value = 0;
    for (u32 limb = integers[i + 1] - 1; limb > sign; --limb)
        value = field.add(field.enter(value), field.enter(integers[limb]));
    residues[(u64)blockIdx.y * count + i] = integers[sign] ? field.sub(0, value) : value;
}

// The way back is Lagrange's form of the Chinese remainder theorem. With M the product of all primes, an integer is
// congruent to the sum of t M/p over them, where t is its residue divided by M/p. No thread waits for another.

// A thread per prime. Writes the `limbs` words of M/p, and turns the prime's row of `width` residues into their t,
// which is not in Montgomery form. An exact division runs from the low end, with the inverse of p modulo R.
extern "C" __global__ void cofactors(const u32* primes, u32 count, const u32* modulus, u32 limbs, u32 width,
                                     u32* residues, u32* table) {
    const u32 k = blockIdx.x * blockDim.x + threadIdx.x;
    if (k >= count) return;
    const Field field(primes, k);
    u32 borrow = 0, scaled = 0;  // `scaled` ends as M/p divided by R^limbs
    for (u32 j = 0; j < limbs; ++j) {
        const u32 limb = (borrow - modulus[j]) * field.factor;
        borrow = (u32)(((u64)limb * field.p + borrow) >> 32);
        scaled = field.reduce((u64)scaled + limb);
        table[(u64)k * limbs + j] = limb;
    }
    const u32 weight = field.reduce(field.inverse(field.mul(field.enter(scaled), field.power(field.square, limbs))));
    u32* row = residues + (u64)k * width;
    for (u32 i = 0; i < width; ++i) row[i] = field.mul(row[i], weight);
}

// Grid: (integers, groups of limbs), a thread per limb. Adds these primes' products to the limb's sum, which has three
// words, `limbs` apart. Fewer than 2^32 primes cannot overflow it.
extern "C" __global__ void accumulate(const u32* residues, const u32* table, u32 count, u32 limbs, u32 first,
                                      u32* sums) {
    const u32 j = blockIdx.y * blockDim.x + threadIdx.x;
    if (j >= limbs) return;
    u32 *low = sums + 3 * (u64)blockIdx.x * limbs + j, *middle = low + limbs, *high = middle + limbs;
    u64 sum = first ? 0 : (u64)*middle << 32 | *low;
    u32 above = first ? 0 : *high;
    for (u32 k = 0; k < count; ++k) {
        const u64 product = (u64)residues[(u64)k * gridDim.x + blockIdx.x] * table[(u64)k * limbs + j];
        sum += product;
        above += sum < product;
    }
    *low = (u32)sum, *middle = (u32)(sum >> 32), *high = above;
}

// A thread per integer. Its sum is below M times the number of primes, so with all carries it has limbs + 1 words.
extern "C" __global__ void carry(const u32* sums, u32 width, u32 limbs, u32* integers) {
    const u32 i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i >= width) return;
    const u32 *low = sums + 3 * (u64)i * limbs, *middle = low + limbs, *high = middle + limbs;
    u64 sum = 0;
    for (u32 j = 0; j <= limbs; ++j, sum >>= 32) {
        if (j < limbs) sum += low[j];
        if (j >= 1) sum += middle[j - 1];
        if (j >= 2) sum += high[j - 2];
        integers[(u64)i * (limbs + 1) + j] = (u32)sum;
    }
}
