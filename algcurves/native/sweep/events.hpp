// The event queue, with the kinds and fields of arrangement/events.py.
#pragma once

#include <algorithm>
#include <utility>

#include "../poll.hpp"
#include "../view.hpp"

namespace algcurves {

enum Kind { crossing, touching, meeting, curve_event, critical, start, stop, on_vertical, line, bottom, top, lone };
struct Event {
  int kind, factor, point, other, place;
};

// The events by their rounded x, where each run of equal ones starts, and which runs have several.
struct Sorted {
  std::vector<int> order, starts, ties;

  Sorted(View<double> xs, Poll& poll) {
    std::vector<std::pair<double, int>> keys;
    for (double x : xs) require(x == x), keys.push_back({x, count(keys)});
    std::sort(keys.begin(), keys.end(), [&](const auto& a, const auto& b) { return poll.tick(4), a < b; });
    for (int k = 0; k < count(keys); ++k) {
      order.push_back(keys[k].second);
      if (!k || keys[k - 1].first != keys[k].first)
        starts.push_back(k);
      else if (starts.back() == k - 1)
        ties.push_back(count(starts) - 1);
    }
    starts.push_back(count(keys));
  }
};

}  // namespace algcurves
