// A list of floats that takes no more room than their limbs need.
#pragma once

#include <vector>

#include "floating.hpp"

namespace algcurves {

template <class Float>
class Packed : public std::vector<Float> {};

template <>
class Packed<Long> {
 public:
  void reserve(std::size_t count) { heads_.reserve(count); }
  std::size_t size() const { return heads_.size(); }

  OUTLINED void push_back(const Long& a) {
    heads_.push_back({a.e, limbs_.size(), a.sign, a.m.size()});
    for (int i = 0; i < a.m.size(); ++i) limbs_.push_back(a.m.limb[i]);
  }

  Long operator[](std::size_t k) const {
    const Head& head = heads_[k];
    Long a;
    if (head.sign) a.e = head.e, a.sign = head.sign, a.m.assign(limbs_.data() + head.start, head.length);
    return a;
  }

 private:
  struct Head {
    std::int64_t e;
    std::size_t start;
    int sign, length;
  };

  std::vector<Head> heads_;
  std::vector<u64> limbs_;
};

}  // namespace algcurves
