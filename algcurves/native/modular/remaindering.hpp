// Chinese remaindering: from residues modulo primes p_k with product M to integers.
#pragma once

#include <memory>

#include "../integer.hpp"
#include "../threads.hpp"
#include "naturals.hpp"
#include "paths.hpp"

namespace algcurves::modular {

// Computes sums of t_k * M / p_k: for a few primes from a table of the M / p_k, and for more from two halves.
class CofactorTree {
 public:
  CofactorTree(const double* primes, std::size_t count, Poll& poll) : count_(count) {
    if (count <= 448) {
      product_ = {1};
      for (std::size_t k = 0; k < count; ++k)
        if (Word top = scale(product_.data(), product_.data(), size(), Word(primes[k]))) product_.push_back(top);
      table_ = CofactorTable(Integer{false, product_}, primes, count);
      product_.push_back(0);
      poll.tick(4 * table_.values.size());
      return;
    }
    left_ = std::make_unique<CofactorTree>(primes, count / 2, poll);
    right_ = std::make_unique<CofactorTree>(primes + count / 2, count - count / 2, poll);
    const std::size_t half = std::max(left_->size(), right_->size());
    left_->product_.resize(half), right_->product_.resize(half);
    Limbs scratch(multiply_scratch(half));
    product_.resize(2 * half);
    multiply(product_.data(), left_->product_.data(), right_->product_.data(), half, scratch.data(), poll);
    while (!product_[size() - 2]) product_.pop_back();
  }

  // M, with at least one zero limb on top, so that a sum fits in as many limbs.
  const Limbs& product() const { return product_; }
  std::size_t size() const { return product_.size(); }
  std::size_t scratch_size() const {
    if (!left_) return 0;
    const std::size_t half = left_->size();
    return kMostLanes * half +
           std::max({2 * half + multiply_scratch(half), left_->scratch_size(), right_->scratch_size()});
  }

  // t has a row of kMostLanes numbers for each prime. The first `used` of as many results are computed.
  void sum(const Path& path, const double* t, std::size_t used, Word* results, Word* scratch, Poll& poll) const {
    if (!left_) {
      path.sum_cofactors(t, table_, results, size());
      poll.tick(table_.values.size());
      return;
    }
    const std::size_t half = left_->size();
    Word *parts = scratch, *product = parts + kMostLanes * half;
    std::fill_n(results, used * size(), 0);
    for (const auto& [side, other] : {std::pair(&*left_, &*right_), std::pair(&*right_, &*left_)}) {
      side->sum(path, t, used, parts, product, poll);
      for (std::size_t lane = 0; lane < used; ++lane) {
        multiply(product, parts + lane * half, other->product_.data(), half, product + 2 * half, poll);
        add_to(results + lane * size(), size(), product, std::min(size(), 2 * half));
      }
      t += side->count_ * kMostLanes;
    }
  }

 private:
  std::size_t count_;
  Limbs product_;
  CofactorTable table_;
  std::unique_ptr<CofactorTree> left_, right_;
};

class Remainderer {
 public:
  Remainderer(std::vector<Prime> list, const Path& path, std::size_t threads, Poll& poll)
      : primes(std::move(list)),
        path_(path),
        moduli_(moduli(primes)),
        weights_(primes.size()),
        tree_(moduli_.data(), primes.size(), poll) {
    const std::size_t count = primes.size();
    parallel_for<Scratch>(count, threads_for(count * (count + 2000.0), threads), poll,
                          [&](std::size_t k, Scratch&, Poll& own) {
                            weights_[k] = path.cofactor_inverse(moduli_, k);
                            own.tick(count + 500);
                          });
  }

  // Integers congruent to residues[k * count + i] modulo the k-th prime. Each is the only one below M / 4 in absolute
  // value, if there is one: with t_k = r_k / (M / p_k) modulo p_k it is M times the distance of the sum of the
  // t_k / p_k from the nearest integer. For up to 2^24 primes, doubles give that sum to within 2^-4.
  IntegerPolynomial lift(const double* residues, std::size_t count, std::size_t threads, Poll& poll) const {
    IntegerPolynomial result(count);
    auto lift_block = [&](std::size_t block, Scratch& room, Poll& own) {
      const std::size_t first = block * kMostLanes, used = std::min(count - first, kMostLanes), size = tree_.size();
      double *t = room.t.take(primes.size() * kMostLanes), quotients[kMostLanes];
      for (std::size_t k = 0; k < primes.size(); ++k)
        for (std::size_t lane = 0; lane < kMostLanes; ++lane)
          t[k * kMostLanes + lane] = lane < used ? residues[k * count + first + lane] : 0;
      path_.weigh(t, moduli_.data(), weights_.data(), primes.size(), quotients);
      room.limbs.resize((kMostLanes + 1) * size + tree_.scratch_size());
      Word *sums = room.limbs.data(), *scratch = sums + kMostLanes * size;
      tree_.sum(path_, t, used, sums, scratch, own);
      for (std::size_t lane = 0; lane < used; ++lane)
        result[first + lane] = less_multiple(sums + lane * size, Word(quotients[lane] + 0.5), scratch);
    };
    threads = threads_for(count * lifting_work(primes.size()), threads);
    parallel_for<Scratch>((count + kMostLanes - 1) / kMostLanes, threads, poll, lift_block);
    return result;
  }

  const std::vector<Prime> primes;

 private:
  struct Scratch {
    Buffer t;
    Limbs limbs;
  };

  static std::vector<double> moduli(const std::vector<Prime>& primes) {
    std::vector<double> result(round_up(primes.size(), kMostLanes), 1);
    for (std::size_t k = 0; k < primes.size(); ++k) result[k] = primes[k].p;
    return result;
  }

  // sum - quotient * M. Both arrays are overwritten.
  Integer less_multiple(Word* sum, Word quotient, Word* multiple) const {
    std::size_t size = tree_.size();
    scale(multiple, tree_.product().data(), size, quotient);
    while (size && sum[size - 1] == multiple[size - 1]) --size;
    const bool negative = size && sum[size - 1] < multiple[size - 1];
    if (negative) std::swap(sum, multiple);
    subtract_from(sum, size, multiple, size);
    Integer result{negative, Limbs(sum, sum + size)};
    result.trim();
    return result;
  }

  const Path path_;
  std::vector<double> moduli_, weights_;
  CofactorTree tree_;
};

}  // namespace algcurves::modular
