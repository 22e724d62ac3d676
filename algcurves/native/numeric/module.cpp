// The Python face of the floating-point filters. ../_numeric.pyi documents each function.
#include "../python.hpp"
#include "fiber.hpp"
#include "irreducible.hpp"
#include "isolate.hpp"

namespace algcurves {
namespace {

constexpr const char* capsule_name = "algcurves.native.Bivariate";

template <class... Targets>
void unpack(PyObject* arguments, const char* format, Targets*... targets) {
  if (!PyArg_ParseTuple(arguments, format, targets...)) throw PythonError{};
}

template <class... Items>
Object tuple(Items... items) {
  return Object(PyTuple_Pack(sizeof...(items), items.get()...));
}

Object number(long long n) { return Object(PyLong_FromLongLong(n)); }

const Bivariate& to_bivariate(PyObject* capsule) {
  const auto* f = static_cast<const Bivariate*>(PyCapsule_GetPointer(capsule, capsule_name));
  if (!f) throw PythonError{};
  return *f;
}

void check_degree(const Bivariate& f, int degree) {
  if (degree < 0 || degree > f.degree()) throw std::invalid_argument("the degree is out of range");
}

Dyadic to_dyadic(PyObject* triple) {
  PyObject *lo, *hi;
  long long exponent;
  unpack(triple, "OOL", &lo, &hi, &exponent);
  return {to_integer(lo), to_integer(hi), exponent};
}

Object from_dyadic(const Dyadic& d) { return tuple(from_integer(d.lo), from_integer(d.hi), number(d.exponent)); }

template <int N>
Object from_interval(const Interval<N>& a) {
  return from_dyadic(a.exact());
}

// The double that every number of the interval rounds to, or None.
template <int N>
Object rounded(const Interval<N>& a) {
  const double value = a.lo.nearest();
  return value == a.hi.nearest() ? Object(PyFloat_FromDouble(value)) : Object::none();
}

template <int N>
Object from_cluster(const Cluster<N>& c) {
  const Float<N>&re = c.disc.mid.re, &im = c.disc.mid.im, radius(c.disc.radius);
  const std::int64_t e = std::min({re.unit(), im.unit(), radius.unit()});
  return tuple(tuple(from_integer(re.integer(e)), from_integer(im.integer(e)), from_integer(radius.integer(e)), number(e)),
               number(c.count));
}

template <int N>
Object from_roots(const RealRoots<N>& roots) {
  if (!roots) return Object::none();
  return to_list(*roots, [](const auto& root) { return tuple(from_interval(root.interval), rounded(root.interval), number(root.multiplicity)); });
}

// Calls `job` with the number of limbs as a compile-time constant.
template <int N = 2, class Job>
Object with_limbs(int limbs, Job job) {
  if (limbs == N) return job(std::integral_constant<int, N>());
  if constexpr (N < max_fiber_limbs) return with_limbs<2 * N>(limbs, job);
  throw std::invalid_argument("unsupported number of limbs");
}

template <class Job>
auto without_gil(Job job) {
  Unlocked unlocked;
  return job(unlocked.poll);
}

Object prepare(PyObject* arguments) {
  PyObject* rows;
  unpack(arguments, "O", &rows);
  auto f = std::make_unique<Bivariate>(to_rows(rows));
  Object capsule(PyCapsule_New(f.get(), capsule_name, [](PyObject* self) {
    delete static_cast<Bivariate*>(PyCapsule_GetPointer(self, capsule_name));
  }));
  f.release();
  return capsule;
}

Object irreducible(PyObject* arguments) {
  PyObject* capsule;
  unpack(arguments, "O", &capsule);
  const Bivariate& f = to_bivariate(capsule);
  return Object(PyBool_FromLong(without_gil([&](Poll& poll) { return small::is_irreducible(f.rows(), poll); })));
}

bool can_isolate(const IntegerPolynomial& p) { return p.size() > 1 && !p[0].limbs.empty() && !p.back().limbs.empty(); }

Object isolate_roots(PyObject* arguments) {
  PyObject *coefficients, *range_object;
  int bits, limbs, threads;
  unpack(arguments, "OiOii", &coefficients, &bits, &range_object, &limbs, &threads);
  const IntegerPolynomial p = to_polynomial(coefficients);
  if (!can_isolate(p)) throw std::invalid_argument("expected a positive degree and a constant term");
  std::optional<Dyadic> range;
  if (range_object != Py_None) range = to_dyadic(range_object);
  std::vector<Dyadic> undecided;
  const auto found = without_gil([&](Poll& poll) {
    return isolate(p, bits, std::min(limbs, max_limbs), range ? &*range : nullptr, poll, &undecided, std::max(threads, 1));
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
    const Dyadic x = to_dyadic(x_object);
    return with_limbs(limbs, [&](auto n) {
      return convert(without_gil([&](Poll& poll) { return job(f.above(Interval<n()>(x).ball(), degree, poll), poll); }));
    });
  }
};

template <int N>
Interval<N> interval_like(const Polynomial<N>&, const Dyadic& d) {
  return Interval<N>(d);
}

Object narrow_root(PyObject* arguments) {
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

Object signs(PyObject* arguments) {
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

Object fiber(PyObject* arguments) {
  Line line;
  int distinct;
  unpack(arguments, "OiOii", &line.capsule, &line.degree, &line.x_object, &line.limbs, &distinct);
  return line.run([&](const auto& p, Poll& poll) { return real_roots(p, distinct, poll); },
                  [](const auto& roots) { return from_roots(roots); });
}

template <int N>
std::optional<std::vector<Cluster<N>>> best_clusters(const Polynomial<N>& p, Poll& poll) {
  if (!has_degree(p)) return std::nullopt;
  Roots<N> roots(p, poll);
  while (roots.improve([](int) { return true; })) {
  }
  if (!roots.certified()) return std::nullopt;
  return roots.clusters();
}

Object discs(PyObject* arguments) {
  Line line;
  unpack(arguments, "OiOi", &line.capsule, &line.degree, &line.x_object, &line.limbs);
  return line.run([](const auto& p, Poll& poll) { return best_clusters(p, poll); },
                  [](const auto& clusters) {
                    return clusters ? to_list(*clusters, [](const auto& c) { return from_cluster(c); }) : Object::none();
                  });
}

Object common(PyObject* arguments) {
  PyObject *f_object, *g_object, *x_object;
  int degree, limbs, order;
  unpack(arguments, "OOiOii", &f_object, &g_object, &degree, &x_object, &limbs, &order);
  const Bivariate &f = to_bivariate(f_object), &g = to_bivariate(g_object);
  check_degree(g, degree);
  const Dyadic x = to_dyadic(x_object);
  return with_limbs(limbs, [&](auto n) {
    return from_roots(
        without_gil([&](Poll& poll) { return common_roots(f, g, degree, Interval<n()>(x).ball(), order, poll); }));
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
      const auto point = crossing(*f, *g, Interval<2>(x).ball(), poll);
      roots.emplace_back(std::move(x), point);
    }
  }
};

Object crossings(PyObject* arguments) {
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
      return tuple(from_dyadic(x), rounded(Interval<2>(x)), from_interval(point->y), rounded(point->y),
                   number(point->first), number(point->second));
    });
  });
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
    {nullptr, nullptr, 0, nullptr},
};

PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_numeric", nullptr, 0, methods, nullptr, nullptr, nullptr, nullptr};

}  // namespace
}  // namespace algcurves

PyMODINIT_FUNC PyInit__numeric() { return PyModuleDef_Init(&algcurves::definition); }
