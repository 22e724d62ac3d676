// The Python face of the floating-point filters. ../_numeric.pyi documents each function.
#include "convert.hpp"
// Python.h must come first.
#include "irreducible.hpp"
#include "isolate.hpp"
#include "legendre.hpp"
#include "sectors.hpp"
#include "sums.hpp"

namespace algcurves {
namespace {

// Calls `job` at that precision, on a ball around x.
template <class Job>
Object with_limbs(int limbs, const Dyadic& x, Job job) {
  if (limbs < 2 || limbs > max_limbs) throw std::invalid_argument("unsupported number of limbs");
  if (limbs == 2) return job(Interval<Short>(x).ball());
  const Precision precision(limbs);
  return job(Interval<Long>(x).ball());
}

SELDOM Object prepare(PyObject* arguments) {
  PyObject* rows;
  unpack(arguments, "O", &rows);
  auto f = std::make_unique<Bivariate>(to_rows(rows));
  Object capsule(PyCapsule_New(f.get(), capsule_name, [](PyObject* self) {
    delete static_cast<Bivariate*>(PyCapsule_GetPointer(self, capsule_name));
  }));
  f.release();
  return capsule;
}

SELDOM Object irreducible(PyObject* arguments) {
  PyObject* capsule;
  unpack(arguments, "O", &capsule);
  const Bivariate& f = to_bivariate(capsule);
  return Object(PyBool_FromLong(without_gil([&](Poll& poll) { return small::is_irreducible(f.rows(), poll); })));
}

bool can_isolate(const IntegerPolynomial& p) { return p.size() > 1 && !p[0].limbs.empty() && !p.back().limbs.empty(); }

SELDOM Object isolate_roots(PyObject* arguments) {
  PyObject *coefficients, *range_object;
  int bits, limbs, threads;
  unpack(arguments, "OiOii", &coefficients, &bits, &range_object, &limbs, &threads);
  const IntegerPolynomial p = to_polynomial(coefficients);
  if (!can_isolate(p)) throw std::invalid_argument("expected a positive degree and a constant term");
  std::optional<Dyadic> range;
  if (range_object != Py_None) range = to_dyadic(range_object);
  std::vector<Dyadic> undecided;
  const auto found = without_gil([&](Poll& poll) {
    return isolate(p, bits, std::min(limbs, max_limbs), range ? &*range : nullptr, poll, &undecided,
                   std::max(threads, 1));
  });
  return found ? tuple(to_list(*found, from_dyadic), to_list(undecided, from_dyadic)) : Object::none();
}

// The arguments (f, degree, x, limbs, ...) that most functions start with.
struct Line {
  PyObject *capsule, *x_object;
  int degree, limbs;

  // Runs `job` on f above x without the GIL, and `convert` on its result.
  template <class Job, class Convert>
  Object run(Job job, Convert convert) const {
    const Bivariate& f = to_bivariate(capsule);
    check_degree(f, degree);
    return with_limbs(limbs, to_dyadic(x_object), [&](const auto& x) {
      return convert(without_gil([&](Poll& poll) { return job(f.above(x, degree, poll), poll); }));
    });
  }
};

template <class Float>
Interval<Float> interval_like(const Polynomial<Float>&, const Dyadic& d) {
  return Interval<Float>(d);
}

SELDOM Object narrow_root(PyObject* arguments) {
  Line line;
  PyObject* y_object;
  unpack(arguments, "OiOiO", &line.capsule, &line.degree, &line.x_object, &line.limbs, &y_object);
  const Dyadic y = to_dyadic(y_object);
  return line.run(
      [&](const auto& p, Poll& poll) {
        const auto box = interval_like(p, y);
        return narrow(p, box, p.sign(box.lo), poll);
      },
      [](const auto& found) { return found ? from_interval(*found) : Object::none(); });
}

SELDOM Object signs(PyObject* arguments) {
  Line line;
  PyObject* list;
  unpack(arguments, "OiOiO", &line.capsule, &line.degree, &line.x_object, &line.limbs, &list);
  const std::vector<Dyadic> ys = to_vector(list, to_dyadic);
  return line.run(
      [&](const auto& p, Poll& poll) {
        std::vector<int> result;
        for (const Dyadic& y : ys) {
          poll.tick(p.degree() * (30 + line.limbs * line.limbs));
          result.push_back(p(interval_like(p, y).ball()).sign());
        }
        return result;
      },
      [](const std::vector<int>& result) { return to_list(result, number); });
}

SELDOM Object fiber(PyObject* arguments) {
  Line line;
  int distinct;
  unpack(arguments, "OiOii", &line.capsule, &line.degree, &line.x_object, &line.limbs, &distinct);
  return line.run([&](const auto& p, Poll& poll) { return real_roots(p, distinct, poll); },
                  [](const auto& roots) { return from_roots(roots); });
}

template <class Float>
std::optional<std::vector<Cluster<Float>>> best_clusters(const Polynomial<Float>& p, int bits, Poll& poll) {
  if (!has_degree(p)) return std::nullopt;
  Roots<Float> roots(p, poll);
  auto is_blurred = [&](int k) {
    const Cluster<Float>& c = roots.clusters()[k];
    return !bits || (c.on_axis() ? c.count > 1 : scaled(c.disc.radius, bits) > c.disc.mid.im.size());
  };
  while (roots.improve(is_blurred)) {
  }
  if (!roots.certified()) return std::nullopt;
  return roots.clusters();
}

SELDOM Object discs(PyObject* arguments) {
  Line line;
  int bits;
  unpack(arguments, "OiOii", &line.capsule, &line.degree, &line.x_object, &line.limbs, &bits);
  return line.run([&](const auto& p, Poll& poll) { return best_clusters(p, bits, poll); },
                  [](const auto& clusters) {
                    return clusters ? to_list(*clusters, [](const auto& c) { return from_cluster(c); }) : Object::none();
                  });
}

SELDOM Object common(PyObject* arguments) {
  PyObject *f_object, *g_object, *x_object;
  int degree, limbs, order;
  unpack(arguments, "OOiOii", &f_object, &g_object, &degree, &x_object, &limbs, &order);
  const Bivariate &f = to_bivariate(f_object), &g = to_bivariate(g_object);
  check_degree(g, degree);
  return with_limbs(limbs, to_dyadic(x_object), [&](const auto& x) {
    return from_roots(without_gil([&](Poll& poll) { return common_roots(f, g, degree, x, order, poll); }));
  });
}

struct Pair {
  const Bivariate *f, *g;
  IntegerPolynomial resultant;
  bool isolated = false;
  std::vector<std::pair<Dyadic, std::optional<Crossing>>> roots;

