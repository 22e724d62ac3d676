// All that is compiled once for each path, inside that path's namespace.

#include "lanes.hpp"
// The others build on it.
#include "cofactors.hpp"
#include "elimination.hpp"
#include "euclid.hpp"
#include "image.hpp"
