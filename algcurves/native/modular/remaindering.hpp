// Chinese remaindering: from residues modulo primes p_k with product M to integers.
#pragma once

#include <cmath>
#include <memory>

#include "../integer.hpp"
#include "naturals.hpp"
#include "primes.hpp"
#include "threads.hpp"

namespace algcurves::modular {

// Computes the sum of t_k * M / p_k: for a few primes from a table of the M / p_k, and for more from two halves.
class CofactorTree {
 public:
  CofactorTree(const Prime* primes, std::size_t count, Poll& poll) : count_(count) {
    if (count <= 256) {
      product_ = {1};
      for (std::size_t k = 0; k < count; ++k)
        if (Word top = scale(product_.data(), product_.data(), size(), Word(primes[k].p))) product_.push_back(top);
      product_.push_back(0);
      table_.resize(count * size());
      for (std::size_t k = 0; k < count; ++k) divide_exactly(product_, Word(primes[k].p), &table_[k], count);
      poll.tick(4 * table_.size());
      return;
    }
    left_ = std::make_unique<CofactorTree>(primes, count / 2, poll);
    right_ = std::make_unique<CofactorTree>(primes + count / 2, count - count / 2, poll);
    const std::size_t half = std::max(left_->size(), right_->size());
    left_->product_.resize(half), right_->product_.resize(half);
    left_->table_.resize(left_->left_ ? 0 : half * left_->count_);
    right_->table_.resize(right_->left_ ? 0 : half * right_->count_);
    Limbs scratch(multiply_scratch(half));
    product_.resize(2 * half);
    multiply(product_.data(), left_->product_.data(), right_->product_.data(), half, scratch.data(), poll);
    while (!product_[size() - 2]) product_.pop_back();
  }

  // M, with at least one zero limb on top, so that the sum fits in as many limbs.
  const Limbs& product() const { return product_; }
  std::size_t size() const { return product_.size(); }
  std::size_t scratch_size() const { return left_ ? 8 * size() + 2048 : 0; }

  void sum(const Word* t, Word* result, Word* scratch, Poll& poll) const {
    if (!left_) {
      DoubleWord column = 0;  // 256 products of 47 by 64 bits cannot overflow it
      const Word* entries = table_.data();
      for (std::size_t i = 0; i < size(); ++i, entries += count_) {
#pragma GCC unroll 8
        for (std::size_t k = 0; k < count_; ++k) column += DoubleWord(t[k]) * entries[k];
        result[i] = Word(column), column >>= 64;
      }
      poll.tick(table_.size());
      return;
    }
    const std::size_t half = left_->size(), kept = std::min(size(), 2 * half);
    Word *part = scratch, *product = part + half;
    std::fill_n(result, size(), 0);
    left_->sum(t, part, product, poll);
    multiply(product, part, right_->product_.data(), half, product + 2 * half, poll);
    std::copy_n(product, kept, result);
    right_->sum(t + left_->count_, part, product, poll);
    multiply(product, part, left_->product_.data(), half, product + 2 * half, poll);
    add_to(result, size(), product, kept);
  }

 private:
  std::size_t count_;
  Limbs product_, table_;
  std::unique_ptr<CofactorTree> left_, right_;
};

class Remainderer {
 public:
  Remainderer(std::vector<Prime> list, std::size_t threads, Poll& poll)
      : primes(std::move(list)), tree_(primes.data(), primes.size(), poll), weights_(primes.size()) {
    const std::size_t count = primes.size();
    for (const Prime& prime : primes) fields_.emplace_back(prime.p);
    parallel_for<Limbs>(count, threads_for(8.0 * count * count, threads), poll, [&](std::size_t k, Limbs&, Poll& own) {
      const PlainField field = fields_[k];
      double parts[4] = {1, 1, 1, 1};  // independent chains hide the latency
      for (std::size_t j = 0; j < count; ++j)
        if (j != k) parts[j % 4] = field.mul(parts[j % 4], primes[j].p);
      weights_[k] = field.inverse(field.mul(field.mul(parts[0], parts[1]), field.mul(parts[2], parts[3])));
      own.tick(4 * count);
    });
  }

  // The cost of `lift` for one integer, in modular products of the vector kernels.
  static double work(double primes) { return 2 * primes * (primes + 20); }

  // Integers congruent to residues[k * count + i] modulo the k-th prime. Each is the only one below M / 4 in absolute
  // value, if there is one: with t_k = r_k / (M / p_k) modulo p_k it is M times the distance of the sum of the
  // t_k / p_k from the nearest integer, and doubles give that sum to within far less than 1/4.
  IntegerPolynomial lift(const double* residues, std::size_t count, std::size_t threads, Poll& poll) const {
    constexpr std::size_t kBlock = 8;  // one cache line of residues
    IntegerPolynomial result(count);
    threads = threads_for(count * work(primes.size()), threads);
    parallel_for<Limbs>((count + kBlock - 1) / kBlock, threads, poll, [&](std::size_t block, Limbs& room, Poll& own) {
      room.resize(primes.size() + tree_.size() + tree_.scratch_size());
      for (std::size_t i = block * kBlock; i < std::min(count, (block + 1) * kBlock); ++i)
        lift_one(residues + i, count, result[i], room.data(), own);
    });
    return result;
  }

  const std::vector<Prime> primes;

 private:
  void lift_one(const double* residues, std::size_t stride, Integer& result, Word* t, Poll& poll) const {
    double quotient = 0;
    for (std::size_t k = 0; k < primes.size(); ++k) {
      t[k] = fields_[k].nonnegative(fields_[k].mul(residues[k * stride], weights_[k]));
      quotient += double(std::int64_t(t[k])) * fields_[k].reciprocal;
    }
    if (quotient == 0) return;
    const std::size_t size = tree_.size();
    Word* multiple = t + primes.size();
    Limbs& limbs = result.limbs;
    limbs.resize(size);
    tree_.sum(t, limbs.data(), multiple + size, poll);
    scale(multiple, tree_.product().data(), size, Word(quotient + 0.5));
    subtract_from(limbs.data(), size, multiple, size);
    if ((result.negative = limbs.back() >> 63)) {
      const Word one = 1;
      for (Word& limb : limbs) limb = ~limb;
      add_to(limbs.data(), size, &one, 1);
    }
    result.trim();
  }

  CofactorTree tree_;
  std::vector<double> weights_;
  std::vector<PlainField> fields_;
};

}  // namespace algcurves::modular
