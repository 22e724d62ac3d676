// All that is compiled once for each path, inside that path's namespace.

#include "lanes.hpp"
// Each of these needs the ones above it.
#include "elimination.hpp"
#include "euclid.hpp"
#include "image.hpp"
