// Weighted sums of polynomials along arcs, with as many limbs at each node as it needs.
#pragma once

#include "heights.hpp"

namespace algcurves {

// Some arcs of one curve.
struct Sheets {
  Heights heights;
  std::vector<int> signs;  // each 1 or -1
  const Bivariate* f_x;  // null unless the integral is by length
};

class Integrand {
 public:
  // A null term stands for y.
  Integrand(std::vector<Sheets> curves, std::vector<const Bivariate*> terms)
      : curves_(std::move(curves)), terms_(std::move(terms)), sums_(terms_.size()), values_(terms_.size()) {}

  const Balls& sums() const { return sums_; }  // one for each term

  void restart() {
    for (Ball<Long>& sum : sums_) sum = exactly<Long>(0);
  }

  // Adds the weighted values at x * 2^exponent, unless `max_limbs` cannot bring their radii below the tolerance.
  SELDOM bool add(const Integer& x, std::int64_t exponent, const Integer& weight, Wide tolerance, Poll& poll) {
    for (;;) {
      const Precision precision(limbs_);
      x_.move_to(x, exponent);
      std::int64_t lack = Long::bits();
      if (evaluate(enclosing<Long>(weight), tolerance, poll)) {
        Wide radius;
        for (const Ball<Long>& value : values_) radius = larger(radius, value.radius);
        lack = std::min<std::int64_t>(radius.e - tolerance.e + 1, 64 * max_limbs);
      }
      if (lack > 0 && limbs_ == max_limbs) return false;
      limbs_ = int(std::clamp<std::int64_t>(limbs_ + (lack > 0 ? lack / 64 + 1 : lack < -80 ? -1 : 0), 2, max_limbs));
      if (lack <= 0) break;
    }
    const Precision precision(max_limbs);
    for (std::size_t k = 0; k < sums_.size(); ++k) sums_[k] = sums_[k] + values_[k];
    return true;
  }

 private:
  bool evaluate(const Ball<Long>& weight, Wide tolerance, Poll& poll) {
    for (Ball<Long>& value : values_) value = exactly<Long>(0);
    for (Sheets& curve : curves_) {
      const bool is_plain = !curve.f_x && !terms_.at(0) && weight.mid.sign;
      const Wide enough = is_plain ? scaled(tolerance / weight.mid.size(), -5) : Wide();
      if (!curve.heights.move_to(x_, enough, poll) || (curve.f_x && !find_speeds(curve, poll))) return false;
      for (std::size_t k = 0; k < terms_.size(); ++k) {
        if (!terms_[k]) {
          for (std::size_t i = 0; i < curve.signs.size(); ++i) include(values_[k], curve, i, curve.heights.roots()[i]);
          continue;
        }
        const Polynomial<Long> g = x_.substitute(*terms_[k], poll);
        for (std::size_t i = 0; i < curve.signs.size(); ++i) include(values_[k], curve, i, g(curve.heights.roots()[i]));
      }
    }
    for (Ball<Long>& value : values_) value = value * weight;
    return true;
  }

  SELDOM void include(Ball<Long>& sum, const Sheets& curve, std::size_t arc, const Ball<Long>& value) const {
    auto add = [&](const Ball<Long>& term) { sum = curve.signs[arc] < 0 ? sum - term : sum + term; };
    curve.f_x ? add(value * speeds_[arc]) : add(value);
  }

  // ds/dx on each arc.
  bool find_speeds(Sheets& curve, Poll& poll) {
    speeds_.clear();
    const Polynomial<Long> f_x = x_.substitute(*curve.f_x, poll);
    for (const Ball<Long>& y : curve.heights.roots()) {
      poll.tick(curve.f_x->rows().size() * 2 * step_cost<Long>());
      const Ball<Long> f_y = curve.heights.slope(x_, poll)(y);
      if (!clear(f_y)) return false;
      const Ball<Long> slope = f_x(y) / f_y;
      speeds_.push_back(sqrt(slope * slope + exactly<Long>(1)));
    }
    return true;
  }

  std::vector<Sheets> curves_;
  std::vector<const Bivariate*> terms_;
  Balls sums_, values_, speeds_;
  Abscissa x_;
  int limbs_ = 2;
};

}  // namespace algcurves
