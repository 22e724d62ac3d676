// A stand-in for a polynomial on one interval, with few limbs.
#pragma once

#include "expand.hpp"

namespace algcurves {

// Many limbs are needed because the terms cancel. In the expansion about a nearby point they hardly do, so that can be
// cut to a few limbs and serve all subintervals, until their values sink into its error.
class Patch {
 public:
  static bool pays() { return Long::limbs() >= 8; }

  // For (low, low + 2^-depth). The error and its slope are both charged to the constant term.
  SELDOM Patch(const Polynomial<Long>& q, const Long& low, std::int64_t depth, Poll& poll)
      : low_(low), depth_(depth), limbs_(Long::limbs() > 8 ? 8 : 4) {
    Taylor<Long> taylor(q, low, depth, poll);
    taylor.grow();
    taylor.grow_until(larger(taylor.noise(), scaled(taylor.first(), 32 - 64 * limbs_)));
    Wide factor;
    const std::vector<Long> c = taylor.coefficients(factor);
    const Wide slack = up(Wide(double(c.size())) * (taylor.noise() + taylor.tail()) * factor);
    const Precision few(limbs_);
    local_ = Polynomial<Long>(c.size());
    for (std::size_t j = 0; j < c.size(); ++j)
      local_.append(Long::from(c[j]), Long::epsilon() * c[j].size() + (j ? Wide() : slack));
  }

  // Whether a subinterval's ends are exact here, and the value at its middle stands far enough above the error.
  SELDOM bool serves(const Long& low, std::int64_t depth) const {
    if (depth - depth_ + 8 > 64 * limbs_) return false;
    const Long start = place(low), half(Wide(0.5, depth_ - depth));
    const Precision few(limbs_);
    return local_.value(start + half).size() > scaled(local_.noise((start + half + half).size()), 30);
  }

  SELDOM Bernstein form(const Long& low, std::int64_t depth, Poll& poll) const {
    const Long start = place(low);
    const Precision few(limbs_);
    return expand(local_, start, depth - depth_, poll);
  }

 private:
  Long place(const Long& t) const { return scaled(t - low_, depth_); }

  Long low_;
  std::int64_t depth_;
  int limbs_;
  Polynomial<Long> local_;
};

}  // namespace algcurves
