// The real roots of an integer polynomial, by Descartes' rule on Bernstein coefficients.
//
// Subdivision runs in doubles. An interval whose signs are lost is expanded again from the polynomial itself, with
// as many limbs and as few terms as it needs, and Newton's method jumps into clusters. An interval that the last
// precision cannot decide, as that of a multiple root, is handed back, or makes the whole call give up.
#pragma once

#include <memory>

#include "../threads.hpp"
#include "cluster.hpp"
#include "newton.hpp"
#include "patch.hpp"
#include "subinterval.hpp"

namespace algcurves {

template <class Float>
struct Span : Subinterval {
  Float low;
  std::shared_ptr<const Patch> patch = {};  // of an interval around this one

  Float high() const { return low + Float(Wide(1, -depth)); }
};

template <class Float>
class Isolator {
 public:
  using Node = Span<Float>;

  OUTLINED explicit Isolator(const IsolationTask& task) : task_(task), p_(task.p) {}

  // One of the four parts of the real line, from the left.
  SELDOM bool run(int part) {
    const int n = p_.degree(), side = part < 2 ? -1 : 1;
    int changes = 0, last = p_[0].sign;
    for (int i = 1; i <= n; ++i)
      if (const int s = i % 2 ? side * p_[i].sign : p_[i].sign) changes += s != last, last = s;
    if (changes < 2) return !changes || part % 2 || finish_side(side);
    // The odd factor keeps simple rational roots off the points of subdivision.
    return search({Wide(side * 0x1.f7ab3c5d9e147p-1, (p_[0].e - p_[n].e) / n), part % 3 == 0});
  }

  bool process(const Quadrant& quadrant, Node first) {
    std::vector<Node> stack;
    stack.push_back(std::move(first));
    while (!stack.empty()) {
      Node node = std::move(stack.back());
      stack.pop_back();
      if (task_.bounded && outside(quadrant, node)) continue;
      const int most = node.count_roots(p_.degree());
      if (most == 0 || (most == 1 ? finish(quadrant, node) : subdivide(quadrant, node, stack))) continue;
      if (most == 1 || Float::limbs() >= task_.limbs) {
        if (!hand_back(quadrant, node)) return false;
      } else if (!escalate([&](auto& longer) { return longer.process(quadrant, widen(node)); })) {
        return false;
      }
    }
    return true;
  }

  // The node holds one root, a simple one. An interval with a sign change inside the node isolates it.
  OUTLINED bool finish(const Quadrant& quadrant, const Node& node) {
    const Float scale(abs(quadrant.scale)), low = node.low, high = node.high();
    const Float guess = size_at(quadrant, low + Float(Wide(node.bernstein.crossing(), -node.depth)));
    const int inner = quadrant.inverted ? node.high_sign : node.low_sign;
    const int side = quadrant.scale.m < 0 ? -1 : 1;
    return settle(side, sizes_of(quadrant, node), guess, inner, [&](const Interval<Float>& sizes) {
      if (quadrant.inverted) return clearly_less(scale, sizes.lo * high) && clearly_less(sizes.hi * low, scale);
      return clearly_less(scale * low, sizes.lo) && clearly_less(sizes.hi, scale * high);
    }) || escalate([&](auto& longer) { return longer.finish(quadrant, widen(node)); });
  }

  // One sign change in the coefficients proves that there is exactly one root on this side of zero.
  SELDOM bool finish_side(int side) {
    const Interval<Float> box(Float(task_.least), Float(task_.most));
    return settle(side, box, split_point(box), p_[0].sign,
                  [](const Interval<Float>& sizes) { return sizes.lo.sign > 0; }) ||
           escalate([&](auto& longer) { return longer.finish_side(side); });
  }

 private:
  // Runs `job` on the isolator of twice the limbs, if the task allows them.
  template <class Job>
  bool escalate(Job job) {
    if (Float::limbs() >= task_.limbs) return false;
    const Precision twice(std::min(2 * Float::limbs(), max_limbs));
    if (!longer_) longer_ = std::make_unique<Isolator<Long>>(task_);
    return job(*longer_);
  }

  static Span<Long> widen(const Node& node) {
    Span<Long> longer{node, Long::from(node.low)};
    longer.fresh = false;
    return longer;
  }

  // About |x| at this t.
  OUTLINED static Float size_at(const Quadrant& quadrant, const Float& t) {
    return Float(abs(quadrant.scale)) * (quadrant.inverted ? reciprocal(t) : t);
  }

  OUTLINED Interval<Float> sizes_of(const Quadrant& quadrant, const Node& node) const {
    const Float bound(quadrant.inverted ? task_.most : task_.least);
    const Float edge = node.low.sign ? size_at(quadrant, node.low) : bound, other = size_at(quadrant, node.high());
    return quadrant.inverted ? Interval<Float>(other, edge) : Interval<Float>(edge, other);
  }

