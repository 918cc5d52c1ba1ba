// A list of pieces with masses, in little memory.
//
// With hundreds of maps, one round of the focus makes tens of millions of pieces. So the list holds
// each parent once, with a bit for each of its children, and works out a child when it is needed.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>
#include "sample/stratified/piece.hpp"

namespace ifsrender {

class Population {
 public:
  /// One piece, or some of its children.
  struct Family {
    Piece piece;
    double mass = 0;
    /// The mass of the list up to the end of this family.
    double running_mass = 0;
    /// Where the bits of the children start, or `no_children` for the piece itself.
    std::size_t first_word = no_children;

    bool is_single() const { return first_word == no_children; }
  };

  struct Member {
    const StateGraph* graph;
    const Family& family;
    /// Null for a single piece.
    const Edge* edge;
    double mass;

    // These two are far cheaper than the whole piece.
    std::uint32_t state() const { return edge == nullptr ? family.piece.state : edge->target; }
    Affine transform() const {
      return edge == nullptr ? family.piece.transform : family.piece.transform * edge->transform;
    }

    Piece piece() const {
      if (edge == nullptr) return family.piece;
      const Edge* const first = graph->states[family.piece.state].edges.data();
      return family.piece.child(*graph, static_cast<std::size_t>(edge - first), 0);
    }
  };

  /// The graph is that whose edges the children follow. Single pieces need none.
  explicit Population(std::shared_ptr<const StateGraph> graph = {}) : graph_(std::move(graph)) {}

  void reserve(std::size_t families) { families_.reserve(families); }
  void add(const Piece& piece, double mass) {
    families_.push_back({piece, mass, mass_ += mass});
    ++size_;
  }

  /// Adds the children whose bits are set: bit i of word w stands for edge 64 w + i.
  void add_children(const Piece& parent, double mass, std::span<const std::uint64_t> bits);
  void append(const Population& other);
  void clear();

  std::size_t size() const { return size_; }
  double mass() const { return mass_; }
  const std::vector<Family>& families() const { return families_; }

  template <class Visit>
  void for_each(const Family& family, Visit&& visit) const {
    if (family.is_single()) return visit(Member{graph_.get(), family, nullptr, family.mass});
    const std::vector<Edge>& edges = graph_->states[family.piece.state].edges;
    for (std::size_t word = 0; 64 * word < edges.size(); ++word) {
      for (std::uint64_t bits = words_[family.first_word + word]; bits != 0; bits &= bits - 1) {
        const Edge& edge = edges[64 * word + static_cast<std::size_t>(std::countr_zero(bits))];
        visit(Member{graph_.get(), family, &edge, family.mass * edge.probability});
      }
    }
  }

  template <class Visit>
  void for_each(Visit&& visit) const {
    for (const Family& family : families_) for_each(family, visit);
  }

 private:
  static constexpr std::size_t no_children = SIZE_MAX;

  std::shared_ptr<const StateGraph> graph_;
  std::vector<Family> families_;
  std::vector<std::uint64_t> words_;
  std::size_t size_ = 0;
  double mass_ = 0;
};

}  // namespace ifsrender
