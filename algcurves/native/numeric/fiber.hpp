// The real roots above one x: of one polynomial, and those that two have in common.
#pragma once

#include "aberth.hpp"

namespace algcurves {

template <class Float>
struct RealRoot {
  Interval<Float> interval;
  int multiplicity;
};

template <class Float>
using RealRoots = std::optional<std::vector<RealRoot<Float>>>;

// Adds a root, and keeps them in order.
template <class Float>
OUTLINED void insert_root(std::vector<RealRoot<Float>>& roots, const RealRoot<Float>& root) {
  std::size_t k = roots.size();
  for (roots.push_back(root); k && root.interval.lo < roots[k - 1].interval.lo; --k) roots[k] = roots[k - 1];
  roots[k] = root;
}

template <class Float>
bool has_degree(const Polynomial<Float>& p) {
  return p.coefficient(p.degree()).sign();
}

// The real roots of p, which has at most `distinct` different complex roots. They are proved when there are that
// many clusters, each of which must then be one root, or when every cluster on the axis holds a simple root.
template <class Float>
RealRoots<Float> real_roots(const Polynomial<Float>& p, int distinct, Poll& poll) {
  if (!has_degree(p)) return std::nullopt;
  Roots<Float> roots(p, poll);
  const auto& clusters = roots.clusters();
  for (;;) {
    const bool simple =
        std::all_of(clusters.begin(), clusters.end(), [](auto& c) { return c.count == 1 || !c.on_axis(); });
    int stuck = -1;
    if (roots.certified() && (simple || int(clusters.size()) == distinct)) {
      std::vector<RealRoot<Float>> found;
      for (std::size_t k = 0; k < clusters.size() && stuck < 0; ++k) {
        if (!clusters[k].on_axis()) continue;
        if (const auto interval = roots.locate(clusters[k]))
          insert_root(found, {*interval, clusters[k].count});
        else
          stuck = int(k);
      }
      if (stuck < 0) return found;
    }
    if (!roots.improve([&](int k) { return k == stuck || clusters[k].count > 1; })) return std::nullopt;
  }
}

// Power series in t of the coefficients of f(x + t, y), grown on demand.
template <class Float>
class Expansion {
 public:
  Expansion(const Bivariate& f, const Ball<Float>& x, Poll& poll) : f_(f), x_(x), poll_(poll) {}

  // The coefficient of t^k in f(x + t, y(t)), where k + 1 is the length of y.
  SELDOM Disc<Float> coefficient(const std::vector<Disc<Float>>& y) {
    const int length = int(y.size());
    while (int(terms_.size()) < length) grow();
    std::vector<Disc<Float>> sum(length);
    for (int j = f_.degree(); j >= 0; --j) {
      poll_.tick(4 * length * length * step_cost<Float>());
      for (int k = length - 1; k >= 0; --k) {
        Disc<Float> term = terms_[k][j];
        for (int i = 0; i <= k; ++i) term = term + sum[i] * y[k - i];
        sum[k] = term;
      }
    }
    return sum.back();
  }

 private:
  SELDOM void grow() {
    const int k = int(terms_.size());
    if (k) factorial_ = factorial_ * Disc<Float>({Float(Wide(k)), {}}, {});
    const Disc<Float> scale = reciprocal(factorial_);
    terms_.emplace_back();
    for (int j = 0; j <= f_.degree(); ++j) {
      if (k)
        derivatives_[j] = derivatives_[j].derivative();
      else
        derivatives_.push_back(f_.row<Float>(j));
      terms_[k].push_back(Disc<Float>(derivatives_[j](x_)) * scale);
    }
  }

