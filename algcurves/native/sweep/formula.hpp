// The features on which a formula in signs holds. A step to a neighbour changes few signs, and so few gates.
#pragma once

#include <functional>
#include <queue>

#include "../poll.hpp"
#include "builder.hpp"

namespace algcurves {

enum Operator { atom, all_of, any_of, odd_of, none_of };
// An atom is true where the sign s of polynomial `first` has bit s + 1 set in `count`. A gate has `count` operands.
struct Step {
  int op, first, count;
};
// A polynomial that a factor divides, and whether to an odd power.
struct Owner {
  int factor, polynomial, odd;
};

class Formula {
 public:
  Formula(View<Step> steps, View<int> operands, View<int> signs, Poll& poll)
      : steps_(steps),
        poll_(poll),
        signs_(signs.begin(), signs.end()),
        zeros_(signs.size()),
        atoms_(signs.size()),
        users_(steps.size()),
        true_operands_(steps.size()),
        truth_(steps.size()),
        waiting_(steps.size()) {
    for (int k = 0; k < steps.size(); ++k) {
      if (steps[k].op == atom)
        atoms_.at(steps[k].first).push_back(k);
      else
        for (int operand : operands.part(steps[k].first, steps[k].count))
          require(operand < k), users_.at(operand).push_back(k);
      wake(k);
    }
  }

  void flip(int polynomial) { signs_.at(polynomial) *= -1, touch(polynomial); }
  void vanish(int polynomial, int change) { zeros_.at(polynomial) += change, touch(polynomial); }

  // Steps are settled in their order, so each at most once.
  bool holds() {
    for (; !queue_.empty(); queue_.pop()) {
      const int k = queue_.top(), change = value(k) - truth_[k];
      poll_.tick(30), waiting_[k] = 0, truth_[k] += change;
      if (change)
        for (int user : users_[k]) true_operands_[user] += change, wake(user);
    }
    return truth_.at(steps_.size() - 1);
  }

 private:
  void wake(int k) {
    if (!waiting_[k]) waiting_[k] = 1, queue_.push(k);
  }
  void touch(int polynomial) {
    for (int k : atoms_[polynomial]) wake(k);
  }
  int value(int k) const {
    const Step& s = steps_[k];
    const int n = true_operands_[k];
    if (s.op == atom) return s.count >> (zeros_[s.first] ? 1 : signs_[s.first] > 0 ? 2 : 0) & 1;
    return s.op == all_of ? n == s.count : s.op == any_of ? n > 0 : s.op == odd_of ? n % 2 : !n;
  }

  const View<Step> steps_;
  Poll& poll_;
  std::vector<int> signs_, zeros_;
  std::vector<std::vector<int>> atoms_, users_;
  std::vector<int> true_operands_, truth_, waiting_;
  std::priority_queue<int, std::vector<int>, std::greater<int>> queue_;
};

// Whether it holds on each vertex, then each edge, then each face. It starts with the signs of face 0.
inline std::vector<char> satisfying(Formula& formula, View<Owner> owners, View<Vertex> vertices, View<int> left_edges,
                                    View<int> vertex_factors, View<Edge> edges, int faces, int factors) {
  std::vector<std::vector<Owner>> owners_of(factors);
  for (const Owner& owner : owners) owners_of.at(owner.factor).push_back(owner);
  // Each face has a list of its vertices, and of the sides of its edges: 2k is below edge k, and 2k + 1 above it.
  const int sides = 2 * edges.size();
  std::vector<int> head(faces, none), next(sides + vertices.size());
  const auto attach = [&](int item, int face) { next[item] = head.at(face), head[face] = item; };
  for (int k = 0; k < edges.size(); ++k) attach(2 * k, edges[k].below), attach(2 * k + 1, edges[k].above);
  for (int n = 0; n < vertices.size(); ++n) {
    const Vertex& v = vertices[n];
    const int edge = v.rights ? v.first_right : v.lefts ? left_edges[v.first_left] : std::max(v.up, v.down);
    attach(sides + n, edge == none ? v.face : edges[edge].below);
  }
  const auto holds_on = [&](View<int> curves) {
    const auto vanish = [&](int change) {
      for (int c : curves)
        for (const Owner& owner : owners_of.at(c)) formula.vanish(owner.polynomial, change);
    };
    vanish(1);
    const bool result = formula.holds();
    return vanish(-1), result;
  };
  const auto cross = [&](int edge) {
    for (const Owner& owner : owners_of.at(edges[edge].factor))
      if (owner.odd) formula.flip(owner.polynomial);
  };
  std::vector<char> truth(vertices.size() + edges.size() + faces), seen(faces);
  char* const on_faces = truth.data() + vertices.size() + edges.size();
  std::vector<std::pair<int, int>> path{{0, none}};  // faces, each with the edge by which it was entered
  seen.at(0) = 1, on_faces[0] = formula.holds();
  while (!path.empty()) {
    const auto [face, entrance] = path.back();
    const int item = head[face];
    if (item == none) {
      if (path.pop_back(); entrance != none) cross(entrance);
      continue;
    }
    head[face] = next[item];
    if (item >= sides) {
      const Vertex& v = vertices[item - sides];
      truth[item - sides] = holds_on(vertex_factors.part(v.first_factor, v.factors));
      continue;
    }
    const Edge& e = edges[item / 2];
    if (item % 2) truth[vertices.size() + item / 2] = holds_on({&e.factor, 1});
    if (const int other = item % 2 ? e.below : e.above; !seen[other])
      seen[other] = 1, cross(item / 2), on_faces[other] = formula.holds(), path.push_back({other, item / 2});
  }
  return truth;
}

}  // namespace algcurves
