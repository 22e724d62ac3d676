// The numbers and polynomials of the filters, to and from Python's objects.
#pragma once

#include "../arguments.hpp"
#include "fiber.hpp"

namespace algcurves {

constexpr const char* capsule_name = "algcurves.native.Bivariate";

template <class... Items>
OUTLINED Object tuple(Items... items) {
  return Object(PyTuple_Pack(sizeof...(items), items.get()...));
}

OUTLINED inline Object number(long long n) { return Object(PyLong_FromLongLong(n)); }

OUTLINED inline const Bivariate& to_bivariate(PyObject* capsule) {
  const auto* f = static_cast<const Bivariate*>(PyCapsule_GetPointer(capsule, capsule_name));
  if (!f) throw PythonError{};
  return *f;
}

OUTLINED inline void check_degree(const Bivariate& f, int degree) {
  if (degree < 0 || degree > f.degree()) throw std::invalid_argument("the degree is out of range");
}

OUTLINED inline Dyadic to_dyadic(PyObject* triple) {
  PyObject *lo, *hi;
  long long exponent;
  unpack(triple, "OOL", &lo, &hi, &exponent);
  return {to_integer(lo), to_integer(hi), exponent};
}

OUTLINED inline Object from_dyadic(const Dyadic& d) {
  return tuple(from_integer(d.lo), from_integer(d.hi), number(d.exponent));
}

template <class Float>
OUTLINED Object from_interval(const Interval<Float>& a) {
  return from_dyadic(a.exact());
}

// The double that every number of the interval rounds to, or None.
template <class Float>
OUTLINED Object rounded(const Interval<Float>& a) {
  const double value = a.lo.nearest();
  return value == a.hi.nearest() ? Object(PyFloat_FromDouble(value)) : Object::none();
}

template <class Float>
OUTLINED Object from_cluster(const Cluster<Float>& c) {
  const Float&re = c.disc.mid.re, &im = c.disc.mid.im, radius(c.disc.radius);
  const std::int64_t e = std::min({re.unit(), im.unit(), radius.unit()});
  return tuple(
      tuple(from_integer(re.integer(e)), from_integer(im.integer(e)), from_integer(radius.integer(e)), number(e)),
      number(c.count));
}

template <class Float>
OUTLINED Object from_roots(const RealRoots<Float>& roots) {
  if (!roots) return Object::none();
  return to_list(*roots, [](const auto& root) {
    return tuple(from_interval(root.interval), rounded(root.interval), number(root.multiplicity));
  });
}

// (mid, radius, exponent). The radius is not zero.
template <class Float>
OUTLINED Object from_ball(const Ball<Float>& a) {
  const Float radius(a.radius);
  const std::int64_t e = std::min(a.mid.unit(), radius.unit());
  return tuple(from_integer(a.mid.integer(e)), from_integer(radius.integer(e)), number(e));
}

}  // namespace algcurves
