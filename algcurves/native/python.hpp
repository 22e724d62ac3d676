// What the extension modules need of CPython: references, integers, and running without the GIL.
#pragma once

#define PY_SSIZE_T_CLEAN
#include <pyconfig.h>
// One build serves Python 3.11 and later. Free-threaded Python has no stable ABI.
#ifndef Py_GIL_DISABLED
#define Py_LIMITED_API 0x030B0000
#endif
#include <Python.h>

#include <cstring>
#include <new>
#include <stdexcept>
#include <utility>

#include "attributes.hpp"
#include "float_state.hpp"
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
    if (!owned) fail();
  }
  Object(Object&& other) noexcept : object_(other.release()) {}
  Object& operator=(Object&&) = delete;
  OUTLINED ~Object() { Py_XDECREF(object_); }

  static Object none() { return Object(Py_NewRef(Py_None)); }
  PyObject* get() const { return object_; }
  PyObject* release() { return std::exchange(object_, nullptr); }

 private:
  [[noreturn]] SELDOM static void fail() { throw PythonError{}; }

  PyObject* object_;
};

// The stable ABI reaches the digits of a long int only through its methods.
struct IntMethods {
  OUTLINED static const IntMethods& get() {
    static const IntMethods methods;
    return methods;
  }
  static PyObject* named(const char* name) {
    return Object(PyObject_GetAttrString(reinterpret_cast<PyObject*>(&PyLong_Type), name)).release();
  }

  PyObject *bit_length = named("bit_length"), *to_bytes = named("to_bytes"), *from_bytes = named("from_bytes");
  PyObject* little = Object(PyUnicode_InternFromString("little")).release();
};

OUTLINED inline Integer to_integer(PyObject* number) {
  if (!PyLong_CheckExact(number) && !PyLong_Check(number)) throw std::invalid_argument("expected an int");
  Integer result;
  int overflow;
  long long small = PyLong_AsLongLongAndOverflow(number, &overflow);
  if (!overflow) {
    result.negative = small < 0;
    if (small) result.limbs.push_back(small < 0 ? 0 - std::uint64_t(small) : std::uint64_t(small));
    return result;
  }
  result.negative = overflow < 0;
  const IntMethods& methods = IntMethods::get();
  const Object magnitude(result.negative ? PyNumber_Negative(number) : Py_NewRef(number));
  const Object bits(PyObject_CallFunctionObjArgs(methods.bit_length, magnitude.get(), nullptr));
  result.limbs.resize((PyLong_AsSize_t(bits.get()) + 63) / 64);
  const Object size(PyLong_FromSize_t(result.limbs.size() * 8));
  const Object bytes(
      PyObject_CallFunctionObjArgs(methods.to_bytes, magnitude.get(), size.get(), methods.little, nullptr));
  std::memcpy(result.limbs.data(), PyBytes_AsString(bytes.get()), result.limbs.size() * 8);
  return result;
}

OUTLINED inline Object from_limbs(const std::uint64_t* limbs, std::size_t count, bool negative) {
  if (!count) return Object(PyLong_FromLong(0));
  if (count == 1 && !(limbs[0] >> 63))
    return Object(PyLong_FromLongLong(negative ? -std::int64_t(limbs[0]) : std::int64_t(limbs[0])));
  const IntMethods& methods = IntMethods::get();
  const Object bytes(PyBytes_FromStringAndSize(reinterpret_cast<const char*>(limbs), count * 8));
  Object magnitude(PyObject_CallFunctionObjArgs(methods.from_bytes, bytes.get(), methods.little, nullptr));
  return negative ? Object(PyNumber_Negative(magnitude.get())) : std::move(magnitude);
}

inline Object from_integer(const Integer& n) { return from_limbs(n.limbs.data(), n.limbs.size(), n.negative); }

template <class Convert>
auto to_vector(PyObject* sequence, Convert convert) {
  const Object items(PySequence_Tuple(sequence));
  const Py_ssize_t size = PyTuple_Size(items.get());
  std::vector<decltype(convert(sequence))> result;
  result.reserve(size);
  for (Py_ssize_t i = 0; i < size; ++i) result.push_back(convert(PyTuple_GetItem(items.get(), i)));
  return result;
}

template <class Items, class Convert>
Object to_list(const Items& items, Convert convert) {
  Object list(PyList_New(items.size()));
  Py_ssize_t i = 0;
  for (const auto& item : items) PyList_SetItem(list.get(), i++, convert(item).release());
  return list;
}

OUTLINED inline IntegerPolynomial to_polynomial(PyObject* list) { return to_vector(list, to_integer); }
OUTLINED inline IntegerRows to_rows(PyObject* list) { return to_vector(list, to_polynomial); }

// Releases the GIL for its lifetime. `poll` takes it back now and then, to run signal handlers and the time limit.
class Unlocked {
 public:
  OUTLINED Unlocked() : poll(should_stop, this), state_(PyEval_SaveThread()) {}
  Unlocked(const Unlocked&) = delete;
  ~Unlocked() { PyEval_RestoreThread(state_); }

  Poll poll;

 private:
  SELDOM static bool should_stop(void* context) {
    auto* self = static_cast<Unlocked*>(context);
    PyEval_RestoreThread(self->state_);
    PyObject* module = PyErr_CheckSignals() ? nullptr : PyImport_ImportModule("algcurves.runtime.settings");
    PyObject* result = module ? PyObject_CallMethod(module, "checkpoint", nullptr) : nullptr;
    const bool stop = !result;
    Py_XDECREF(result);
    Py_XDECREF(module);
    if (!StandardFloats::in_force()) StandardFloats::set();  // a signal handler may have changed it
    self->state_ = PyEval_SaveThread();
    return stop;
  }

  PyThreadState* state_;
};

template <class Job>
auto without_gil(Job job) {
  Unlocked unlocked;
  return job(unlocked.poll);
}

template <class... Targets>
void unpack(PyObject* arguments, const char* format, Targets*... targets) {
  if (!PyArg_ParseTuple(arguments, format, targets...)) throw PythonError{};
}

// A METH_VARARGS function from one that throws. It runs in the standard floating-point state.
OUTLINED inline PyObject* call_guarded(Object (*function)(PyObject*), PyObject* arguments) {
  const StandardFloats floats;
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

template <Object (*function)(PyObject*)>
PyObject* guarded(PyObject*, PyObject* arguments) {
  return call_guarded(function, arguments);
}

}  // namespace algcurves
