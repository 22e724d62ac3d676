// The real roots of one curve above many x, all in one gap between its events, to the working precision.
#pragma once

#include "fiber.hpp"
#include "rough.hpp"
#include "sharpen.hpp"

namespace algcurves {

using Balls = std::vector<Ball<Long>>;

// Polynomials in x and y at one x. Their coefficients are mostly short, so the powers of x take the long products.
class Abscissa {
 public:
  void move_to(const Integer& x, std::int64_t exponent) {
    x_ = &x, exponent_ = exponent, powers_.clear(), places_.clear();
  }

  template <class Float>
  Ball<Float> ball() const {
    return enclosing<Float>(*x_, exponent_);
  }

  // The polynomial in y.
  SELDOM Polynomial<Long> substitute(const Bivariate& f, Poll& poll) {
    Polynomial<Long> p(f.rows().size());
    for (const IntegerPolynomial& row : f.rows()) {
      poll.tick(row.size() * (100 + step_cost<Long>()));
      Ball<Long> sum{row.empty() ? exactly<Long>(0) : enclosing<Long>(row[0])};
      for (std::size_t i = 1; i < row.size(); ++i)
        if (!row[i].limbs.empty()) sum = sum + enclosing<Long>(row[i]) * power(i);
      p.append(sum.mid, sum.radius);
    }
    return p;
  }

 private:
  // Only the powers that are asked for are made, and those that they are made of.
  SELDOM const Ball<Long>& power(std::size_t i) {
    if (places_.size() <= i) places_.resize(i + 1);
    if (!places_[i]) {
      const std::size_t part = i % 2 ? 1 : i % 4 && i > 2 ? 2 : i / 2;
      if (i > 1) power(part), power(i - part);  // before any reference to them is taken
      powers_.push_back(i == 1 ? ball<Long>() : power(part) * power(i - part));
      places_[i] = int(powers_.size());
    }
    return powers_[places_[i] - 1];
  }

  const Integer* x_ = nullptr;
  std::int64_t exponent_ = 0;
  Balls powers_;
  std::vector<int> places_;  // of each power in `powers_`, from 1; 0 if it is not there
};

class Heights {
 public:
  // `places` are the numbers of the wanted roots, from below.
  Heights(const Bivariate& f, std::vector<int> places) : f_(f), places_(std::move(places)), roots_(places_.size()) {}

  const Balls& roots() const { return roots_; }

  // False if the working precision cannot tell the roots apart. At two limbs, a radius of `enough` will do.
  SELDOM bool move_to(Abscissa& x, Wide enough, Poll& poll) {
    const int most = Long::limbs();
    is_substituted_ = false, enough_ = most == 2 ? enough : Wide();
    for (int limbs = std::clamp(last_limbs_ / 2, 2, most);; limbs = std::min(2 * limbs, most)) {
      if (isolate(x, limbs, poll) && (limbs == most || refine(x, limbs, poll))) return last_limbs_ = limbs, true;
      if (limbs == most) return false;
    }
  }

  // f_y above the x that it was moved to.
  SELDOM const Polynomial<Long>& slope(Abscissa& x, Poll& poll) {
    if (!is_substituted_) f_above_.p = x.substitute(f_, poll), f_above_.derivative = f_above_.p.derivative();
    return is_substituted_ = true, f_above_.derivative;
  }

 private:
  struct Above {
    Polynomial<Long> p, derivative;

    Ball<Long> value(const Ball<Long>& y) const { return p.coarsely(y); }
    Ball<Long> slope(const Ball<Long>& y) const { return derivative.coarsely(y); }
  };

  bool isolate(const Abscissa& x, int limbs, Poll& poll) {
    const Precision precision(limbs);
    return limbs == 2 ? isolate(x.ball<Short>(), poll) : isolate(x.ball<Long>(), poll);
  }

  template <class Float>
  SELDOM bool isolate(const Ball<Float>& x, Poll& poll) {
    const Polynomial<Float> p = f_.above(x, f_.degree(), poll);
    if constexpr (is_short<Float>)
      if (follow_in_doubles(p, poll)) return true;
    if (follow(p, poll)) return true;
    if (Float::limbs() < last_limbs_) return false;  // what follows is dearest when it fails
    if (levels_.size() > 2 && (drift(p, poll), follow(p, poll))) return true;
    const auto found = real_roots(p, p.degree(), poll);
    if (!found) return false;
    for (std::size_t k = 0; k < places_.size(); ++k) keep(k, found->at(places_[k]).interval.ball());
    const Float &first = found->at(0).interval.lo, &last = found->back().interval.hi;
    const Float spread = found->size() > 1 ? last - first : Float(first.size() + last.size());
    levels_.clear(), levels_.push_back(Long::from(first - spread));
    for (std::size_t k = 1; k < found->size(); ++k)
      levels_.push_back(Long::from(Interval<Float>((*found)[k - 1].interval.hi, (*found)[k].interval.lo).middle()));
    levels_.push_back(Long::from(last + spread));
    return true;
  }

