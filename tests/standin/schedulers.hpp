// Two ways to run the blocks of a grid, one after the other. Each defines `wait_for_block` and `run_grid`.
#pragma once

#include <pthread.h>
#include <ucontext.h>

#include <cstdio>
#include <cstdlib>
#include <vector>

#include "cuda.hpp"

[[noreturn]] inline void fail(const char* message) {
    std::fprintf(stderr, "%s\n", message);
    std::_Exit(1);
}

void run_kernel();
void before_block();
void after_block();

// CUDA promises no order of blocks; the last goes first, which a kernel's author expects least.
inline dim3 block_at(unsigned step) {
    const unsigned index = gridDim.x * gridDim.y - 1 - step;
    return {index % gridDim.x, index / gridDim.x, 0};
}

#ifdef STANDIN_THREADS
// A thread for each CUDA thread, for the sanitizers.

// With a single barrier, ThreadSanitizer can take a fast thread's next arrival as ordered before a slow thread's
// departure, and so miss a race. Taking two in turn rules that out.
static pthread_barrier_t barriers[2];
static thread_local unsigned turn;

void wait_for_block(int) { pthread_barrier_wait(&barriers[turn ^= 1]); }

static void* run_thread(void* index) {
    threadIdx = {(unsigned)(size_t)index, 0, 0};
    for (unsigned step = 0; step < gridDim.x * gridDim.y; ++step) {
        blockIdx = block_at(step);
        if (threadIdx.x == 0) before_block();
        wait_for_block(0);
        run_kernel();
        wait_for_block(0);
    }
    return nullptr;
}

inline void run_grid() {
    for (auto& barrier : barriers) pthread_barrier_init(&barrier, nullptr, blockDim.x);
    std::vector<pthread_t> threads(blockDim.x);
    for (size_t i = 0; i < threads.size(); ++i)
        if (pthread_create(&threads[i], nullptr, run_thread, (void*)i)) fail("cannot start a thread");
    for (pthread_t thread : threads) pthread_join(thread, nullptr);
    for (auto& barrier : barriers) pthread_barrier_destroy(&barrier);
}

#else
// A coroutine for each CUDA thread: much faster, repeatable, and it sees threads that disagree about a barrier.

struct Fiber {
    ucontext_t context;
    int line;  // of the barrier it waits at; zero once it has returned
    char stack[32768];
};
static Fiber fibers[1024];
static ucontext_t scheduler;

void wait_for_block(int line) {
    fibers[threadIdx.x].line = line;
    swapcontext(&fibers[threadIdx.x].context, &scheduler);
}

static void run_fiber() {
    for (;;) run_kernel(), wait_for_block(0);
}

inline void run_grid() {
    for (unsigned i = 0; i < blockDim.x; ++i) {
        getcontext(&fibers[i].context);
        fibers[i].context.uc_stack = {fibers[i].stack, 0, sizeof fibers[i].stack};
        makecontext(&fibers[i].context, run_fiber, 0);
    }
    bool backwards = false;
    for (unsigned step = 0; step < gridDim.x * gridDim.y; ++step) {
        blockIdx = block_at(step);
        before_block();
        do {
            backwards = !backwards;
            for (unsigned i = 0; i < blockDim.x; ++i) {
                threadIdx.x = backwards ? blockDim.x - 1 - i : i;
                swapcontext(&scheduler, &fibers[threadIdx.x].context);
            }
            for (unsigned i = 0; i < blockDim.x; ++i)
                if (fibers[i].line != fibers[0].line) fail("the threads of a block disagree about a barrier");
        } while (fibers[0].line);
        after_block();
    }
}
#endif