  // Reports an interval that is proved to hold all roots of the node.
  SELDOM bool hand_back(const Quadrant& quadrant, const Node& node) {
    if (!task_.undecided) return false;
    const Float scale(abs(quadrant.scale)), low = node.low, high = node.high();
    auto [lo, hi] = sizes_of(quadrant, node);
    lo = lo - scaled(lo, 20 - Float::bits()), hi = hi + scaled(hi, 20 - Float::bits());
    const bool proved = quadrant.inverted
                            ? clearly_less(lo * high, scale) && (!low.sign || clearly_less(scale, hi * low))
                            : clearly_less(scale * high, hi) && (!low.sign || clearly_less(lo, scale * low));
    if (proved && lo < hi)
      task_.undecided->push_back((quadrant.scale.m < 0 ? Interval<Float>(-hi, -lo) : Interval<Float>(lo, hi)).exact());
    return proved;
  }

  // Reports the root whose size is in `box`, if its narrow interval passes `inside`. `inner` is the sign of p at
  // the end of the box that is nearer to zero.
  template <class Inside>
  bool settle(int side, const Interval<Float>& box, Float guess, int inner, Inside inside) {
    auto mirror = [&](const Interval<Float>& a) { return side > 0 ? a : Interval<Float>(-a.hi, -a.lo); };
    if (!(box.lo < guess && guess < box.hi)) guess = split_point(box);
    const Float start = polish(p_, mirror(box), side > 0 ? guess : -guess);
    const auto found = find_sign_change(p_, mirror(box), start, side * inner, task_.poll);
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
    Node node{{0, monomial[0].m < 0 ? -1 : 1, 0, {}, false}, {}};
    if (n <= whole_degree) {
      node.bernstein = Bernstein(monomial, n, {}, task_.poll), node.fresh = true;
      node.high_sign = node.bernstein.high_sign();
    }
    if (!node.high_sign) node.high_sign = sign_at(quadrant.scale);
    const std::size_t first = task_.found.size();
    if (!node.high_sign || !process(quadrant, std::move(node))) return false;
    if (quadrant.inverted != (quadrant.scale.m < 0)) std::reverse(task_.found.begin() + first, task_.found.end());
    return true;
  }

  template <class>
  friend class Isolator;

  SELDOM int sign_at(Wide x) {
    int sign = p_.sign(Float(x));
    if (!sign) escalate([&](auto& longer) { return (sign = longer.sign_at(x)) != 0; });
    return sign;
  }

  // The polynomial in t: p(scale * t), or t^n p(scale / t).
  OUTLINED const Polynomial<Float>& local(const Quadrant& quadrant) {
    Polynomial<Float>& q = locals_[2 * (quadrant.scale.m < 0) + quadrant.inverted];
    if (const int n = p_.degree(); q.degree() < 0) {
      const Float scale(quadrant.scale);
      Float power(Wide(1));
      Packed<Float> terms;
      for (int i = 0; i <= n; ++i, power = power * scale) terms.push_back(p_[i] * power);
      q = Polynomial<Float>(terms.size());
      for (int k = 0; k <= n; ++k) {
        const int i = quadrant.inverted ? n - k : k;
        const Float& c = terms[i];
        q.append(c, Wide(i + 3) * Float::epsilon() * c.size());
      }
    }
    return q;
  }

  // Whether the ends of intervals this deep, and their middles, are exact at this precision.
  static bool fits(const Float& low, std::int64_t depth) { return !low.sign || low.e + depth + 8 <= Float::bits(); }

  // Pushes the nodes that replace this one; false if that takes more limbs.
  bool subdivide(const Quadrant& quadrant, Node& node, std::vector<Node>& stack) {
    if (!fits(node.low, node.depth)) return false;
    const Float middle = node.low + Float(Wide(0.5, -node.depth));
    const bool has_form = node.bernstein.degree() >= 0;
    Bernstein left, right;
    if (has_form) node.bernstein.split(left, right, task_.poll);
    int sign = has_form ? left.high_sign() : 0;
    if (node.variations > 1 && node.streak >= (!sign ? 2 : node.low.sign ? 6 : 8)) {
      const Polynomial<Float>& q = local(quadrant);
      const auto found = node.low.sign ? zoom(q, node.low, node.depth, node.variations, task_.poll)
                                       : Zoom<Float>{{}, halvings_at_zero(q.sizes(), node.depth), false};
      const bool moved = move_to(node, found);
      if (found.blurred && (moved || Float::limbs() < task_.limbs)) return false;
      node.streak = -node.streak / 2;
      if (moved) return stack.push_back(std::move(node)), true;
    }
    if constexpr (!is_short<Float>) {
      if (!sign && !node.fresh && node.patch && node.patch->serves(node.low, node.depth)) {
        node.bernstein = node.patch->form(node.low, node.depth, task_.poll), node.fresh = true;
        return stack.push_back(std::move(node)), true;
      }
    }
    if (!sign) {
      const Polynomial<Float>& q = local(quadrant);
      task_.poll.tick(q.degree() * step_cost<Float>());
      const Float value = q.value(middle);
      const Wide noise = q.noise(middle.size()), outer_noise = q.noise(node.high().size());
      if (!(value.size() > scaled(noise, 20))) return false;
      // Where the terms grow fast an expansion is long, and two short ones cost less.
      const bool steep = q.degree() > steep_degree && outer_noise > scaled(noise, 8 + 8 * Float::limbs());
      if (!node.fresh && !steep && value.size() > scaled(outer_noise, 10)) {
        node.bernstein = expansion(q, node), node.fresh = true;
        return stack.push_back(std::move(node)), true;
      }
      sign = value.sign;
      if (!node.fresh) left = right = Bernstein();
    }
    const std::int64_t depth = node.depth + 1;
    stack.push_back({{depth, sign, node.high_sign, std::move(right), false, node.variations, node.streak}, middle,
                     node.patch});
    stack.push_back({{depth, node.low_sign, sign, std::move(left), false, node.variations, node.streak}, node.low,
                     node.patch});
    return true;
  }

