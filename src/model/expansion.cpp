#include "model/expansion.hpp"

#include <cmath>
#include <cstdint>
#include <vector>

namespace ifsrender {
namespace {

struct Product {
  Affine transform;
  /// If each map's image of a figure sticks out by 1, the product's sticks out by at most this.
  double overhang = 0;
};

// How much wider the points become under the map, across the direction that it stretches for good.
// That is the left eigenvector of its larger eigenvalue, if that is real.
double widening(const Affine& m, const std::vector<Point>& points) {
  const double half_trace = (m.a + m.d) / 2;
  const double discriminant = half_trace * half_trace - m.determinant();
  if (discriminant <= 0) return 0;
  const double eigenvalue = half_trace + std::copysign(std::sqrt(discriminant), half_trace);
  if (std::abs(eigenvalue) <= 1) return 0;
  const Point one = {m.c, eigenvalue - m.a};
  const Point other = {eigenvalue - m.d, m.b};
  const Point across = length(one) > length(other) ? one : other;
  Box span;
  for (const Point p : points) span.add(Point{across.x * p.x + across.y * p.y, 0});
  return (std::abs(eigenvalue) - 1) * span.width() / length(across);
}

}  // namespace

bool repeats_an_expansion(const StateGraph& graph) {
  for (std::uint32_t state = 0; state < graph.states.size(); ++state) {
    for (const Edge& edge : graph.states[state].edges) {
      if (edge.target == state && edge.transform.spectral_radius() > 1 + 1e-5) return true;
    }
  }
  return false;
}

// A sequence that expands when repeated can be started at a place from which all its beginnings
// stretch. So, as in Gripenberg's search for the joint spectral radius, only those are extended.
bool outgrows_every_hull(const StateGraph& graph, double tolerance) {
  constexpr std::size_t max_products = 512;
  if (graph.states.size() != 2) return false;
  const std::vector<Edge>& edges = graph.states.back().edges;
  std::vector<Point> fixed;
  for (const Edge& edge : edges) {
    if (const auto point = edge.transform.attracting_point()) fixed.push_back(*point);
  }
  if (fixed.size() < 2) return false;

  std::vector<Product> queue = {{}};
  for (std::size_t next = 0; next < queue.size() && next * edges.size() < max_products; ++next) {
    const Affine start = queue[next].transform;
    const double overhang = queue[next].overhang + start.stretch();
    for (const Edge& edge : edges) {
      const Affine product = start * edge.transform;
      if (product.stretch() <= 1) continue;
      if (widening(product, fixed) > 2 * overhang * tolerance) return true;
      queue.push_back({product, overhang});
    }
  }
  return false;
}

}  // namespace ifsrender