  // If the signs still alternate on the levels that parted the roots above an earlier x, each two of these hold one
  // root, since there are as many as before.
  template <class Float>
  bool follow(const Polynomial<Float>& p, Poll& poll) {
    int sign = 0;
    for (std::size_t k = 0; k < levels_.size(); ++k) {
      poll.tick(p.degree() * step_cost<Float>());
      const Float level = Float::from(levels_[k]);
      const int next = p.sign(level);
      if (!next || next == sign || (k && !(Float::from(levels_[k - 1]) < level))) return false;
      sign = next;
    }
    for (std::size_t k = 0; k < places_.size() && sign; ++k) {
      const Interval<Float> box(Float::from(levels_[places_[k]]), Float::from(levels_[places_[k] + 1]));
      const int low_sign = (levels_.size() - places_[k]) % 2 ? sign : -sign;
      Float start = Float::from(roots_[k].mid);
      if (!(box.lo < start && start < box.hi)) start = box.middle();
      const auto found = find_sign_change(p, box, polish(p, box, start), low_sign, poll);
      if (!found || !(box.lo < found->lo && found->hi < box.hi)) return false;
      keep(k, found->ball());
    }
    return sign;
  }

  // A level between two close roots soon falls outside them. Take it to the critical point that moves with them.
  template <class Float>
  SELDOM void drift(const Polynomial<Float>& p, Poll& poll) {
    const Polynomial<Float> derivative = p.derivative();
    const int count = int(levels_.size());
    for (int k = 1; k + 1 < count; ++k) {
      Float level = Float::from(levels_[k]);
      if (p.sign(level) == ((count - k) % 2 ? 1 : -1) * p[p.degree()].sign) continue;
      for (int round = 0; round < 16; ++round) {
        poll.tick(2 * p.degree() * step_cost<Float>());
        const auto [value, slope] = derivative.value_and_slope(level);
        if (!slope.sign || !(value.size() > derivative.noise(level.size()))) break;
        level = level - value * reciprocal(slope);
      }
      const Long moved = Long::from(level) - levels_[k];
      levels_[k] = Long::from(level);
      for (std::size_t i = 0; i < places_.size(); ++i)
        if (places_[i] == k || places_[i] == k - 1) roots_[i].mid = roots_[i].mid + moved;
    }
  }

  OUTLINED bool follow_in_doubles(const Polynomial<Short>& p, Poll& poll) {
    if (levels_.empty() || !rough_.assign(p)) return false;
    poll.tick(levels_.size() * p.degree() * 50);
    auto level = [&](std::size_t k) { return to_double(levels_[k].wide()); };
    for (int k = 0, sign = 0; k < int(levels_.size()); ++k) {
      const int next = rough_.sign(level(k));
      if (!next || next == sign || (k && !(level(k - 1) < level(k)))) return false;
      sign = next;
    }
    for (std::size_t k = 0; k < places_.size(); ++k) {
      const auto y = rough_.root(p, to_double(roots_[k].mid.wide()), level(places_[k]), level(places_[k] + 1), enough_);
      if (!y) return false;
      keep(k, *y);
    }
    return true;
  }

  template <class Float>
  void keep(std::size_t k, const Ball<Float>& y) {
    roots_[k].mid = Long::from(y.mid), roots_[k].radius = y.radius;
  }

  // From roots that were found with fewer limbs.
  bool refine(Abscissa& x, int limbs, Poll& poll) {
    slope(x, poll);
    for (Ball<Long>& y : roots_) {
      const std::int64_t known = y.mid.e - y.radius.e, lost = std::max<std::int64_t>(64 * limbs - known, 0);
      poll.tick(2 * f_.degree() * step_cost<Long>());
      if (!y.mid.sign || known < lost + 24 || !sharpen(f_above_, y, y.mid.e, int(lost))) return false;
    }
    return true;
  }

  const Bivariate& f_;
  std::vector<int> places_;
  Balls roots_;
  Above f_above_;
  bool is_substituted_ = false;
  std::vector<Long> levels_;
  Rough rough_;
  Wide enough_;
  int last_limbs_ = 2;  // that told the roots apart
};

}  // namespace algcurves
