// The floating-point state that every error bound assumes: round to nearest, subnormals kept, no traps.
#pragma once

#include <cfenv>
#include <cstdint>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "the error bounds need IEEE 754 arithmetic, so the core cannot be compiled with -ffast-math"
#endif

namespace algcurves {

// Sets that state in this thread for its lifetime, and then gives the thread its own back. Where the thread has it
// already, as is usual, this only reads the control registers.
class StandardFloats {
 public:
  StandardFloats() : changed_(!in_force()) {
    if (changed_) std::fegetenv(&saved_), set();
  }
  StandardFloats(const StandardFloats&) = delete;
  ~StandardFloats() {
    if (changed_) std::fesetenv(&saved_);
  }

#if defined(__x86_64__)
  static bool in_force() {
    std::uint32_t sse;
    std::uint16_t x87;
    asm volatile("stmxcsr %0\n\tfnstcw %1" : "=m"(sse), "=m"(x87) : : "memory");
    return (sse & 0xFFC0) == kSse && (x87 & 0x0F3F) == 0x033F;
  }
  // Not every C library counts flush-to-zero as part of the default environment.
  static void set() {
    std::fesetenv(FE_DFL_ENV);
    const std::uint32_t sse = kSse;
    asm volatile("ldmxcsr %0" : : "m"(sse) : "memory");
  }
#elif defined(__aarch64__)
  static bool in_force() {
    std::uint64_t control;
    asm volatile("mrs %0, fpcr" : "=r"(control) : : "memory");
    return control == 0;
  }
  static void set() { asm volatile("msr fpcr, xzr" : : : "memory"); }
#else
  static bool in_force() { return false; }
  static void set() { std::fesetenv(FE_DFL_ENV); }
#endif

 private:
  static constexpr std::uint32_t kSse = 0x1F80;

  bool changed_;
  std::fenv_t saved_;
};

}  // namespace algcurves
