// Greedy set cover: how much of the ink some maps' copies cover, and what another map would add.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>
#include "fit/subject.hpp"

namespace ifsrender::fitting {

/// Distances are bytes, in these units.
constexpr double steps_per_pixel = 4;

/// A map, with the distances that say how well its copy fits.
struct Candidate {
  /// Errors grow with each repeat of a map that barely shrinks, so its distances are magnified
  /// unless the plain ones are wanted.
  Candidate(const Subject& subject, const Affine& own_map, bool magnifies = true);

  Affine map;
  /// From each point of the subject's sample to the copy.
  std::array<std::uint8_t, Subject::sample_size> gaps;
  /// From points of the copy to the ink.
  std::array<std::uint8_t, 256> spills;
  /// Its score as the first map of a cover.
  double merit;
};

/// Indices into the subject's sample, in rising order.
using SampleSet = std::vector<std::size_t>;

class Coverage {
 public:
  /// A point further than `tolerance` steps from every copy is not covered at all. `caution` says
  /// how strongly a spill lowers a score.
  Coverage(const Subject& subject, int tolerance, double caution);
  /// A search that varies those two finds more.
  static Coverage at_random(const Subject& subject, Random& random);

  double tolerance_in_pixels() const { return tolerance_ / steps_per_pixel; }

  void add(const Candidate& candidate);
  /// The share of the ink that the candidate would newly cover, reduced for its spill.
  double score(const Candidate& candidate) const;
  double uncovered_share() const;
  /// The points that are at least this many pixels from every copy.
  SampleSet further_than(double pixels) const;

  /// Up to `count` of the points, evenly spread, with the distances that they are covered to.
  std::vector<Goal> goals(const SampleSet& points, std::size_t count, Random& random) const;

 private:
  double gain_over(const std::uint8_t* gaps) const;

  const Subject& subject_;
  std::uint8_t tolerance_;
  double caution_;
  std::array<std::uint8_t, Subject::sample_size> gaps_;
};

/// The single maps that have been found so far. Copies are cheap.
class Pool {
 public:
  using Member = std::shared_ptr<const Candidate>;

  explicit Pool(const Subject& subject) : subject_(&subject) {}

  const std::vector<Member>& members() const { return members_; }
  /// Keeps the better of two maps that are nearly the same. A full pool drops a poor member.
  void offer(const Member& candidate, Random& random);
  /// The best members to add, best first. Scores are raised at random by up to the share `noise`.
  std::vector<Member> best_for(const Coverage& coverage, std::size_t count, double noise,
                               Random& random) const;
  /// The best of so many members that are drawn at random.
  const Affine& tournament(int entrants, Random& random) const;

 private:
  const Subject* subject_;
  std::vector<Member> members_;
};

}  // namespace ifsrender::fitting
