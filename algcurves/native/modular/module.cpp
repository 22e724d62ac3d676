// The Python face of the modular kernels. ../_modular.pyi describes each function.
#include "../python.hpp"
// Python.h must come first.
#include <unordered_map>

#include "resultant.hpp"
#include "splitting.hpp"

namespace algcurves::modular {
namespace {

const std::vector<Path> kPaths = available_paths();

Object from_word(Word n) { return Object(PyLong_FromUnsignedLongLong(n)); }

Object from_resultant(const std::optional<Resultant>& result) {
  if (!result) return Object::none();
  const auto& [coefficients, offset, stride] = *result;
  Object list(PyList_New(coefficients.empty() ? 0 : offset + stride * (coefficients.size() - 1) + 1));
  Py_ssize_t i = 0;
  for (std::size_t k = 0; k < coefficients.size(); ++k, ++i) {
    for (; i < offset + stride * std::int64_t(k); ++i) PyList_SetItem(list.get(), i, from_word(0).release());
    PyList_SetItem(list.get(), i, from_integer(coefficients[k]).release());
  }
  return list;
}

Digits to_digits(PyObject* coefficients) {
  const IntegerPolynomial p = to_polynomial(coefficients);
  if (p.empty() || p.back().limbs.empty()) throw std::invalid_argument("a polynomial is zero or ends in a zero");
  return Digits::of(p);
}

std::optional<Digits> to_optional_digits(PyObject* coefficients) {
  return coefficients == Py_None ? std::nullopt : std::optional(to_digits(coefficients));
}

SELDOM Object paths(PyObject*) {
  return to_list(kPaths, [](const Path& path) { return Object(PyUnicode_FromString(path.name)); });
}

SELDOM Object py_resultants(PyObject* arguments) {
  PyObject* list;
  double most_work, most_memory;
  Py_ssize_t threads, path;
  unpack(arguments, "O!ddnn", &PyList_Type, &list, &most_work, &most_memory, &threads, &path);
  std::unordered_map<PyObject*, Operand> operands;  // the list keeps the keys alive
  const auto sides = to_vector(list, [&](PyObject* rows) {
    const auto found = operands.find(rows);
    return &(found != operands.end() ? found : operands.emplace(rows, to_rows(rows)).first)->second;
  });
  std::vector<Pair> pairs(sides.size() / 2);
  for (std::size_t k = 0; k < pairs.size(); ++k) pairs[k] = {sides[2 * k], sides[2 * k + 1]};
  auto kernel = [&](Poll& poll) { return resultants(pairs, most_work, most_memory, kPaths.at(path), threads, poll); };
  return to_list(without_gil(kernel), from_resultant);
}

SELDOM Object py_estimate(PyObject* arguments) {
  PyObject *first, *second;
  Py_ssize_t path;
  unpack(arguments, "OOn", &first, &second, &path);
  const Operand f(to_rows(first)), g(to_rows(second));
  const Plan plan(f, g, kPaths.at(path).lanes);
  return Object(Py_BuildValue("LLdd", (long long)plan.degree(), (long long)plan.bits, plan.work(), plan.memory()));
}

SELDOM Object py_resultant_image(PyObject* arguments) {
  PyObject *first, *second;
  Py_ssize_t index, path;
  double most_memory;
  unpack(arguments, "OOndn", &first, &second, &index, &most_memory, &path);
  if (index < 0) throw std::invalid_argument("the index of a prime is negative");
  const Operand f(to_rows(first)), g(to_rows(second));
  Plan plan(f, g, kPaths.at(path).lanes);
  plan.primes = 1;
  if (plan.memory() > most_memory) return Object::none();
  auto kernel = [&](Poll& poll) {
    return resultant_modulo(plan, first_primes(index + 1, poll)[index], kPaths[path], poll);
  };
  return to_list(without_gil(kernel), from_word);
}

SELDOM Object py_gcd_degree_bound(PyObject* arguments) {
  PyObject *first, *second;
  Py_ssize_t path;
  unpack(arguments, "OOn", &first, &second, &path);
  const Digits a = to_digits(first);
  const std::optional<Digits> b = to_optional_digits(second);
  return from_word(without_gil([&](Poll& poll) { return gcd_degree_bound(a, b ? &*b : nullptr, kPaths.at(path), poll); }));
}

SELDOM Object py_split(PyObject* arguments) {
  PyObject *first, *second;
  Py_ssize_t bits, threads, path;
  unpack(arguments, "OOnnn", &first, &second, &bits, &threads, &path);
  const Digits a = to_digits(first);
  const std::optional<Digits> b = to_optional_digits(second);
  const Splitting result =
      without_gil([&](Poll& poll) { return split(a, b ? &*b : nullptr, bits, kPaths.at(path), threads, poll); });
  const Object parts = to_list(result.parts, [](const IntegerPolynomial& p) { return to_list(p, from_integer); });
  const Object multiplicities = to_list(result.multiplicities, from_word);
  return Object(Py_BuildValue("OOL", parts.get(), multiplicities.get(), (long long)result.modulus_bits));
}

PyObject* floats_are_standard(PyObject*, PyObject*) { return PyBool_FromLong(StandardFloats::in_force()); }

SELDOM Object call_standard(PyObject* arguments) {
  PyObject *function, *positional, *named;
  unpack(arguments, "OO!O!", &function, &PyTuple_Type, &positional, &PyDict_Type, &named);
  return Object(PyObject_Call(function, positional, named));
}

PyMethodDef methods[] = {
    {"floats_are_standard", floats_are_standard, METH_NOARGS, nullptr},
    {"call_standard", guarded<call_standard>, METH_VARARGS, nullptr},
    {"paths", guarded<paths>, METH_VARARGS, nullptr},
    {"resultants", guarded<py_resultants>, METH_VARARGS, nullptr},
    {"estimate", guarded<py_estimate>, METH_VARARGS, nullptr},
    {"resultant_image", guarded<py_resultant_image>, METH_VARARGS, nullptr},
    {"gcd_degree_bound", guarded<py_gcd_degree_bound>, METH_VARARGS, nullptr},
    {"split", guarded<py_split>, METH_VARARGS, nullptr},
    {nullptr, nullptr, 0, nullptr},
};

PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_modular", nullptr, 0, methods, nullptr, nullptr, nullptr, nullptr};

}  // namespace
}  // namespace algcurves::modular

PyMODINIT_FUNC PyInit__modular() { return PyModuleDef_Init(&algcurves::modular::definition); }
