// The Python face of the sweep kernels; see _sweep.pyi.
#include "../arguments.hpp"

#include <memory>

#include "boxes.hpp"
#include "closed_forms.hpp"
#include "formula.hpp"
#include "samples.hpp"
#include "sweep.hpp"

namespace algcurves {
namespace {

// NaN for an int past the range of doubles.
double to_double(PyObject* number) {
  const double value = PyFloat_AsDouble(number);
  return value == -1 && PyErr_Occurred() ? (PyErr_Clear(), NAN) : value;
}

template <class Item>
Object to_bytes(const std::vector<Item>& items) {
  return Object(PyBytes_FromStringAndSize(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)));
}

template <class... Items>
Object to_arrays(const std::vector<Items>&... arrays) {
  return Object(PyTuple_Pack(sizeof...(arrays), to_bytes(arrays).get()...));
}

const std::vector<Curve>& to_curves(PyObject* capsule) {
  void* found = PyCapsule_GetPointer(capsule, "algcurves.curves");
  return found ? *static_cast<std::vector<Curve>*>(found) : throw PythonError{};
}

SELDOM Object prepare(PyObject* tuple) {
  auto curves = std::make_unique<std::vector<Curve>>(to_vector(item(tuple, 0), [](PyObject* profile) {
    Curve curve;
    if (profile == Py_None) return curve;
    curve.rows = to_vector(item(profile, 0), [](PyObject* row) { return to_vector(row, to_double); });
    curve.read_events(to_vector(item(profile, 1), to_double), to_vector(item(profile, 2), to_int));
    return curve;
  }));
  Object capsule(PyCapsule_New(curves.get(), "algcurves.curves", [](PyObject* self) {
    delete static_cast<std::vector<Curve>*>(PyCapsule_GetPointer(self, "algcurves.curves"));
  }));
  curves.release();
  return capsule;
}

// Calls the methods of a Python object, from code that runs without the GIL.
class PythonPredicates : public Predicates {
 public:
  explicit PythonPredicates(PyObject* object) : object_(object) {}

  int compare_y(int event, int other) override {
    const Locked locked;
    return to_int(Object(PyObject_CallMethod(object_, "compare_y", "ii", event, other)).get());
  }
  int compare_y_at_x(int batch, int event, int factor, int point) override {
    const Locked locked;
    return to_int(Object(PyObject_CallMethod(object_, "compare_y_at_x", "iiii", batch, event, factor, point)).get());
  }
  void order_right_of(int batch, Branch* branches, int count) override {
    const Locked locked;
    const std::vector<Branch> given(branches, branches + count);
    const Object list = to_list(given, [](Branch b) { return Object(Py_BuildValue("iii", b.factor, b.gap, b.place)); });
    const auto order =
        to_vector(Object(PyObject_CallMethod(object_, "order_right_of", "iO", batch, list.get())).get(), to_int);
    for (int k = 0; k < count; ++k) branches[k] = given.at(order.at(k));
  }

 private:
  struct Locked {
    PyGILState_STATE state = PyGILState_Ensure();
    ~Locked() {
      PyGILState_Release(state);
      if (!StandardFloats::in_force()) StandardFloats::set();
    }
  };

