// Analysed curves in doubles, and what rounded arithmetic can prove about their arcs.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "../view.hpp"

namespace algcurves {

// An event of a curve. Cell 0 is minus infinity, cell i + 1 is point i, and the last cell is plus infinity.
struct CurveEvent {
  double x;
  std::vector<int> left, right;  // the first arc of each cell on that side, and then the number of arcs
  std::vector<int> critical;     // for each point, whether it is a multiple root

  int points() const { return count(critical); }
  int cell_of(int arc) const { return int(std::upper_bound(left.begin(), left.end(), arc) - left.begin()) - 1; }
};

struct Curve {
  std::vector<std::vector<double>> rows;  // rows[j][i] belongs to x^i y^j; NaN where it is too large
  int first_arcs = 0;
  std::vector<CurveEvent> events;

  // `table` has the arcs of the first gap; then for each event its points, and their left, right and critical.
  void read_events(View<double> xs, View<int> table) {
    int at = 0;
    first_arcs = table[at++];
    for (double x : xs) {
      CurveEvent event{x, {0}, {0}, {}};
      const int points = table[at++];
      for (auto* side : {&event.left, &event.right})
        for (int cell = 0; cell < points + 2; ++cell) side->push_back(side->back() + table[at++]);
      for (int k = 0; k < points; ++k) event.critical.push_back(table[at++]);
      require(event.left.back() == arcs(count(events)));
      events.push_back(std::move(event));
    }
  }

  int arcs(int gap) const { return gap ? events.at(gap - 1).right.back() : first_arcs; }
  struct Arc {
    int place, arcs;
  };
  // An arc that runs on through regular points, above an x that rounds to this one; none if an event's x does too.
  std::optional<Arc> follow(int gap, int place, double x) const {
    for (; gap < count(events) && events.at(gap).x <= x; ++gap) {
      if (events[gap].x == x) return std::nullopt;
      place = events[gap].right.at(events[gap].cell_of(place));
    }
    return Arc{place, arcs(gap)};
  }

  int degree() const { return count(rows) - 1; }
  int degree_x() const {
    int most = 0;
    for (const auto& row : rows) most = std::max(most, count(row) - 1);
    return most;
  }
};

constexpr int most_degree = 64;
constexpr double tiny = 0x1p-960;  // added to every size, so that the error bounds cover underflow

// The error of a value, relative to the same sum with all terms positive. It covers rounded coefficients, arguments
// that are an ulp off, and two roundings for each step of Horner's rule. Overflow gives NaN, which decides nothing.
inline double relative_error(int steps) { return (4 * steps + 8) * 0x1p-52; }

inline int sign_beyond(double value, double error) { return value > error ? 1 : value < -error ? -1 : 0; }

struct Span {
  double lo, hi;
};

// The curve above every x within an ulp of a double, where it is known to have `arcs` real roots, all simple.
// Signs that alternate at arcs + 1 heights then leave room for just one root between each two.
class Fiber {
 public:
  bool lift(const Curve& curve, int arcs, double x) {
    if (&curve == curve_ && x == x_ && arcs == arcs_) return separated_;
    curve_ = &curve, x_ = x, arcs_ = arcs, degree_ = curve.degree();
    return separated_ = arcs >= 1 && arcs <= degree_ && degree_ <= most_degree && separate();
  }

  // How many arcs pass below every y within an ulp of this one; `none` if that is not proved.
  int rank(double y) const {
    const int sign = sign_at(y), cell = int(std::upper_bound(separators_, separators_ + arcs_ - 1, y) - separators_);
    return sign ? cell + (sign != (cell % 2 ? -lowest_sign_ : lowest_sign_)) : none;
  }

  std::optional<Span> height(int arc) const {
    require(0 <= arc && arc < arcs_);
    const double far = root_bound(values_, degree_);
    const double y =
        root(values_, degree_, arc ? separators_[arc - 1] : -far, arc + 1 < arcs_ ? separators_[arc] : far);
    const double radius = 4 * error_at(y) / std::abs(horner(values_, degree_, y).slope);
    if (rank(y - radius) != arc || rank(y + radius) != arc + 1) return std::nullopt;
    return Span{y - radius, y + radius};
  }

 private:
  struct Value {
    double value, slope;
  };

  static Value horner(const double* p, int degree, double y) {
    Value v{p[degree], 0};
    for (int j = degree - 1; j >= 0; --j) v = {v.value * y + p[j], v.slope * y + v.value};
    return v;
  }

  double error_at(double y) const {
    double size = 0;
    for (int j = degree_; j >= 0; --j) size = size * (std::abs(y) + tiny) + sizes_[j];
    return size * error_;
  }
  int sign_at(double y) const { return sign_beyond(horner(values_, degree_, y).value, error_at(y)); }

