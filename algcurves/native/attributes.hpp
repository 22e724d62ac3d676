// Hints that keep the build short. Inlining and optimising what is not hot would double the time that it takes.
#pragma once

#define INLINED __attribute__((always_inline)) inline
#define OUTLINED __attribute__((noinline))

// For a function that spends its time in those that it calls.
#define SELDOM __attribute__((noinline, cold))
