// What both extension modules need of CPython: references, integers, and running without the GIL.
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <new>
#include <stdexcept>
#include <utility>

#include "integer.hpp"
#include "poll.hpp"

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "limbs are copied as little-endian bytes");

namespace algcurves {

// Thrown when a Python exception is already set.
struct PythonError {};

// An owned reference. Making one from a null result throws.
class Object {
 public:
  explicit Object(PyObject* owned) : object_(owned) {
    if (!owned) throw PythonError{};
  }
  Object(Object&& other) noexcept : object_(other.release()) {}
  Object& operator=(Object&&) = delete;
  ~Object() { Py_XDECREF(object_); }

  static Object none() { return Object(Py_NewRef(Py_None)); }
  PyObject* get() const { return object_; }
  PyObject* release() { return std::exchange(object_, nullptr); }

 private:
  PyObject* object_;
};

inline Integer to_integer(PyObject* number) {
  if (!PyLong_Check(number)) throw std::invalid_argument("expected an int");
  Integer result;
  int overflow;
  long long small = PyLong_AsLongLongAndOverflow(number, &overflow);
  if (!overflow) {
    result.negative = small < 0;
    if (small) result.limbs.push_back(small < 0 ? 0 - std::uint64_t(small) : std::uint64_t(small));
    return result;
  }
  result.negative = overflow < 0;
  Object magnitude(PyNumber_Absolute(number));
#if PY_VERSION_HEX >= 0x030D0000
  const int flags = Py_ASNATIVEBYTES_LITTLE_ENDIAN | Py_ASNATIVEBYTES_UNSIGNED_BUFFER;
  result.limbs.resize(PyLong_AsNativeBytes(magnitude.get(), nullptr, 0, flags) / 8 + 1);
  if (PyLong_AsNativeBytes(magnitude.get(), result.limbs.data(), result.limbs.size() * 8, flags) < 0)
    throw PythonError{};
#else
  result.limbs.resize(_PyLong_NumBits(magnitude.get()) / 64 + 1);
  if (_PyLong_AsByteArray(reinterpret_cast<PyLongObject*>(magnitude.get()),
                          reinterpret_cast<unsigned char*>(result.limbs.data()), result.limbs.size() * 8, 1, 0) < 0)
    throw PythonError{};
#endif
  result.trim();
  return result;
}

inline Object from_limbs(const std::uint64_t* limbs, std::size_t count, bool negative) {
  if (!count) return Object(PyLong_FromLong(0));
#if PY_VERSION_HEX >= 0x030D0000
  Object magnitude(PyLong_FromUnsignedNativeBytes(limbs, count * 8, Py_ASNATIVEBYTES_LITTLE_ENDIAN));
#else
  Object magnitude(_PyLong_FromByteArray(reinterpret_cast<const unsigned char*>(limbs), count * 8, 1, 0));
#endif
  return negative ? Object(PyNumber_Negative(magnitude.get())) : std::move(magnitude);
}

inline Object from_integer(const Integer& n) { return from_limbs(n.limbs.data(), n.limbs.size(), n.negative); }

template <class Convert>
auto to_vector(PyObject* sequence, Convert convert) {
  Object items(PySequence_Fast(sequence, "expected a sequence"));
  std::vector<decltype(convert(sequence))> result;
  result.reserve(PySequence_Fast_GET_SIZE(items.get()));
  for (Py_ssize_t i = 0; i < PySequence_Fast_GET_SIZE(items.get()); ++i)
    result.push_back(convert(PySequence_Fast_GET_ITEM(items.get(), i)));
  return result;
}

template <class Items, class Convert>
Object to_list(const Items& items, Convert convert) {
  Object list(PyList_New(items.size()));
  Py_ssize_t i = 0;
  for (const auto& item : items) PyList_SET_ITEM(list.get(), i++, convert(item).release());
  return list;
}

inline IntegerPolynomial to_polynomial(PyObject* list) { return to_vector(list, to_integer); }
inline IntegerRows to_rows(PyObject* list) { return to_vector(list, to_polynomial); }

// Releases the GIL for its lifetime. `poll` takes it back now and then, to run signal handlers and the time limit.
class Unlocked {
 public:
  Unlocked() : poll(should_stop, this), state_(PyEval_SaveThread()) {}
  Unlocked(const Unlocked&) = delete;
  ~Unlocked() { PyEval_RestoreThread(state_); }

  Poll poll;

 private:
  static bool should_stop(void* context) {
    auto* self = static_cast<Unlocked*>(context);
    PyEval_RestoreThread(self->state_);
    PyObject* module = PyErr_CheckSignals() ? nullptr : PyImport_ImportModule("algcurves.runtime.settings");
    PyObject* result = module ? PyObject_CallMethod(module, "checkpoint", nullptr) : nullptr;
    const bool stop = !result;
    Py_XDECREF(result);
    Py_XDECREF(module);
    self->state_ = PyEval_SaveThread();
    return stop;
  }

  PyThreadState* state_;
};

// A METH_VARARGS function from one that throws.
template <Object (*function)(PyObject*)>
PyObject* guarded(PyObject*, PyObject* arguments) {
  try {
    return function(arguments).release();
  } catch (const PythonError&) {
  } catch (const Interrupted&) {
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  }
  return nullptr;
}

}  // namespace algcurves
