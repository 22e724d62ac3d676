// Resultants over the integers, from their images modulo as many primes as the bound asks for.
#pragma once

#include <map>
#include <optional>

#include "conics.hpp"
#include "remaindering.hpp"

namespace algcurves::modular {

// x^offset times a polynomial in x^stride. The last coefficient is not zero.
struct Resultant {
  IntegerPolynomial coefficients;
  std::int64_t offset = 0, stride = 1;
};

// What one thread keeps from one resultant to the next.
struct ResultantState {
  Workspace room;
  Buffer residues;
  std::map<std::size_t, Remainderer> remainderers;  // by the number of primes
};

inline Resultant resultant(const Plan& plan, const Path& path, std::size_t threads, ResultantState& state, Poll& poll) {
  if (!plan.count) return {};
  auto found = state.remainderers.find(plan.primes);
  if (found == state.remainderers.end()) {
    if (state.remainderers.size() == 32) state.remainderers.clear();
    found = state.remainderers.try_emplace(plan.primes, first_primes(plan.primes, poll), path, threads, poll).first;
  }
  const Remainderer& remainderer = found->second;
  double* residues = state.residues.take(plan.primes * plan.count);
  auto image = [&](std::size_t k, Workspace& room, Poll& own) {
    path.resultant_image(plan, remainderer.primes[k], residues + k * plan.count, room, own);
  };
  if (const std::size_t useful = threads_for(plan.primes * plan.image_work, threads); useful > 1) {
    parallel_for<Workspace>(plan.primes, useful, poll, image);
  } else {
    for (std::size_t k = 0; k < plan.primes; ++k) image(k, state.room, poll);
  }
  Resultant result{remainderer.lift(residues, plan.count, threads, poll), plan.offset, plan.stride};
  while (!result.coefficients.empty() && result.coefficients.back().limbs.empty()) result.coefficients.pop_back();
  return result;
}

using Pair = std::pair<const Operand*, const Operand*>;

// The resultant of each pair with positive degrees whose estimates are within the limits. A single pair spreads its
// primes over the threads, and several are spread themselves.
inline std::vector<std::optional<Resultant>> resultants(const std::vector<Pair>& pairs, double most_work,
                                                        double most_memory, const Path& path, std::size_t threads,
                                                        Poll& poll) {
  constexpr double kClosedFormMemory = 4096;
  std::vector<std::optional<Resultant>> results(pairs.size());
  double work = 0;  // a low guess
  for (const auto& [f, g] : pairs) work += 8.0 * f->digits.values.size() * g->digits.values.size() + 1000;
  const std::size_t within = pairs.size() == 1 ? threads : 1, across = threads_for(work, threads);
  const std::size_t block = pairs.size() / (64 * across) + 1;
  auto run = [&](std::size_t index, ResultantState& state, Poll& own) {
    for (std::size_t k = index * block; k < std::min(pairs.size(), (index + 1) * block); ++k, own.tick(1000)) {
      const Operand &f = *pairs[k].first, &g = *pairs[k].second;
      if (most_memory >= kClosedFormMemory && has_closed_form(f, g)) {
        results[k] = Resultant{closed_form(f, g)};
      } else if (f.degree() > 0 && g.degree() > 0) {
        const Plan plan(f, g, path.lanes);
        if (plan.work() <= most_work && plan.memory() <= most_memory)
          results[k] = resultant(plan, path, within, state, own);
      }
    }
  };
  parallel_for<ResultantState>((pairs.size() + block - 1) / block, across, poll, run);
  return results;
}

// The coefficients modulo one prime, from 0 to p - 1.
inline std::vector<Word> resultant_modulo(const Plan& plan, Prime prime, const Path& path, Poll& poll) {
  std::vector<Word> result(plan.degree() + 1);
  if (!plan.count) return result;
  Workspace room;
  std::vector<double> image(plan.count);
  path.resultant_image(plan, prime, image.data(), room, poll);
  const PlainField field(prime.p);
  for (std::size_t i = 0; i < plan.count; ++i) result[plan.offset + i * plan.stride] = field.nonnegative(image[i]);
  return result;
}

}  // namespace algcurves::modular