  const Bivariate& f_;
  const Ball<Float> x_;
  Poll& poll_;
  Disc<Float> factorial_{{Float(Wide(1)), {}}, {}};
  std::vector<Polynomial<Float>> derivatives_;
  std::vector<std::vector<Disc<Float>>> terms_;
};

// An upper bound, at least 1, of the order of f along the branch of g through its simple root in `start`: the
// place of the first term of the series that is surely not zero. 0 if there is none up to `limit`.
template <class Float>
SELDOM int order_bound(Expansion<Float>& f, Expansion<Float>& g, const Disc<Float>& start, const Disc<Float>& slope,
                       int limit) {
  if (!slope.excludes_zero()) return 0;
  const Disc<Float> factor = -reciprocal(slope);
  std::vector<Disc<Float>> y{start};
  for (int k = 1; k <= limit; ++k) {
    y.emplace_back();
    y.back() = g.coefficient(y) * factor;
    if (f.coefficient(y).excludes_zero()) return k;
  }
  return 0;
}

// The real common roots of f and g above x, each a simple root of g, with its intersection multiplicity.
//
// `degree` is that of g above x, and `order` the multiplicity of x in the resultant. If g keeps its degree, the
// intersection multiplicities at its roots add up to `order`. So a lone root that f may share is shared; and if
// upper bounds of the multiplicities add up to `order`, each is exact. Otherwise roots can only be ruled out.
template <class Float>
RealRoots<Float> common_roots(const Bivariate& f, const Bivariate& g, int degree, const Ball<Float>& x, int order,
                              Poll& poll) {
  constexpr int longest_series = 24;
  const Polynomial<Float> p = f.above(x, f.degree(), poll), q = g.above(x, degree, poll);
  if (!has_degree(q)) return std::nullopt;
  Roots<Float> roots(q, poll);
  const auto& clusters = roots.clusters();
  std::vector<char> shared;
  std::vector<int> suspects;
  const bool counted = degree == g.degree();
  auto screen = [&] {
    shared.assign(clusters.size(), 0), suspects.clear();
    for (std::size_t k = 0; k < clusters.size(); ++k)
      if ((order > 1 || clusters[k].on_axis()) && !p(clusters[k].disc).excludes_zero())  // a conjugate pair adds 2
        shared[k] = 1, suspects.push_back(int(k));
  };
  auto simple = [&](int k) { return clusters[k].count == 1; };
  auto answer = [&](const std::vector<int>& orders) -> RealRoots<Float> {
    std::vector<RealRoot<Float>> found;
    for (std::size_t i = 0; i < suspects.size(); ++i) {
      if (!clusters[suspects[i]].on_axis()) continue;
      const auto interval = roots.locate(clusters[suspects[i]]);
      if (!interval) return std::nullopt;
      insert_root(found, {*interval, orders[i]});
    }
    return found;
  };
  do {
    screen();
    if (!roots.certified()) continue;
    if (std::none_of(suspects.begin(), suspects.end(), [&](int k) { return clusters[k].on_axis(); }))
      return std::vector<RealRoot<Float>>();
    if (counted && suspects.size() == 1 && simple(suspects[0]))
      if (auto found = answer({order})) return found;
  } while (roots.improve([&](int k) { return shared[k]; }));

  if (!counted || !roots.certified() || !std::all_of(suspects.begin(), suspects.end(), simple)) return std::nullopt;
  Expansion<Float> f_series(f, x, poll), g_series(g, x, poll);
  const Polynomial<Float> slope = q.derivative();
  std::vector<int> orders;
  int spare = order - int(suspects.size());
  for (int k : suspects) {
    const Disc<Float>& disc = clusters[k].disc;
    orders.push_back(order_bound(f_series, g_series, disc, slope(disc), std::min(spare + 1, longest_series)));
    if (!orders.back()) return std::nullopt;
    spare -= orders.back() - 1;
  }
  return spare == 0 ? answer(orders) : std::nullopt;
}

// Where two curves cross: the place of the point among the real roots of each, and its y.
struct Crossing {
  int first, second;
  Interval<Short> y;
};

// The crossing above a simple root x of the resultant. If neither curve loses degree there, they share exactly one
// point above x, which is real and so lies in the only pair of real clusters that may overlap.
inline std::optional<Crossing> crossing(const Bivariate& f, const Bivariate& g, const Ball<Short>& x, Poll& poll) {
  const Polynomial<Short> p = f.above(x, f.degree(), poll), q = g.above(x, g.degree(), poll);
  if (!has_degree(p) || !has_degree(q)) return std::nullopt;
  const Roots<Short> first(p, poll), second(q, poll);
  auto place = [](const Roots<Short>& roots, const Cluster<Short>& chosen) {
    int below = 0;
    for (const auto& c : roots.clusters()) {
      if (c.on_axis() && c.count > 1) return -1;
      below += c.on_axis() && c.disc.mid.re < chosen.disc.mid.re;
    }
    return below;
  };
  const Cluster<Short>*a = nullptr, *b = nullptr;
  for (const auto& c : first.clusters())
    for (const auto& d : second.clusters()) {
      if (!c.on_axis() || !d.on_axis()) continue;
      const Wide total = c.disc.mid.re.size() + d.disc.mid.re.size();
      if (distance_below(c.disc.mid, d.disc.mid, total) > up(c.disc.radius + d.disc.radius)) continue;
      if (a) return std::nullopt;
      a = &c, b = &d;
    }
  if (!a) return std::nullopt;
  const int i = place(first, *a), j = place(second, *b);
  const auto y = i >= 0 && j >= 0 ? first.locate(*a) : std::nullopt;
  if (!y) return std::nullopt;
  return Crossing{i, j, *y};
}

}  // namespace algcurves
