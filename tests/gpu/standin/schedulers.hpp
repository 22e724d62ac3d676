// Two ways to run the blocks of a grid, one after the other. Each defines `wait_for_block` and `run_grid`.
#pragma once

#include <pthread.h>
#include <setjmp.h>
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
// A context only starts a coroutine. After that it is switched by _longjmp, which makes no system call.

struct Fiber {
    jmp_buf place;
    int line;  // of the barrier it waits at; zero once it has returned
    alignas(16) char stack[32768];
};
static Fiber fibers[1024];
static jmp_buf scheduler;

void wait_for_block(int line) {
    fibers[threadIdx.x].line = line;
    if (!_setjmp(fibers[threadIdx.x].place)) _longjmp(scheduler, 1);
}

static void run_fiber() {
    for (;;) wait_for_block(0), run_kernel();
}

static void start(Fiber& fiber) {
    ucontext_t context;
    getcontext(&context);
    context.uc_link = nullptr;
    context.uc_stack.ss_sp = fiber.stack;
    context.uc_stack.ss_size = sizeof fiber.stack;
    makecontext(&context, run_fiber, 0);
    if (!_setjmp(scheduler)) setcontext(&context);
}

static void resume(Fiber& fiber) {
    if (!_setjmp(scheduler)) _longjmp(fiber.place, 1);
}

inline void run_grid() {
    static unsigned started;
    for (; started < blockDim.x; ++started) start(fibers[threadIdx.x = started]);
    bool backwards = false;
    for (unsigned step = 0; step < gridDim.x * gridDim.y; ++step) {
        blockIdx = block_at(step);
        before_block();
        do {
            backwards = !backwards;
            for (unsigned i = 0; i < blockDim.x; ++i) {
                threadIdx.x = backwards ? blockDim.x - 1 - i : i;
                resume(fibers[threadIdx.x]);
            }
            for (unsigned i = 0; i < blockDim.x; ++i)
                if (fibers[i].line != fibers[0].line) fail("the threads of a block disagree about a barrier");
        } while (fibers[0].line);
        after_block();
    }
}
#endif
