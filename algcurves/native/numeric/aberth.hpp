// All complex roots of a polynomial with inexact real coefficients: Aberth's iteration proposes, Neumaier's
// discs prove.
#pragma once

#include "newton.hpp"
#include "radii.hpp"

namespace algcurves {

// A disc with exactly `count` roots, by multiplicity. It is centred on the real axis or does not touch it.
template <class Float>
struct Cluster {
  Disc<Float> disc;
  int count;

  bool on_axis() const { return !disc.mid.im.sign; }

  // The real points of the disc, give or take a rounding that `narrow` allows for.
  Interval<Float> diameter() const { return {disc.mid.re - Float(disc.radius), disc.mid.re + Float(disc.radius)}; }
};

template <class Float>
class Roots {
 public:
  // The leading coefficient of p excludes zero.
  OUTLINED Roots(const Polynomial<Float>& p, Poll& poll) : p_(p), n_(p.degree()), poll_(poll), guesses_(n_) {
    if (!n_) return;
    std::vector<Wide> c(n_ + 1);
    for (int i = 0; i <= n_; ++i) c[i] = p.coefficient(i).sign() ? p[i].wide() : p.coefficient(i).upper();
    auto points = starting_points(c);
    floor_ = scaled(sqrt(points[0].norm()), -Float::bits());
    improve_in_doubles(c, points, poll);
    for (int i = 0; i <= n_; ++i) c[i] = p[i].wide();
    const auto radii = is_short<Float> ? radii_in_doubles(c, p.errors(), points, poll) : std::vector<Radius>();
    for (int i = 0; i < n_; ++i) guesses_[i].z = {Float(points[i].re), Float(points[i].im)};
    if (radii.empty()) certify();
    else gather(radii);
  }

  // Pairwise disjoint, and together they hold every root. Empty if the guesses prove nothing.
  const std::vector<Cluster<Float>>& clusters() const { return clusters_; }
  bool certified() const { return !n_ || !clusters_.empty(); }

  // Iterates on the clusters that `wanted` picks by index. False if this precision can improve none of them.
  template <class Wanted>
  bool improve(Wanted wanted) {
    std::vector<int> active;
    for (int i = 0; i < n_; ++i)
      if (!guesses_[i].settled && (clusters_.empty() || wanted(guesses_[i].cluster))) active.push_back(i);
    if (active.empty() || sweeps_ > 50 + 100 * Float::limbs()) return false;
    for (int k = 0; k < int(clusters_.size()) && (!is_short<Float> || sweeps_); ++k)
      if (clusters_[k].count > 1 && wanted(k)) restart(k);
    for (int batch = 2 + sweeps_ / 2; batch; --batch, ++sweeps_)
      for (int i : active)
        if (!guesses_[i].settled) step(i);
    certify();
    return true;
  }

  // A narrow interval for a cluster on the axis. If the cluster is one root of multiplicity k, that root is real,
  // since its conjugate lies in the disc too, and it is the only root of the (k-1)th derivative in the interval.
  OUTLINED std::optional<Interval<Float>> locate(const Cluster<Float>& cluster) const {
    if (cluster.count == 1) return narrow(p_, cluster.diameter(), 0, poll_);
    Polynomial<Float> h = p_.derivative();
    for (int k = 2; k < cluster.count; ++k) h = h.derivative();
    // Monotone on the whole diameter, by the mean value theorem about its centre.
    const Polynomial<Float> slope = h.derivative();
    const Ball<Float> all{cluster.disc.mid.re, cluster.disc.radius};
    const Wide spread = slope.noise(all.upper()) + slope.derivative()(all).upper() * all.radius;
    if (!Ball<Float>{slope.value(all.mid), spread}.sign()) return std::nullopt;
    return narrow(h, cluster.diameter(), 0, poll_);
  }

 private:
  struct Guess {
    Complex<Float> z;
    Wide size, product;
    int cluster = 0;
    bool settled = false;
  };

  static WideComplex estimate(const Complex<Float>& z) { return {z.re.wide(), z.im.wide()}; }

  // Aberth's iteration closes in on a cluster only linearly. Newton's method on the (k-1)th derivative finds its
  // centre quadratically, and the first Taylor coefficients there say how far out its roots lie.
  SELDOM void restart(int cluster) {
    const int k = clusters_[cluster].count;
    std::vector<Guess*> members;
    for (Guess& g : guesses_)
      if (g.cluster == cluster) members.push_back(&g);
    if (std::all_of(members.begin(), members.end(), [](Guess* g) { return g->settled; })) return;
    Complex<Float> center = members[0]->z;
    Wide spread;
    for (Guess* g : members) spread = larger(spread, (g->z - center).size());

    std::vector<Polynomial<Float>> derivatives{p_};
    for (int j = 0; j < k; ++j) derivatives.push_back(derivatives.back().derivative());
    const Polynomial<Float>& h = derivatives[k - 1];
    for (int round = 0; round < 20; ++round) {
      poll_.tick(10 * n_ * step_cost<Float>());
      const auto [value, slope] = h.value_and_slope(center);
      if (!(value.size() > h.noise(center.size())) || center.size() < floor_) break;
      if (!(value.size() < scaled(slope.size() * spread, 1))) return;
      center = center - value * reciprocal(Disc<Float>(slope, {})).mid;
    }
    std::vector<Wide> sizes;
    Wide factorial(1);
    for (int j = 0; j <= k; factorial = factorial * Wide(++j)) {
      poll_.tick(5 * n_ * step_cost<Float>());
      const Polynomial<Float>& d = derivatives[j];
      sizes.push_back((d.value(center).size() + d.noise(center.size() + floor_)) / factorial);
    }
    if (sizes[k].is_zero()) return;
    const auto offsets = starting_points(sizes);
    if (!(scaled(sqrt(offsets.back().norm()), 4) < spread)) return;
    for (int i = 0; i < k; ++i) {
      members[i]->z = center + Complex<Float>{Float(offsets[i].re), Float(offsets[i].im)};
      members[i]->settled = false;
    }
  }

