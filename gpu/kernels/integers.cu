// From big integers to residues, and from residues to mixed-radix digits.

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

// One block, a thread per prime. For a prime that is lifted, the inverse of the product of those before it, not in
// Montgomery form; for any other, zero.
extern "C" __global__ void radix_inverses(const u32* primes, u32 count, const u32* images, u32 width, u32* inverses) {
    const u32 j = threadIdx.x;
    if (j >= count) return;
    const Field field(primes, j);
    const u32 rank = images[(u64)j * (width + 1) + width];
    bool lifted = rank != DROPPED;
    u32 product = field.enter(1);
    for (u32 i = 0; i < count; ++i) {
        const u32 other = images[(u64)i * (width + 1) + width];
        if (other < rank) lifted = false;
        if (other == rank && i < j) product = field.mul(product, field.enter(primes[3 * i]));
    }
    inverses[j] = lifted ? field.reduce(field.inverse(product)) : 0;
}

// A block per coefficient, a thread per prime, a shared word per prime. Garner's algorithm: each residue of a lifted
// prime is replaced by its digit in d0 + p0 (d1 + p1 (d2 + ...)).
extern "C" __global__ void mixed_radix(const u32* primes, u32 count, const u32* inverses, u32 width, u32* images) {
    const u32 j = threadIdx.x;
    const bool active = j < count && inverses[j] != 0;
    const Field field(primes, active ? j : 0);
    const u64 place = (u64)j * (width + 1) + blockIdx.x;
    u32 rest = active ? images[place] : 0, weight = field.enter(1);
    for (u32 i = 0; i < count; ++i) {
        if (inverses[i] == 0) continue;
        if (j == i) images[place] = shared[i] = field.mul(rest, inverses[i]);
        __syncthreads();
        if (active && j > i) {
            rest = field.sub(rest, field.mul(field.enter(shared[i]), weight));
            weight = field.mul(weight, field.enter(primes[3 * i]));
        }
    }
}
