#include "../python.hpp"
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_modular", nullptr, 0, nullptr, nullptr, nullptr, nullptr, nullptr};
PyMODINIT_FUNC PyInit__modular() { return PyModuleDef_Init(&definition); }
