// The arguments of a call from Python, among them arrays that are read in place.
#pragma once

#include "python.hpp"
#include "view.hpp"

namespace algcurves {

OUTLINED inline int to_int(PyObject* number) {
  const long value = PyLong_AsLong(number);
  if (value == -1 && PyErr_Occurred()) throw PythonError{};
  return int(value);
}

OUTLINED inline PyObject* item(PyObject* tuple, int k) {
  PyObject* found = PyTuple_GetItem(tuple, k);
  return found ? found : throw PythonError{};
}

// Reads the arguments in order. Arrays stay held until it is gone.
class Arguments {
 public:
  explicit Arguments(PyObject* tuple) : tuple_(tuple) {}
  Arguments(const Arguments&) = delete;
  SELDOM ~Arguments() {
    while (held_) PyBuffer_Release(&buffers_[--held_]);
  }

  PyObject* object() { return item(tuple_, next_++); }
  int integer() { return to_int(object()); }

  template <class Item>
  View<Item> array(int flags = PyBUF_SIMPLE) {
    const Py_buffer& buffer = hold(flags, sizeof(Item));
    return {static_cast<const Item*>(buffer.buf), buffer.len / sizeof(Item)};
  }

 private:
  static constexpr int most_arrays = 12;

  OUTLINED const Py_buffer& hold(int flags, std::size_t item_size) {
    require(held_ < most_arrays);
    if (PyObject_GetBuffer(object(), &buffers_[held_], flags) < 0) throw PythonError{};
    const Py_buffer& buffer = buffers_[held_++];
    require(buffer.len % item_size == 0 && buffer.len / item_size < (1u << 31));
    return buffer;
  }

  PyObject* tuple_;
  int next_ = 0, held_ = 0;
  Py_buffer buffers_[most_arrays];
};

}  // namespace algcurves