  void analyse(Poll& poll) {
    auto xs = can_isolate(resultant) ? isolate(resultant, 64, 2, nullptr, poll) : std::nullopt;
    if (!(isolated = xs.has_value())) return;
    for (Dyadic& x : *xs) {
      const auto point = crossing(*f, *g, Interval<Short>(x).ball(), poll);
      roots.emplace_back(std::move(x), point);
    }
  }
};

SELDOM Object crossings(PyObject* arguments) {
  PyObject* list;
  int threads = 1;
  unpack(arguments, "O!|i", &PyList_Type, &list, &threads);
  const Object held(PySequence_Tuple(list));  // keeps the capsules alive while the GIL is released
  auto pairs = to_vector(held.get(), [](PyObject* item) {
    PyObject *f, *g, *resultant;
    unpack(item, "OOO", &f, &g, &resultant);
    Pair pair{&to_bivariate(f), &to_bivariate(g), to_polynomial(resultant), false, {}};
    check_degree(*pair.f, 0), check_degree(*pair.g, 0);
    return pair;
  });
  without_gil([&](Poll& poll) {
    double work = 0;
    for (const Pair& pair : pairs) work += 8000.0 * double(pair.resultant.size());
    parallel_for<int>(pairs.size(), threads_for(work, std::max(threads, 1)), poll,
                      [&](std::size_t k, int&, Poll& own) { pairs[k].analyse(own); });
  });
  return to_list(pairs, [](const Pair& pair) {
    if (!pair.isolated) return Object::none();
    return to_list(pair.roots, [](const auto& root) {
      const auto& [x, point] = root;
      if (!point) return tuple(from_dyadic(x), Object::none(), Object::none(), Object::none(), number(0), number(0));
      return tuple(from_dyadic(x), rounded(Interval<Short>(x)), from_interval(point->y), rounded(point->y),
                   number(point->first), number(point->second));
    });
  });
}

SELDOM Sheets to_sheets(PyObject* curve) {
  PyObject *f, *f_x, *places, *signs;
  unpack(curve, "OOOO", &f, &f_x, &places, &signs);
  Sheets sheets{Heights(to_bivariate(f), to_vector(places, to_int)), to_vector(signs, to_int),
                f_x == Py_None ? nullptr : &to_bivariate(f_x)};
  check_degree(to_bivariate(f), 1), require(sheets.signs.size() == sheets.heights.roots().size());
  return sheets;
}

SELDOM Batch to_batch(PyObject* nodes) {
  PyObject *xs, *weights;
  long long exponent, bits;
  unpack(nodes, "OLOL", &xs, &exponent, &weights, &bits);
  return {to_polynomial(xs), to_polynomial(weights), exponent, Wide(1, -bits)};
}

SELDOM Object weighted_sums(PyObject* arguments) {
  PyObject *curves, *terms, *batch_list;
  int threads;
  unpack(arguments, "O!OOi", &PyTuple_Type, &curves, &terms, &batch_list, &threads);
  std::vector<const Bivariate*> gs{nullptr};
  if (terms != Py_None)
    require(PyTuple_Check(terms)), gs = to_vector(terms, [](PyObject* g) { return &to_bivariate(g); });
  const Integrand integrand(to_vector(curves, to_sheets), std::move(gs));
  std::vector<Batch> batches = to_vector(batch_list, to_batch);
  without_gil([&](Poll& poll) { sum_all(integrand, batches, threads, poll); });
  return to_list(batches, [](const Batch& batch) {
    auto from_sum = [&](const Ball<Long>& sum) {
      return from_ball(Ball<Long>{sum.mid, up(sum.radius + batch.tolerance)});
    };
    return tuple(to_list(batch.sums, from_sum), to_list(batch.left, number));
  });
}

SELDOM Object gauss_nodes(PyObject* arguments) {
  Arguments a(arguments);
  const int n = a.integer();
  const auto seeds = a.array<double>();
  const int limbs = a.integer(), threads = a.integer();
  if (n < 2 || limbs < 2 || limbs > max_limbs) throw std::invalid_argument("out of range");
  Balls roots(seeds.size()), weights(seeds.size());
  auto find = [&](std::size_t k, std::optional<Legendre>& legendre, Poll& poll) {
    const Precision precision(limbs);
    if (!legendre) legendre.emplace(n);
    if (const auto node = legendre->node(seeds[int(k)], poll)) roots[k] = node->root, weights[k] = node->weight;
  };
  const std::size_t useful = threads_for(4.0 * seeds.size() * n * limbs, std::max(threads, 1));
  without_gil([&](Poll& poll) { parallel_for<std::optional<Legendre>>(roots.size(), useful, poll, find); });
  return to_list(roots, [&](const Ball<Long>& root) {
    return root.mid.sign ? tuple(from_ball(root), from_ball(weights[&root - roots.data()])) : Object::none();
  });
}

SELDOM Object round_areas(PyObject* arguments) {
  Arguments a(arguments);
  const auto carriers = to_vector(a.object(), [](PyObject* form) { return Carrier(to_polynomial(form)); });
  const auto xs = a.array<double>(), ys = a.array<double>();
  const auto columns = a.array<int>();
  std::vector<Area> areas(a.integer());
  const auto factors = a.array<int>(), places = a.array<int>(), sources = a.array<int>(), targets = a.array<int>(),
             belows = a.array<int>(), aboves = a.array<int>();
  without_gil([&](Poll& poll) {
    auto corner = [&](int n) { return n < 0 ? Corner{NAN, NAN} : Corner{xs[columns[n]], ys[n]}; };
    for (int k = 0; k < factors.size(); ++k) {
      poll.tick(1000);
      const Carrier& carrier = carriers.at(factors[k]);
      const auto sector = carrier.sector(corner(sources[k]), corner(targets[k]), places[k]);
      for (const bool above : {false, true})
        areas.at(above ? aboves[k] : belows[k]).add(sector, carrier.is_round(), above);
    }
  });
  return to_list(
      areas, [](const Area& area) { return area.is_known && area.is_round ? from_ball(area.twice) : Object::none(); });
}

PyMethodDef methods[] = {
    {"prepare", guarded<prepare>, METH_VARARGS, nullptr},
    {"irreducible", guarded<irreducible>, METH_VARARGS, nullptr},
    {"isolate", guarded<isolate_roots>, METH_VARARGS, nullptr},
    {"narrow", guarded<narrow_root>, METH_VARARGS, nullptr},
    {"signs", guarded<signs>, METH_VARARGS, nullptr},
    {"fiber", guarded<fiber>, METH_VARARGS, nullptr},
    {"discs", guarded<discs>, METH_VARARGS, nullptr},
    {"common", guarded<common>, METH_VARARGS, nullptr},
    {"crossings", guarded<crossings>, METH_VARARGS, nullptr},
    {"weighted_sums", guarded<weighted_sums>, METH_VARARGS, nullptr},
    {"gauss_nodes", guarded<gauss_nodes>, METH_VARARGS, nullptr},
    {"round_areas", guarded<round_areas>, METH_VARARGS, nullptr},
    {nullptr, nullptr, 0, nullptr},
};

PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_numeric", nullptr, 0, methods, nullptr, nullptr, nullptr, nullptr};

}  // namespace
}  // namespace algcurves

PyMODINIT_FUNC PyInit__numeric() { return PyModuleDef_Init(&algcurves::definition); }
