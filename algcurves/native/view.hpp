// Arrays that come from Python. They may stem from a stored result, so every index is checked.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <vector>

#include "attributes.hpp"

namespace algcurves {

constexpr int none = -1;

[[noreturn]] SELDOM inline void refuse() {
  throw std::invalid_argument("the parts of this subdivision do not fit together");
}

inline void require(bool holds) {
  if (!holds) refuse();
}

template <class Item>
class View {
 public:
  View() = default;
  View(const Item* data, std::size_t size) : data_(data), size_(size) {}
  View(const std::vector<Item>& items) : View(items.data(), items.size()) {}

  int size() const { return int(size_); }
  const Item* begin() const { return data_; }
  const Item* end() const { return data_ + size_; }
  const Item& operator[](int k) const { return require(std::size_t(k) < size_), data_[k]; }
  View part(int start, int count) const {
    require(start >= 0 && count >= 0 && std::size_t(start) + count <= size_);
    return {data_ + start, std::size_t(count)};
  }

 private:
  const Item* data_ = nullptr;
  std::size_t size_ = 0;
};

template <class Items>
int count(const Items& items) {
  return int(items.size());
}

}  // namespace algcurves