  Bernstein expansion(const Polynomial<Float>& q, Node& node) const {
    if constexpr (!is_short<Float>) {
      if (Patch::pays()) {
        node.patch = std::make_shared<Patch>(q, node.low, node.depth, task_.poll);
        return node.patch->form(node.low, node.depth, task_.poll);
      }
    }
    return expand(q, node.low, node.depth, task_.poll);
  }

  // Shrinks the node to four times the radius that holds its roots. No root lies between the old ends and the new.
  SELDOM static bool move_to(Node& node, const Zoom<Float>& found) {
    std::int64_t depth = node.depth + found.gain - 2;
    if (found.center.sign) depth = std::min(depth, Float::bits() - 8 - node.high().e);
    if (depth < node.depth + 2) return false;
    if (found.center.sign) {
      const Float width(Wide(1, -depth)), last = node.high() - width;
      const Float low = truncated(found.center, -depth - 2) - scaled(width, -2);
      node.low = low < node.low ? node.low : last < low ? last : low;
    }
    node.depth = depth, node.bernstein = Bernstein(), node.fresh = false;
    return true;
  }

  static constexpr int whole_degree = 1000;  // above this, even doubles are too slow on the whole polynomial
  static constexpr int steep_degree = 300;

  const IsolationTask& task_;
  const Polynomial<Float> p_;
  Polynomial<Float> locals_[4];
  std::unique_ptr<Isolator<Long>> longer_;
};

// The real roots of p, which has a positive degree and a constant term, in order.
// With a `range`, roots outside it may be left out; with `undecided`, so may those in the intervals put there.
OUTLINED inline std::optional<std::vector<Dyadic>> isolate(const IntegerPolynomial& p, int bits, int limbs,
                                                           const Dyadic* range, Poll& poll,
                                                           std::vector<Dyadic>* undecided = nullptr,
                                                           std::size_t threads = 1) {
  const int n = int(p.size()) - 1;
  const std::int64_t first = Short(p[0]).e, last = Short(p[n]).e;
  std::int64_t least = -Wide::zero_exponent, most = Wide::zero_exponent;  // Fujiwara's bounds, as exponents
  for (int i = 0; i <= n; ++i) {
    if (p[i].limbs.empty()) continue;
    const std::int64_t e = Short(p[i]).e;
    if (i > 0) least = std::min(least, (first - e) / i - 4);
    if (i < n) most = std::max(most, (e - last) / (n - i) + 4);
  }
  const Interval<Short> ends = range ? Interval<Short>(*range) : Interval<Short>();
  std::vector<Dyadic> found[4], left_over[4];
  std::atomic<bool> proved{true};
  auto search = [&](int first, int last, Poll& own) {
    const IsolationTask task{p, bits, limbs, ends.lo.wide(), ends.hi.wide(), range != nullptr, Wide(1, least),
                             Wide(1, most), own, found[first], undecided ? &left_over[first] : nullptr};
    Isolator<Short> isolator(task);
    for (int part = first; part <= last && proved; ++part)
      if (!isolator.run(part)) proved = false;
  };
  if (threads > 1 && n > 250)
    parallel_for<int>(4, threads, poll, [&](std::size_t part, int&, Poll& own) { search(int(part), int(part), own); });
  else
    search(0, 3, poll);
  if (!proved) return std::nullopt;
  for (int part = 0; part < 4; ++part) {
    for (std::size_t k = 0; part && k < found[part].size(); ++k) found[0].push_back(std::move(found[part][k]));
    for (Dyadic& box : left_over[part]) undecided->push_back(std::move(box));
  }
  return std::move(found[0]);
}

}  // namespace algcurves
