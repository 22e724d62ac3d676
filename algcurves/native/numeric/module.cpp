#include "../python.hpp"
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_numeric", nullptr, 0, nullptr, nullptr, nullptr, nullptr, nullptr};
PyMODINIT_FUNC PyInit__numeric() { return PyModuleDef_Init(&definition); }
