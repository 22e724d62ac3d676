// The real roots of an integer polynomial, by Descartes' rule on Bernstein coefficients.
//
// Subdivision runs in doubles. An interval whose signs are lost is expanded again from the polynomial itself, with
// as many limbs as it needs, and Newton steps jump into clusters. Whatever cannot be proved makes the whole call
// give up; a multiple root always does.
#pragma once

#include <memory>

#include "expand.hpp"
#include "newton.hpp"

namespace algcurves {

// One of the four parts of the real line, as t runs over (0, 1): x = scale * t, or x = scale / t.
struct Quadrant {
  Wide scale;
  bool inverted;
};

struct IsolationTask {
  const IntegerPolynomial& p;  // its constant term is not zero
  int bits;                    // the relative accuracy wanted
  int limbs;                   // the most limbs to use
  Wide from, to;               // roots outside this range may be left out
  bool bounded;                // whether there is such a range
  Wide least, most;            // estimates of the sizes of the roots, from below and above
  Poll& poll;
  std::vector<Dyadic>& found;
};

template <int N>
class Isolator {
 public:
  // t in (low, low + 2^-depth), at whose ends the polynomial has these signs.
  struct Node {
    Float<N> low;
    std::int64_t depth;
    int low_sign, high_sign;
    Bernstein bernstein;
    bool fresh = true;   // just expanded, so expanding again would not help
    int variations = 0;  // when it, or an interval around it, was last expanded
    int jump = 8;        // bits that the next Newton step tries to gain

    Float<N> high() const { return low + Float<N>(Wide(1, -depth)); }
    int most() const { return bernstein.variations(low_sign, high_sign).most; }
  };

  explicit Isolator(const IsolationTask& task) : task_(task), p_(task.p) {}

  bool run() {
    const int n = p_.degree();
    // The odd factor keeps simple rational roots off the points of subdivision.
    const Wide scale(0x1.f7ab3c5d9e147p-1, (p_[0].e - p_[n].e) / n);
    for (int side : {-1, 1}) {
      int changes = 0, last = p_[0].sign;
      for (int i = 1; i <= n; ++i)
        if (const int s = i % 2 ? side * p_[i].sign : p_[i].sign) changes += s != last, last = s;
      const Wide signed_scale = side < 0 ? -scale : scale;
      if (changes == 1 && !finish_side(side)) return false;
      if (changes > 1 && !(search({signed_scale, side < 0}) && search({signed_scale, side > 0}))) return false;
    }
    return true;
  }

  bool process(const Quadrant& quadrant, Node first) {
    std::vector<Node> stack;
    stack.push_back(std::move(first));
    while (!stack.empty()) {
      Node node = std::move(stack.back());
      stack.pop_back();
      if (task_.bounded && outside(quadrant, node)) continue;
      const int most = node.most();
      if (most == 0) continue;
      if (most == 1) {
        if (!finish(quadrant, node)) return false;
        continue;
      }
      if (!subdivide(quadrant, node, stack) &&
          !escalate([&](auto& longer) { return longer.process(quadrant, widen(longer, node)); }))
        return false;
    }
    return true;
  }

  // The node holds one root, a simple one. An interval with a sign change inside the node isolates it.
  bool finish(const Quadrant& quadrant, const Node& node) {
    const Float<N> scale(abs(quadrant.scale)), low = node.low, high = node.high();
    auto size_at = [&](const Float<N>& t) { return scale * (quadrant.inverted ? reciprocal(t) : t); };
    const Float<N> edge = low.sign ? size_at(low) : Float<N>(quadrant.inverted ? task_.most : task_.least);
    const Interval<N> box = quadrant.inverted ? Interval<N>(size_at(high), edge) : Interval<N>(edge, size_at(high));
    const Float<N> guess = size_at(low + Float<N>(Wide(node.bernstein.crossing(), -node.depth)));
    const int inner = quadrant.inverted ? node.high_sign : node.low_sign;
    const int side = quadrant.scale.m < 0 ? -1 : 1;
    return settle(side, box, guess, inner, [&](const Interval<N>& sizes) {
      if (quadrant.inverted) return clearly_less(scale, sizes.lo * high) && clearly_less(sizes.hi * low, scale);
      return clearly_less(scale * low, sizes.lo) && clearly_less(sizes.hi, scale * high);
    }) || escalate([&](auto& longer) { return longer.finish(quadrant, widen(longer, node)); });
  }