  PyObject* object_;
};

SELDOM Object sweep(PyObject* tuple) {
  Arguments a(tuple);
  const auto& curves = to_curves(a.object());
  const Queue queue{a.array<Event>(), a.array<double>(), a.array<double>(), a.array<int>(),
                    a.array<int>(),   a.array<int>(),    a.array<Branch>()};
  PythonPredicates predicates(a.object());
  const Swept swept = without_gil([&](Poll& poll) { return Sweep(curves, queue, predicates, poll).run(); });
  const Tables& t = swept.tables;
  return to_arrays(t.vertices, t.left_edges, t.vertex_factors, t.edges, t.ends, t.splices, t.horizon, t.floors,
                   t.bounded, swept.column_events, swept.vertex_events, swept.outcomes, swept.xs, swept.ys);
}

SELDOM Object sort(PyObject* tuple) {
  Arguments a(tuple);
  const auto xs = a.array<double>();
  const Sorted sorted = without_gil([&](Poll& poll) { return Sorted(xs, poll); });
  return to_arrays(sorted.order, sorted.starts, sorted.ties);
}

SELDOM Object meet(PyObject* tuple) {
  Arguments a(tuple);
  const auto forms = a.array<Form>();
  const auto pairs = a.array<int>();
  Meetings found;
  std::vector<int> left;
  {
    Unlocked unlocked;
    for (int k = 0; k < pairs.size(); k += 2) {
      unlocked.poll.tick(200);
      const int f = pairs[k], g = pairs[k + 1];
      if (g >= forms.size() || !found.add(f, forms[f], g, forms[g])) left.insert(left.end(), {f, g});
    }
  }
  return to_arrays(found.events, found.sides, found.xs, found.ys, left);
}

SELDOM Object pairs(PyObject* tuple) {
  Arguments a(tuple);
  const auto boxes = a.array<Box>();
  const auto owners = a.array<int>();
  const double most = to_double(a.object());
  return to_bytes(without_gil([&](Poll& poll) { return BoxTree(boxes, poll).pairs(owners, most); }));
}

Map read_map(Arguments& a) {
  return {to_curves(a.object()), a.array<double>(), a.array<Edge>(),  a.array<int>(),
          a.array<Splice>(),     a.array<int>(),    a.array<Place>(), a.integer()};
}

SELDOM Object sample(PyObject* tuple) {
  Arguments a(tuple);
  const Map map = read_map(a);
  const auto stops = a.array<int>(), lone_faces = a.array<int>();
  const int faces = a.integer();
  return to_bytes(without_gil([&](Poll& poll) { return samples(map, stops, lone_faces, faces, poll); }));
}

SELDOM Object locate(PyObject* tuple) {
  Arguments a(tuple);
  const Map map = read_map(a);
  const auto points = a.array<Place>();
  const auto faces = a.array<int>(PyBUF_WRITABLE);
  require(faces.size() == points.size());
  {
    Unlocked unlocked;
    Locator(map, unlocked.poll).locate(points, const_cast<int*>(faces.begin()));
  }
  return Object::none();
}

SELDOM Object satisfy(PyObject* tuple) {
  Arguments a(tuple);
  const auto steps = a.array<Step>();
  const auto operands = a.array<int>(), signs = a.array<int>();
  const auto owners = a.array<Owner>();
  const auto vertices = a.array<Vertex>();
  const auto left_edges = a.array<int>(), vertex_factors = a.array<int>();
  const auto edges = a.array<Edge>();
  const int faces = a.integer(), factors = a.integer();
  return to_bytes(without_gil([&](Poll& poll) {
    Formula formula(steps, operands, signs, poll);
    return satisfying(formula, owners, vertices, left_edges, vertex_factors, edges, faces, factors);
  }));
}

PyMethodDef methods[] = {
    {"prepare", guarded<prepare>, METH_VARARGS, nullptr},
    {"sweep", guarded<sweep>, METH_VARARGS, nullptr},
    {"pairs", guarded<pairs>, METH_VARARGS, nullptr},
    {"locate", guarded<locate>, METH_VARARGS, nullptr},
    {"satisfy", guarded<satisfy>, METH_VARARGS, nullptr},
    {"sort", guarded<sort>, METH_VARARGS, nullptr},
    {"meet", guarded<meet>, METH_VARARGS, nullptr},
    {"sample", guarded<sample>, METH_VARARGS, nullptr},
    {nullptr, nullptr, 0, nullptr},
};

PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_sweep", nullptr, 0, methods, nullptr, nullptr, nullptr, nullptr};

}  // namespace
}  // namespace algcurves

PyMODINIT_FUNC PyInit__sweep() { return PyModuleDef_Init(&algcurves::definition); }
