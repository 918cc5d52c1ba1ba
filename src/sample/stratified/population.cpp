#include "sample/stratified/population.hpp"
#include <algorithm>

namespace ifsrender {

void Population::add_children(const Piece& parent, double mass,
                              std::span<const std::uint64_t> bits) {
  if (std::ranges::all_of(bits, [](std::uint64_t word) { return word == 0; })) return;
  families_.push_back({parent, mass, 0, words_.size()});
  words_.insert(words_.end(), bits.begin(), bits.end());
  std::size_t size = size_;
  double sum = mass_;
  for_each(families_.back(), [&](const Member& child) {
    ++size;
    sum += child.mass;
  });
  size_ = size;
  mass_ = families_.back().running_mass = sum;
}

void Population::append(const Population& other) {
  families_.reserve(families_.size() + other.families_.size());
  for (const Family& family : other.families_) {
    if (family.is_single()) {
      add(family.piece, family.mass);
    } else {
      const std::size_t words = (graph_->states[family.piece.state].edges.size() + 63) / 64;
      add_children(family.piece, family.mass,
                   std::span(other.words_).subspan(family.first_word, words));
    }
  }
}

void Population::clear() {
  families_.clear();
  words_.clear();
  size_ = 0;
  mass_ = 0;
}

}  // namespace ifsrender
