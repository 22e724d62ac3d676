// Lets long loops be interrupted without knowing about Python.
#pragma once

#include <chrono>
#include <cstddef>

#include "attributes.hpp"

namespace algcurves {

// Thrown through a kernel when its caller wants it to stop.
struct Interrupted {};

// Counts work, and about every 20 ms asks `should_stop`. For use by one thread only.
class Poll {
 public:
  using Question = bool (*)(void*);

  Poll() = default;
  Poll(Question should_stop, void* context) : should_stop_(should_stop), context_(context) {}

  // `work` is roughly in nanoseconds; it only decides how often the clock is read.
  void tick(std::size_t work) {
    if ((work_ += work) >= 1000000) ask();
  }

 private:
  SELDOM void ask() {
    work_ = 0;
    if (!should_stop_) return;
    auto now = std::chrono::steady_clock::now();
    if (now - asked_ < std::chrono::milliseconds(20)) return;
    asked_ = now;
    if (should_stop_(context_)) throw Interrupted{};
  }

  Question should_stop_ = nullptr;
  void* context_ = nullptr;
  std::size_t work_ = 0;
  std::chrono::steady_clock::time_point asked_{};
};

}  // namespace algcurves