  // One sign change in the coefficients proves that there is exactly one root on this side of zero.
  bool finish_side(int side) {
    const Interval<N> box(Float<N>(task_.least), Float<N>(task_.most));
    return settle(side, box, split_point(box), p_[0].sign, [](const Interval<N>& sizes) { return sizes.lo.sign > 0; }) ||
           escalate([&](auto& longer) { return longer.finish_side(side); });
  }

 private:
  using Longer = Isolator<std::min(2 * N, max_limbs)>;

  template <class Job>
  bool escalate(Job job) {
    if constexpr (N < max_limbs) {
      if (N >= task_.limbs) return false;
      if (!longer_) longer_ = std::make_unique<Longer>(task_);
      return job(*longer_);
    }
    return false;
  }

  template <int M>
  static auto widen(const Isolator<M>&, const Node& node) {
    return typename Isolator<M>::Node{Float<M>(node.low), node.depth, node.low_sign, node.high_sign,
                                      node.bernstein,     false,      node.variations, node.jump};
  }

  // Reports the root whose size is in `box`, if its narrow interval passes `inside`. `inner` is the sign of p at
  // the end of the box that is nearer to zero.
  template <class Inside>
  bool settle(int side, const Interval<N>& box, Float<N> guess, int inner, Inside inside) {
    auto mirror = [&](const Interval<N>& a) { return side > 0 ? a : Interval<N>(-a.hi, -a.lo); };
    if (!(box.lo < guess && guess < box.hi)) guess = split_point(box);
    const auto found = find_sign_change(p_, mirror(box), side > 0 ? guess : -guess, side * inner, task_.poll);
    if (!found || !inside(mirror(*found)) || found->width() > scaled(found->lo.size(), -task_.bits)) return false;
    task_.found.push_back(found->exact());
    return true;
  }

  bool outside(const Quadrant& quadrant, const Node& node) const {
    const Wide scale = abs(quadrant.scale), low = node.low.wide(), high = node.high().wide();
    const bool negative = quadrant.scale.m < 0;
    const Wide from = negative ? -task_.to : task_.from, to = negative ? -task_.from : task_.to;
    if (!quadrant.inverted) return up(scale * high) < from || down(scale * low) > to;
    return (!low.is_zero() && up(scale / low) < from) || down(scale / high) > to;
  }

  bool search(const Quadrant& quadrant) {
    const int n = p_.degree();
    std::vector<Wide> monomial(n + 1);
    Wide power(1);
    for (int i = 0; i <= n; ++i, power = power * quadrant.scale)
      monomial[quadrant.inverted ? n - i : i] = p_[i].wide() * power;
    Node node{{}, 0, monomial[0].m < 0 ? -1 : 1, 0, Bernstein(monomial, n, {}, task_.poll)};
    node.high_sign = node.bernstein.high_sign();
    if (!node.high_sign) node.high_sign = sign_at(quadrant.scale);
    const std::size_t first = task_.found.size();
    if (!node.high_sign || !process(quadrant, std::move(node))) return false;
    if (quadrant.inverted != (quadrant.scale.m < 0)) std::reverse(task_.found.begin() + first, task_.found.end());
    return true;
  }

  template <int>
  friend class Isolator;

  int sign_at(Wide x) {
    int sign = p_.sign(Float<N>(x));
    if (!sign) escalate([&](auto& longer) { return (sign = longer.sign_at(x)) != 0; });
    return sign;
  }

  // The polynomial in t: p(scale * t), or t^n p(scale / t).
  const Polynomial<N>& local(const Quadrant& quadrant) {
    Polynomial<N>& q = locals_[2 * (quadrant.scale.m < 0) + quadrant.inverted];
    if (const int n = p_.degree(); q.degree() < 0) {
      std::vector<Ball<N>> coefficients(n + 1);
      const Float<N> scale(quadrant.scale);
      Float<N> power(Wide(1));
      for (int i = 0; i <= n; ++i, power = power * scale) {
        const Float<N> c = p_[i] * power;
        coefficients[quadrant.inverted ? n - i : i] = {c, Wide(i + 3) * Float<N>::epsilon() * c.size()};
      }
      q = Polynomial<N>(coefficients);
    }
    return q;
  }

