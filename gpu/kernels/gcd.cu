// A block per prime. The residues of a prime hold two primitive polynomials of degrees m and n, then the leading
// coefficient that their gcd is to have. The rank of an image is its degree. A prime is dropped if it divides that
// coefficient, or if its image needs more than `width` coefficients.
extern "C" __global__ void gcd_images(const u32* primes, const u32* residues, u32 m, u32 n, u32 width, u32* scratch,
                                      u32 in_shared, u32* images) {
    const Field field(primes, blockIdx.x);
    const u32 size = m + n + 2;
    const u32* coefficients = residues + (u64)blockIdx.x * (size + 1);
    u32* work = workspace(scratch, in_shared, size);
    for (u32 i = threadIdx.x; i < size; i += blockDim.x) work[i] = coefficients[i];
    __syncthreads();

    const Remainder last = eliminate(field, work, m, work + m + 1, n);
    u32 degree = last.constant ? 0 : last.m;
    while (degree && last.a[degree] == 0) --degree;

    const u32 lead = coefficients[size];
    const u32 scale = field.mul(lead, field.inverse(last.a[degree]));
    u32* image = images + (u64)blockIdx.x * (width + 1);
    for (u32 i = threadIdx.x; i < width; i += blockDim.x)
        image[i] = i < degree ? field.mul(last.a[i], scale) : i == degree ? lead : 0;
    if (threadIdx.x == 0) image[width] = lead && degree < width ? degree : DROPPED;
}
