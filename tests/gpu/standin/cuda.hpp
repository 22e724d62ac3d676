// What a kernel sees of CUDA. It is included before the kernel source, which is compiled unchanged.
#pragma once

struct dim3 {
    unsigned x, y, z;
};

inline thread_local dim3 threadIdx, blockIdx;
inline dim3 blockDim, gridDim;

void wait_for_block(int line);

#define __global__
#define __device__
#define __shared__  // sound for `extern __shared__` alone, so cuda_standin.py refuses any other use
#define __syncthreads() wait_for_block(__LINE__)
