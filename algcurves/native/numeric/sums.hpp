// The weighted sums of an integrand over several batches of nodes, on several threads.
#pragma once

#include <mutex>

#include "../threads.hpp"
#include "integrand.hpp"

namespace algcurves {

struct Batch {
  IntegerPolynomial xs, weights;  // as many of each
  std::int64_t exponent;          // of the xs
  Wide tolerance;
  Balls sums = {};
  std::vector<int> left = {};  // the nodes that the sums lack
};

// Each thread works on a copy of the integrand.
SELDOM inline void sum_all(const Integrand& integrand, std::vector<Batch>& batches, int threads, Poll& poll) {
  constexpr int run = 64;  // neighbouring nodes, along which the roots are followed
  std::vector<int> starts;  // a batch and a node, in turn
  double work = 0;
  for (int b = 0; b < int(batches.size()); ++b) {
    Batch& batch = batches[b];
    batch.sums = Balls(integrand.sums().size());
    for (int k = 0; k < int(batch.xs.size()); k += run) starts.push_back(b), starts.push_back(k);
    for (const Integer& weight : batch.weights) work += 30.0 * double(10 + weight.limbs.size() * weight.limbs.size());
  }
  std::mutex mutex;
  auto sum_run = [&](std::size_t index, std::optional<Integrand>& own, Poll& own_poll) {
    Batch& batch = batches[starts[2 * index]];
    if (!own) own.emplace(integrand);
    own->restart();
    for (int k = starts[2 * index + 1], end = std::min(k + run, int(batch.xs.size())); k < end; ++k) {
      if (own->add(batch.xs[k], batch.exponent, batch.weights.at(k), batch.tolerance, own_poll)) continue;
      const std::lock_guard<std::mutex> lock(mutex);
      batch.left.push_back(k);
    }
    const std::lock_guard<std::mutex> lock(mutex);
    const Precision precision(max_limbs);
    for (std::size_t i = 0; i < batch.sums.size(); ++i) batch.sums[i] = batch.sums[i] + own->sums()[i];
  };
  parallel_for<std::optional<Integrand>>(starts.size() / 2, threads_for(work, std::max(threads, 1)), poll, sum_run);
}

}  // namespace algcurves
