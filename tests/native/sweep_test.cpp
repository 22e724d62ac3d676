// The sweep core against exact integer arithmetic, on segments and circles with small coordinates.
#include <cstdio>
#include <cstdlib>
#include <map>
#include <random>
#include <set>

#include "../../algcurves/native/sweep/boxes.hpp"
#include "../../algcurves/native/sweep/closed_forms.hpp"
#include "../../algcurves/native/sweep/formula.hpp"
#include "../../algcurves/native/sweep/samples.hpp"
#include "../../algcurves/native/sweep/sweep.hpp"

using namespace algcurves;

#define CHECK(condition) \
  ((condition) ? void(++checks) : (std::printf("line %d: %s\n", __LINE__, #condition), std::exit(1)))

namespace {

long checks = 0;
std::mt19937_64 generator(1);
Poll poll;

int draw(int lo, int hi) { return lo + int(generator() % (hi - lo + 1)); }

template <class Work>
bool is_refused(Work work) {
  try {
    return work(), false;
  } catch (const std::logic_error&) {
    return true;
  }
}

void test_pairs() {
  for (int round = 0; round < 40; ++round) {
    std::vector<Box> boxes;
    std::vector<int> owners;
    for (int k = draw(0, 90); k > 0; --k) {
      const double x = draw(0, 40), y = draw(0, 40);
      boxes.push_back({x, y, x + draw(1, 9), y + draw(0, 9), double(draw(0, 1) * 2 - 1)}),
          owners.push_back(count(owners));
    }
    const auto found = BoxTree(boxes, poll).pairs(owners);
    const auto parts = [](const Box& a, const Box& b) {
      const auto side = [&](double x, double y) {
        return (a.x1 - a.x0) * (y - a.start()) - (a.stop() - a.start()) * (x - a.x0);
      };
      return side(b.x0, b.start()) * side(b.x1, b.stop()) > 0;
    };
    for (int a = 0; a < count(boxes); ++a)
      for (int b = a + 1; b < count(boxes); ++b) {
        const bool meet = boxes[a].meets(boxes[b]) && !parts(boxes[a], boxes[b]) && !parts(boxes[b], boxes[a]);
        CHECK(std::binary_search(found.begin(), found.end(), std::make_pair(a, b)) == meet);
      }
  }
}

// The product of y - root over chosen roots, times y^2 + 1.
void test_fibers() {
  for (int round = 0; round < 300; ++round) {
    std::set<int> roots;
    for (int k = draw(1, 6); k > 0; --k) roots.insert(draw(-9, 9));
    std::vector<double> p{1, 0, 1};
    for (int root : roots) {
      p.insert(p.begin(), 0);
      for (int j = 0; j + 1 < count(p); ++j) p[j] -= root * p[j + 1];
    }
    Curve curve;
    for (double c : p) curve.rows.push_back({0, c});
    Fiber fiber;
    CHECK(!fiber.lift(curve, count(roots), 0) && fiber.lift(curve, count(roots), -0.3));
    int below = 0;
    for (int root : roots) {
      const auto height = fiber.height(below);
      CHECK(height && height->lo < root && root < height->hi && height->hi - height->lo < 1e-6);
      CHECK(fiber.rank(root - 0.25) == below && fiber.rank(root) == none && fiber.rank(root + 0.25) == ++below);
      CHECK(!misses(curve, 1, root + 0.25, 0.01, 0.25) && misses(curve, 1, root + 0.5, 1e-4, 1e-4));
    }
    CHECK(fiber.rank(NAN) == none && fiber.rank(HUGE_VAL) == none);
  }
}

void test_rounding() {
  for (int round = 0; round < 5000; ++round) {
    const int p = draw(-(1 << 30), 1 << 29), w = draw(1, 1 << 30), d = draw(0, 1 << 30);
    CHECK(nearest(Long(p) * w * 977, 0, {0, 0}, Long(w) * w * 977) == double(p) / w);
    CHECK(nearest(0, d ? w : 0, Pair::of(d).root(), w) == std::sqrt(double(d)));
  }
  CHECK(!nearest((Long(1) << 53) + 1, 0, {0, 0}, 1));  // a tie
  const Form large{2, {1, 1ll << 61, 3, -5}}, small{2, {1, 0, 0, -4}};
  CHECK(!Meetings().add(0, large, 1, small));
  CHECK(simplest(0.3125, 0.375).top == 1 && simplest(0.3125, 0.375).bottom == 3 && !simplest(0x1p-80, 0x1p-79).bottom);
}

struct Unneeded : Predicates {
  int compare_y(int, int) override { return CHECK(false), 0; }
  int compare_y_at_x(int, int, int, int) override { return CHECK(false), 0; }
  void order_right_of(int, Branch*, int) override { CHECK(false); }
};

// Circles whose centres have different y. Each face must have one sign for each circle, whichever way it is asked.
void test_circles() {
  const int number = draw(1, 12), counts[] = {0, 1, 0, 0, 0, 0, 2, 0, 1, 1, 0, 2, 0, 0, 0, 0, 1};
  std::vector<Form> forms;
  std::vector<Curve> curves(number);
  Meetings all;
  for (int c = 0; c < number; ++c) {
    const std::int64_t a = draw(-999, 999), b = 20 * draw(-40, 40) + c, r = draw(200, 900);
    forms.push_back({2, {1, -2 * a, -2 * b, a * a + b * b - r * r}});
    curves[c].rows = {{double(forms[c].k[3]), -2.0 * a, 1}, {-2.0 * b}, {1}};
    curves[c].read_events(std::vector<double>{double(a - r), double(a + r)}, {counts, 17});
    for (double x : {a - r, a + r})
      all.events.push_back({curve_event, c, 0, none, none}), all.xs.push_back(x), all.ys.push_back(b);
    for (int other = 0; other < c; ++other) CHECK(all.add(other, forms[other], c, forms[c]));
  }
  const Sorted sorted(all.xs, poll);
  const std::vector<int> whole(number, 1);
  Unneeded exact;
  Queue queue{all.events, all.xs, all.ys, sorted.order, sorted.starts, whole, {}};
  const Swept swept = Sweep(curves, queue, exact, poll).run();
  const Tables& t = swept.tables;
  const int faces = count(t.bounded), first_face = count(t.vertices) + count(t.edges);
  CHECK(count(t.vertices) == count(all.events) && count(t.edges) == 2 * count(all.events) - 2 * number);

  std::vector<int> starts, stops;
  for (const Edge& e : t.edges)
    starts.push_back(t.vertices[e.source].column), stops.push_back(t.vertices[e.target].column);
  const Map map{curves, swept.xs, t.edges, starts, t.splices, t.floors, {}, 0};
  std::vector<Place> points;
  for (int k = 0; k < 3000; ++k) points.push_back({double(draw(-1500, 1500)), double(draw(-1500, 1500))});
  const auto inner = samples(map, stops, {}, faces, poll);
  std::map<int, int> sampled;
  for (int face = 0; face < faces; ++face)
    if (const auto [x, y] = inner[face]; y.bottom)
      sampled[count(points)] = face, points.push_back({double(x.top) / x.bottom, double(y.top) / y.bottom});
  std::vector<int> found(points.size());
  Locator(map, poll).locate(points, found.data());
  for (const auto& [point, face] : sampled) CHECK(found[point] == face);
  CHECK(2 * count(sampled) >= faces - 2 && std::count(found.begin(), found.end(), none) < 30);

  std::vector<Step> steps;
  std::vector<int> operands;
  std::vector<Owner> owners;
  for (int c = 0; c < number; ++c) steps.push_back({atom, c, 1}), operands.push_back(c), owners.push_back({c, c, 1});
  steps.push_back({odd_of, 0, number});
  Formula formula(steps, operands, whole, poll);
  const auto odd = satisfying(formula, owners, t.vertices, t.left_edges, t.vertex_factors, t.edges, faces, number);
  for (int k = 0; k < 3000; ++k) {
    int inside = 0, on = 0;
    for (const Form& f : forms) {
      const double value = (points[k].x + f.k[1]) * points[k].x + (points[k].y + f.k[2]) * points[k].y + f.k[3];
      inside += value < 0, on += value == 0;
    }
    CHECK(found[k] == none || (!on && odd[first_face + found[k]] == inside % 2));
  }

  all.events[0].factor = number;
  CHECK(is_refused([&] { Sweep(curves, queue, exact, poll).run(); }));
}

}  // namespace

int main() {
  test_pairs(), test_fibers(), test_rounding();
  for (int round = 0; round < 40; ++round) test_circles();
  std::printf("%ld checks\n", checks);
}