  // Pushes the nodes that replace this one; false if that takes more limbs.
  bool subdivide(const Quadrant& quadrant, Node& node, std::vector<Node>& stack) {
    if (node.depth + 8 > 64 * N) return false;
    const Float<N> middle = node.low + Float<N>(Wide(0.5, -node.depth));
    Bernstein left, right;
    node.bernstein.split(left, right, task_.poll);
    int sign = left.high_sign();
    if (!sign) {
      const Polynomial<N>& q = local(quadrant);
      const Float<N> value = q.value(middle);
      if (!(value.size() > scaled(q.noise(middle.size()), 20))) return false;
      sign = value.sign;
      if (!node.fresh && value.size() > scaled(q.noise(node.high().size()), 10)) {
        node.bernstein = expand(q, node.low, node.depth, task_.poll);
        node.fresh = true;
        if (node.most() == node.variations)  // a count that stays the same marks a cluster
          while (newton_step(q, node)) node.jump = std::min(2 * node.jump, 40);
        node.variations = node.most();
        stack.push_back(std::move(node));
        return true;
      }
    }
    const std::int64_t depth = node.depth + 1;
    stack.push_back({middle, depth, sign, node.high_sign, std::move(right), false, node.variations, node.jump});
    stack.push_back({node.low, depth, node.low_sign, sign, std::move(left), false, node.variations, node.jump});
    return true;
  }

  // Shrinks the node to the cluster that Newton's steps from its two ends point at. Sign changes are subadditive,
  // so if the small interval has as many as the node, the rest of the node has no root.
  bool newton_step(const Polynomial<N>& q, Node& node) {
    const int most = node.most();
    if (most < 2 || node.depth + node.jump + 8 > 64 * N) return false;
    const auto [low_value, low_slope] = q.value_and_slope(node.low);
    const auto [high_value, high_slope] = q.value_and_slope(node.high());
    if (low_slope.sign && high_slope.sign) {
      const Wide first = low_value.wide() / low_slope.wide(), second = high_value.wide() / high_slope.wide();
      if (!(first - second).is_zero()) {
        const double steps = power_of_two(node.jump + 2), place = to_double(first / (first - second));
        const double offset = std::clamp(std::round(place * steps) - 2, 0.0, steps - 4);
        const std::int64_t depth = node.depth + node.jump;
        const Float<N> low = node.low + Float<N>(Wide(offset, -depth - 2));
        Bernstein inner = expand(q, low, depth, task_.poll);
        const int low_sign = inner.low_sign(), high_sign = inner.high_sign();
        if (low_sign && high_sign && inner.variations(low_sign, high_sign).least == most) {
          node.low = low, node.depth = depth, node.low_sign = low_sign, node.high_sign = high_sign;
          node.bernstein = std::move(inner);
          return true;
        }
      }
    }
    node.jump = std::max(node.jump / 4, 2);
    return false;
  }

  const IsolationTask& task_;
  const Polynomial<N> p_;
  Polynomial<N> locals_[4];
  std::unique_ptr<Longer> longer_;
};

// The real roots of p, which has a positive degree and a constant term, in order.
// With a `range`, roots outside it may be left out.
inline std::optional<std::vector<Dyadic>> isolate(const IntegerPolynomial& p, int bits, int limbs, const Dyadic* range,
                                                  Poll& poll) {
  const int n = int(p.size()) - 1;
  const std::int64_t first = Float<2>(p[0]).e, last = Float<2>(p[n]).e;
  std::int64_t least = -Wide::zero_exponent, most = Wide::zero_exponent;  // Fujiwara's bounds, as exponents
  for (int i = 0; i <= n; ++i) {
    if (p[i].limbs.empty()) continue;
    const std::int64_t e = Float<2>(p[i]).e;
    if (i > 0) least = std::min(least, (first - e) / i - 4);
    if (i < n) most = std::max(most, (e - last) / (n - i) + 4);
  }
  const Interval<2> ends = range ? Interval<2>(*range) : Interval<2>();
  std::vector<Dyadic> found;
  const IsolationTask task{p, bits, limbs, ends.lo.wide(), ends.hi.wide(), range != nullptr, Wide(1, least),
                           Wide(1, most), poll, found};
  if (!Isolator<2>(task).run()) return std::nullopt;
  return found;
}

}  // namespace algcurves
