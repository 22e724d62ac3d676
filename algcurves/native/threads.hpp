// A parallel loop whose threads live no longer than the loop, so that a process may fork at any other time.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <vector>

#include "float_state.hpp"
#include "poll.hpp"

namespace algcurves {

// How many threads `work` is worth, in modular products or nanoseconds. Starting one costs some 200,000.
inline std::size_t threads_for(double work, std::size_t most) {
  return std::size_t(std::max(1.0, std::min(work / 1.5e6, double(most))));
}

// Calls body(index, state, poll) for each index below `count`. Each thread has a State of its own, and only the calling
// thread uses the caller's `poll`. An exception in one thread stops them all and is thrown here.
template <class State, class Body>
void parallel_for(std::size_t count, std::size_t threads, Poll& poll, Body body) {
  std::atomic<std::size_t> next{0};
  std::atomic<bool> stop{false};
  auto work = [&](Poll& own) {
    try {
      State state;
      for (std::size_t index; !stop && (index = next++) < count;) body(index, state, own);
    } catch (...) {
      stop = true;
      throw;
    }
  };
  auto help = [&] {
    const StandardFloats floats;
    Poll own([](void* flag) { return static_cast<std::atomic<bool>*>(flag)->load(); }, &stop);
    try {
      work(own);
    } catch (const Interrupted&) {  // the thread that set `stop` has the cause
    }
  };
  std::vector<std::future<void>> helpers;  // their destructors wait
  try {
    for (std::size_t i = 1; i < std::min(threads, count); ++i) helpers.push_back(std::async(std::launch::async, help));
  } catch (const std::system_error&) {  // go on with the threads that the system allows
  }
  work(poll);
  try {
    for (auto& helper : helpers) {
      while (helper.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) poll.tick(10000000);
      helper.get();
    }
  } catch (...) {
    stop = true;
    throw;
  }
}

}  // namespace algcurves
