// A parallel loop whose threads live no longer than the loop, so that a process may fork at any other time.
#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "attributes.hpp"
#include "float_state.hpp"
#include "poll.hpp"

namespace algcurves {

// How many threads `work` is worth, in modular products or nanoseconds. Starting one costs some 200,000.
inline std::size_t threads_for(double work, std::size_t most) {
  return std::size_t(std::max(1.0, std::min(work / 1.5e6, double(most))));
}

// Threads that do one job together. Only the calling thread uses the caller's `poll`.
class Team {
 public:
  bool stopped() const { return stop_; }

  // An exception in one thread stops them all and is thrown here.
  SELDOM void run(void (*job)(void*, Poll&), void* context, std::size_t threads, Poll& poll) {
    std::vector<std::thread> helpers(std::max<std::size_t>(threads, 1) - 1);
    std::size_t started = 0, finished = 0;
    auto help = [&] {
      const StandardFloats floats;
      Poll own([](void* team) { return static_cast<Team*>(team)->stopped(); }, this);
      try {
        job(context, own);
      } catch (...) {
        fail();
      }
      const std::lock_guard<std::mutex> lock(mutex_);
      ++finished, changed_.notify_one();
    };
    try {
      for (; started < helpers.size(); ++started) helpers[started] = std::thread(help);
    } catch (const std::exception&) {  // go on with the threads that the system allows
    }
    auto all_finished = [&] {
      std::unique_lock<std::mutex> lock(mutex_);
      return changed_.wait_for(lock, std::chrono::milliseconds(10), [&] { return finished == started; });
    };
    try {
      job(context, poll);
      while (started && !all_finished()) poll.tick(10000000);
    } catch (...) {
      fail(), failure_of_caller_ = std::current_exception();
    }
    for (std::size_t i = 0; i < started; ++i) helpers[i].join();
    if (stop_) std::rethrow_exception(failure_of_caller_ ? failure_of_caller_ : first_failure_);
  }

 private:
  void fail() {
    if (!stop_.exchange(true)) first_failure_ = std::current_exception();
  }

  std::atomic<bool> stop_{false};
  std::exception_ptr first_failure_, failure_of_caller_;  // the caller's may stand for one that is set in Python
  std::mutex mutex_;
  std::condition_variable changed_;
};

// Calls body(index, state, poll) for each index below `count`. Each thread has a State of its own.
template <class State, class Body>
void parallel_for(std::size_t count, std::size_t threads, Poll& poll, Body body) {
  std::atomic<std::size_t> next{0};
  Team team;
  auto work = [&](Poll& own) {
    State state;
    for (std::size_t index; !team.stopped() && (index = next++) < count;) body(index, state, own);
  };
  auto call = [](void* context, Poll& own) { (*static_cast<decltype(work)*>(context))(own); };
  team.run(call, &work, std::min(threads, count), poll);
}

}  // namespace algcurves