  bool separate() {
    int steps = 0;
    for (int j = 0; j <= degree_; ++j) {
      const auto& row = curve_->rows[j];
      double value = 0, size = tiny;
      for (int i = count(row) - 1; i >= 0; --i)
        value = value * x_ + row[i], size = size * (std::abs(x_) + tiny) + std::abs(row[i]) + tiny;
      values_[j] = value, sizes_[j] = size, steps = std::max(steps, count(row));
    }
    error_ = relative_error(steps + degree_);
    const int lead = sign_beyond(values_[degree_], sizes_[degree_] * error_);
    if (!lead || (degree_ - arcs_) % 2) return false;
    lowest_sign_ = degree_ % 2 ? -lead : lead;
    if (arcs_ == 1) return true;
    double turns[most_degree];
    int found = 0, wanted = -lowest_sign_;
    for (int k = 0, number = turning_points(values_, degree_, turns); k < number && found < arcs_ - 1; ++k)
      if ((!found || separators_[found - 1] < turns[k]) && sign_at(turns[k]) == wanted)
        separators_[found++] = turns[k], wanted = -wanted;
    return found == arcs_ - 1;
  }

  // The rest only proposes.
  static double root_bound(const double* p, int degree) {
    int exponent = -1000;
    for (int j = 0; j < degree; ++j)
      if (const double ratio = p[j] / p[degree]; std::isnormal(ratio))
        exponent = std::max(exponent, std::ilogb(ratio) / (degree - j));
    return std::ldexp(8.0, exponent);
  }

  static double root(const double* p, int degree, double lo, double hi) {
    if (degree == 1) return -p[0] / p[1];
    const bool rising = horner(p, degree, lo).value < 0;
    double y = (lo + hi) / 2;
    for (int step = 0; step < 100; ++step) {
      const Value v = horner(p, degree, y);
      ((v.value < 0) == rising ? lo : hi) = y;
      const double next = y - v.value / v.slope;
      if (std::abs(next - y) <= 0x1p-40 * std::abs(y)) return next;
      y = lo < next && next < hi ? next : (lo + hi) / 2;
    }
    return y;
  }

  // The real roots of the derivative in order: one between each two of the next derivative, where the sign changes.
  static int turning_points(const double* p, int degree, double* out) {
    double slope[most_degree], marks[most_degree + 1];
    if (degree == 2) return out[0] = -p[1] / (2 * p[2]), 1;
    for (int j = 0; j < degree; ++j) slope[j] = p[j + 1] * (j + 1) / degree;
    const int inner = turning_points(slope, degree - 1, marks + 1);
    marks[0] = -(marks[inner + 1] = root_bound(slope, degree - 1));
    int found = 0;
    for (int k = 0; k <= inner; ++k)
      if ((horner(slope, degree - 1, marks[k]).value < 0) != (horner(slope, degree - 1, marks[k + 1]).value < 0))
        out[found++] = root(slope, degree - 1, marks[k], marks[k + 1]);
    return found;
  }

  const Curve* curve_ = nullptr;
  double x_ = 0, error_ = 0, values_[most_degree + 1], sizes_[most_degree + 1], separators_[most_degree];
  int arcs_ = 0, degree_ = 0, lowest_sign_ = 0;
  bool separated_ = false;
};

// Roughly the nanoseconds of one `Fiber::lift` or `misses`.
inline std::size_t cost(const Curve& curve) {
  const std::size_t degree = curve.degree() + 1;
  return 20 + degree * degree * degree + (curve.rows.empty() ? 0 : degree * curve.rows[0].size());
}

// True proves that the curve has no point within `rx` and `ry` of (x, y): there the constant term of its Taylor
// expansion outweighs all others and every rounding.
inline bool misses(const Curve& curve, double x, double y, double rx, double ry) {
  const int dy = curve.degree(), dx = curve.degree_x();
  if (dy > most_degree || dx > most_degree) return false;
  double t[most_degree + 1][most_degree + 1], size = 0, spread = 0;
  for (int j = dy; j >= 0; --j) {
    const auto& row = curve.rows[j];
    double row_size = 0;
    for (int i = dx; i >= 0; --i) {
      t[j][i] = i < count(row) ? row[i] : 0;
      row_size = row_size * (std::abs(x) + rx + tiny) + std::abs(t[j][i]) + tiny;
    }
    size = size * (std::abs(y) + ry + tiny) + row_size;
    for (int k = 0; k + 1 < count(row); ++k)
      for (int i = count(row) - 2; i >= k; --i) t[j][i] += x * t[j][i + 1];
  }
  for (int k = 0; k < dy; ++k)
    for (int j = dy - 1; j >= k; --j)
      for (int i = 0; i <= dx; ++i) t[j][i] += y * t[j + 1][i];
  for (int j = dy; j >= 0; --j) {
    double row = 0;
    for (int i = dx; i >= 0; --i) row = row * rx + (i || j ? std::abs(t[j][i]) : 0);
    spread = spread * ry + row;
  }
  return std::abs(t[0][0]) > spread + 2 * relative_error(dx + dy) * size;
}

}  // namespace algcurves
