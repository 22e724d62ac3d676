// A stand-in for a polynomial on one interval, with few limbs.
#pragma once

#include "expand.hpp"

namespace algcurves {

// Many limbs are needed because the terms cancel. In the expansion about a nearby point they hardly do, so that can be
// cut to M limbs and serve all subintervals, until their values sink into its error.
template <int N, int M = (N > 8 ? 8 : N > 4 ? 4 : 2)>
class Patch {
 public:
  // For (low, low + 2^-depth). The error and its slope are both charged to the constant term.
  OUTLINED Patch(const Polynomial<N>& q, const Float<N>& low, std::int64_t depth, Poll& poll) : low_(low), depth_(depth) {
    Taylor<N> taylor(q, low, depth, poll);
    taylor.grow();
    taylor.grow_until(larger(taylor.noise(), scaled(taylor.first(), 32 - 64 * M)));
    Wide factor;
    std::vector<Ball<M>> terms;
    for (const Float<N>& c : taylor.coefficients(factor)) terms.push_back({shortened<M>(c), Float<M>::epsilon() * c.size()});
    terms[0].radius = terms[0].radius + up(Wide(double(terms.size())) * (taylor.noise() + taylor.tail()) * factor);
    local_ = Polynomial<M>(terms);
  }

  // Whether a subinterval's ends are exact here, and the value at its middle stands far enough above the error.
  OUTLINED bool serves(const Float<N>& low, std::int64_t depth) const {
    if (depth - depth_ + 8 > 64 * M) return false;
    const Float<M> start = place(low), half(Wide(0.5, depth_ - depth));
    return local_.value(start + half).size() > scaled(local_.noise((start + half + half).size()), 30);
  }

  Bernstein form(const Float<N>& low, std::int64_t depth, Poll& poll) const {
    return expand(local_, place(low), depth - depth_, poll);
  }

 private:
  Float<M> place(const Float<N>& t) const { return shortened<M>(scaled(t - low_, depth_)); }

  Float<N> low_;
  std::int64_t depth_;
  Polynomial<M> local_;
};

}  // namespace algcurves
