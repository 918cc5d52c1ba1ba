// Step 2, the focus: giving the samples to the pieces that the window can see.
//
// This is what makes a deep zoom cost no more than the whole picture. `descent` finds the pieces.
#pragma once

#include <cstdint>
#include <vector>
#include "sample/sampler.hpp"
#include "sample/stratified/anchors.hpp"
#include "sample/stratified/population.hpp"

namespace ifsrender {

/// The pieces hold all the samples between them, unless the window misses the attractor. They come
/// in numbered families, and are worked out when they are asked for.
class Focus {
 public:
  Focus(const Sampling& sampling, const Anchors& anchors);

  /// The share of the drawn points that the pieces stand for.
  double mass() const { return mass_; }
  /// The pieces are a random selection, which adds noise of its own.
  bool is_resampled() const { return resampled_; }

  std::size_t families() const { return pieces_.families().size(); }
  std::uint64_t samples() const { return samples_before_.back(); }
  std::uint64_t samples_in(std::size_t family) const {
    return samples_before_[family + 1] - samples_before_[family];
  }

  /// Calls `visit` with each of the family's pieces that has any samples.
  template <class Visit>
  void for_each_piece(std::size_t family, Visit&& visit) const {
    for_each_share(family, [&](const Population::Member& member, std::uint64_t share) {
      Piece piece = member.piece();
      piece.samples = share;
      piece.depth = 0;
      visit(piece);
    });
  }

  /// The same pieces, with another number of samples shared among them.
  Focus with_samples(std::uint64_t samples) const;

  /// The piece that 64 random bits select, with a chance in proportion to its samples.
  Piece sample(std::uint64_t bits) const;

 private:
  void take_whole(const Sampling& sampling, std::uint64_t samples);
  void share_by_mass(SystematicSampler systematic);

  template <class Visit>
  void for_each_share(std::size_t index, Visit&& visit) const {
    if (samples_in(index) == 0) return;
    const Population::Family& family = pieces_.families()[index];
    double running = family.is_single() ? 0 : mass_before_[index];
    std::uint64_t given = samples_before_[index];
    pieces_.for_each(family, [&](const Population::Member& member) {
      running += member.mass;
      const std::uint64_t total = family.is_single()
                                      ? samples_before_[index + 1]
                                      : systematic_.count_below(position_on_line(running, mass_));
      if (total > given) visit(member, total - given);
      given = total;
    });
  }

  Population pieces_;
  double mass_ = 1;
  bool resampled_ = false;
  SystematicSampler systematic_ = {0, 0};
  std::vector<double> mass_before_;
  std::vector<std::uint64_t> samples_before_ = {0};
};

}  // namespace ifsrender