  OUTLINED void step(int i) {
    poll_.tick(10 * n_ * step_cost<Float>());
    Complex<Float>& z = guesses_[i].z;
    const auto [value, slope] = p_.value_and_slope(z);
    const Wide size = z.size();
    if (!(value.size() > p_.noise(size)) || size < floor_) {
      guesses_[i].settled = true;
      return;
    }
    const WideComplex one{Wide(1), {}};
    WideComplex sum = estimate(slope) / estimate(value);
    for (int j = 0; j < n_; ++j) {
      const WideComplex difference = estimate(z - guesses_[j].z);
      if (j == i || difference.norm().is_zero()) continue;
      const WideComplex term = one / difference;
      sum = {sum.re - term.re, sum.im - term.im};
    }
    if (sum.norm().is_zero()) return;
    const WideComplex correction = one / sum;
    z = z - Complex<Float>{Float(correction.re), Float(correction.im)};
    // Guesses that start exactly real or conjugate would stay so, whatever the roots are.
    if (sweeps_ % 8 == 0) z.im = z.im + Float(scaled(correction.re + correction.im, -12 - i % 4));
  }

  // With W_i = p(z_i) / (lc * prod (z_i - z_j)), the discs of radius n|W_i| about the z_i contain Neumaier's: they
  // hold all roots, and a connected set of k of them holds exactly k. Enlarging and merging discs keeps both facts.
  OUTLINED void certify() {
    clusters_.clear();
    const Ball<Float> lead = p_.coefficient(n_);
    for (auto& g : guesses_) g.size = g.z.size(), g.product = lead.mid.size() - lead.radius;
    for (int i = 0; i < n_; ++i)
      for (int j = 0; j < i; ++j) {
        poll_.tick(step_cost<Float>());
        Guess &a = guesses_[i], &b = guesses_[j];
        const Wide distance = distance_below(a.z, b.z, a.size + b.size);
        if (!(distance.m > 0)) return;
        a.product = a.product * distance, b.product = b.product * distance;
      }
    clusters_.reserve(n_);
    for (int i = 0; i < n_; ++i) {
      poll_.tick(6 * n_ * step_cost<Float>());
      Guess& g = guesses_[i];
      // The factor is larger than n to leave `locate` some room inside the disc.
      const Wide radius = Wide(n_ + 10) * (p_.value(g.z).size() + p_.noise(g.size)) / g.product;
      add_disc(i, up(radius + floor_), n_);
    }
  }

  // The same from known radii. A lonely disc can meet only a cluster that has grown.
  void gather(const std::vector<Radius>& radii) {
    clusters_.reserve(n_);
    for (int i = 0; i < n_; ++i)
      if (!radii[i].lonely) add_disc(i, radii[i].size, n_);
    int crowded = int(clusters_.size());
    for (int i = 0; i < n_; ++i)
      if (radii[i].lonely && add_disc(i, radii[i].size, crowded)) crowded = n_;
  }

  // Adds the disc of a guess, which meets none but the first `near` clusters, and keeps all disjoint. True if it merged.
  OUTLINED bool add_disc(int guess, Wide radius, int near) {
    guesses_[guess].cluster = int(clusters_.size());
    clusters_.push_back({{guesses_[guess].z, radius}, 1});
    for (bool changed = true; changed;) {
      poll_.tick(std::min(near, n_) * step_cost<Float>());
      changed = false;
      Cluster<Float>& c = clusters_.back();
      if (!(c.disc.mid.im.size() > up(c.disc.radius)))
        c.disc = {{c.disc.mid.re, {}}, up(c.disc.radius + c.disc.mid.im.size())};
      const int end = int(clusters_.size()) - 1;
      const Wide size = near ? c.disc.mid.size() : Wide();
      for (int k = 0; k < std::min(end, near) && !changed; ++k) {
        const Disc<Float>& other = clusters_[k].disc;
        if (distance_below(c.disc.mid, other.mid, size + other.mid.size()) > up(c.disc.radius + other.radius)) continue;
        const bool keep = c.disc.radius > other.radius;
        const Disc<Float>&large = keep ? c.disc : other, &small = keep ? other : c.disc;
        c.disc = Disc<Float>(large.mid, larger(large.radius, up(distance_above(large.mid, small.mid) + small.radius)));
        c.count += clusters_[k].count;
        clusters_.erase(clusters_.begin() + k);
        for (Guess& g : guesses_) g.cluster = g.cluster == k ? end - 1 : g.cluster - (g.cluster > k);
        changed = true, near = n_;
      }
    }
    return clusters_.back().count > 1;
  }

  const Polynomial<Float>& p_;
  const int n_;
  Poll& poll_;
  std::vector<Guess> guesses_;
  std::vector<Cluster<Float>> clusters_;
  Wide floor_;
  int sweeps_ = 0;
};

}  // namespace algcurves
